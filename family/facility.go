package family

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/submodular"
)

// facilities is F(S) + F(V∖S) - F(V), where F(S) is the sum of what each client gains from its
// nearest site in S. So each client adds the gain of the nearest site that is parted from its first choice.
type facilities struct {
	choices [][]int32   // by client, the sites from the nearest on
	gain    [][]float64 // by client and site
}

// facilityLocation places sites and clients at random. A site at distance d gives e^(-3d).
func facilityLocation(n int, seed uint64) submodular.SymmetricSubmodular[float64] {
	r, sites := ints.Random(seed), make([]complex128, n)
	for i := range sites {
		sites[i] = complex(r.Float64(), r.Float64())
	}
	var f facilities
	for range n {
		client, gain, choices := complex(r.Float64(), r.Float64()), make([]float64, n), make([]int32, n)
		for i, site := range sites {
			gain[i], choices[i] = math.Exp(-3*cmplx.Abs(site-client)), int32(i)
		}
		slices.SortFunc(choices, func(a, b int32) int { return cmp.Compare(gain[b], gain[a]) })
		f.choices, f.gain = append(f.choices, choices), append(f.gain, gain)
	}
	return submodular.ConcurrentFunc(n, f.eval)
}

func (f facilities) eval(s submodular.Set) (total float64) {
	n := len(f.gain)
	if 2*s.Len() > n {
		s = s.Complement()
	}
	members := s.Elements()
	inside, isSmall := ints.Mask(n, members), len(members)*len(members) < 4*n
	for client, choices := range f.choices {
		best, first := 0.0, inside[choices[0]]
		if isSmall && !first {
			for _, site := range members {
				best = max(best, f.gain[client][site])
			}
		} else if i := slices.IndexFunc(choices, func(site int32) bool { return inside[site] != first }); i >= 0 {
			best = f.gain[client][choices[i]]
		}
		total += best
	}
	return total
}
