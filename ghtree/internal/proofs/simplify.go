package proofs

// If adding U to V lowers the bound h, then by submodularity adding U lowers it for any set that holds V,
// and by symmetry removing U lowers it for any set that does not. So U follows V in every cut, and the two may be merged.
//
// The sketch suggests such merges, and four queries confirm each. While it is seldom wrong, those of
// a whole proof are asked in one round, as if each merge before had been confirmed.

import (
	"context"

	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// A proof in which a merge is refused outweighs so many in which none is.
const refusalWeight = 16

type merge struct{ members, into []int }

// simplify merges the kept classes that follow another in every cut. For real
// values it returns how far the merges may have raised the least h.
func (q *proof[V]) simplify(ctx context.Context, w window[V], local *sketch.Subgraph) (loss noise.Later, err error) {
	pr, o := q.prover, w.oracle
	if len(q.kept) < pr.settings.FewestToSimplify {
		return nil, nil
	}
	share := 0.5 // what a graph needs
	if len(q.kept) > pr.settings.LargeProof && pr.router.Doubtful {
		share = pr.settings.DoubtfulShare
	}
	rest := submodular.NewSet(o.Size(), w.leftOut...)
	var foreseen []merge
	if pr.trust >= 0 && pr.settings.FullRound > 0 {
		local.Clone().MergeDominated(share, func(members, into []int) bool {
			foreseen = append(foreseen, merge{members, into})
			return true
		})
	}
	values, err := askMerges(ctx, o, rest, foreseen...)
	isRefused := false
	local.MergeDominated(share, func(members, into []int) bool {
		if len(values) == 0 && err == nil {
			values, err = askMerges(ctx, o, rest, merge{members, into})
		}
		if err != nil {
			return false
		}
		lowers, slack := q.lowersBound(values[:4])
		values = values[4:]
		loss = noise.Sum(loss, slack)
		if !lowers {
			values = nil
			isRefused = true
		}
		return lowers
	})
	pr.trust = min(pr.trust+1, refusalWeight)
	if isRefused {
		pr.trust = max(pr.trust-refusalWeight, -refusalWeight)
	}
	return loss, err
}

// askMerges returns f(V), f(V ∪ U), f(V ∪ R) and f(V ∪ U ∪ R) for each merge of U into V.
func askMerges[V submodular.Value](ctx context.Context, o *sfm.Oracle[V], rest submodular.Set, merges ...merge) ([]V, error) {
	if len(merges) == 0 {
		return nil, nil
	}
	return o.Eval(ctx, 4*len(merges), func(i int) submodular.Set {
		s := submodular.NewSet(o.Size(), merges[i/4].into...)
		if i&1 != 0 {
			s = s.With(merges[i/4].members...)
		}
		if i&2 != 0 {
			s = s.Union(rest)
		}
		return s
	})
}

// lowersBound takes the values of one merge. For real values it also returns how far it may be wrong.
func (q *proof[V]) lowersBound(f []V) (lowers bool, slack noise.Later) {
	if num.Exact[V]() { // the sums may overflow
		return num.Excess(f[1], f[3], f[0], f[2]) < 0, nil
	}
	if !q.oracle.Less(f[1]+f[3], f[0]+f[2]) {
		return false, nil
	}
	_, with := q.oracle.Range(f[1])
	_, withRest := q.oracle.Range(f[3])
	without, _ := q.oracle.Range(f[0])
	withoutRest, _ := q.oracle.Range(f[2])
	return true, func() float64 {
		return max(noise.Add(noise.Add(with(), -without()), noise.Add(withRest(), -withoutRest()))/2, 0)
	}
}
