package sfm

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/cuttree/cuttree/internal/embedding"
	"github.com/cuttree/cuttree/internal/memory"
	"github.com/cuttree/cuttree/submodular"
)

// cacheBytes bounds the memory of remembered values. A full cache is emptied.
const cacheBytes = 64 << 20

// asker is the only code that evaluates the user's function. It remembers values, keeps the
// journal (recall.go), charges the meter, spreads a round over workers (round.go), and turns
// panics, failures and NaNs into errors.
type asker[V submodular.Value] struct {
	f   submodular.SymmetricSubmodular[V]
	can submodular.Abilities[V]
	sum termSum[V] // f, if it is one
	// connectivity is not nil if the user's function is that of f.
	connectivity *connectivity[V]

	workers int
	journal Journal[V]
	cache   map[string]V
	invalid error // a fault in the options
	vetted  bool  // whether the journal and the ties have been held against the function

	meter *Meter
	spent *spending
	judge *judge[V]
}

func newAsker[V submodular.Value](f submodular.SymmetricSubmodular[V], o Options[V], judge *judge[V], spent *spending) *asker[V] {
	a := &asker[V]{f: f, workers: 1, journal: o.Journal, cache: map[string]V{}, meter: o.Meter, spent: spent, judge: judge}
	a.sum, _ = f.(termSum[V])
	if c, ok := f.(connectivityFunction[V]); ok && f.Size() >= 0 {
		a.f = c.ConnectivityOf()
		a.connectivity = &connectivity[V]{all: submodular.NewSet(f.Size()).Complement()}
	}
	a.can = submodular.AbilitiesOf(a.f)
	if a.can.Concurrent != nil {
		a.workers = max(o.Workers, 1)
	}
	return a
}

// account is the call that pays for some rounds, and the way in which they are run.
type account[V submodular.Value] struct {
	Call
	run    func(step func())
	search *search[V] // if not nil, the rounds are shared; see together.go
}

// round returns the values of a batch past the cache, from the journal or from the function.
func (a *asker[V]) round(ctx context.Context, to *account[V], b batch) (values []V, err error) {
	if s := to.search; s != nil && s.asker == a && !b.afresh {
		return s.await(&to.Call, b)
	}
	var asked batch
	to.run(func() {
		asked = a.toAsk(b)
		err = a.vet(ctx)
		if err == nil {
			values, err = a.recallOrAsk(ctx, &to.Call, asked)
		}
		a.spent.queries.Add(int64(min(len(values), b.count)))
	})
	if err != nil {
		return nil, err
	}
	for i, v := range values {
		if !isFinite(v) {
			return nil, &submodular.LawError[V]{Law: submodular.ErrNotFinite, Sets: []submodular.Set{asked.set(i)}, Values: []V{v}}
		}
	}
	a.judge.observe(values)
	if a.connectivity != nil {
		return a.connectivity.values(values, a.judge)
	}
	return values, nil
}

// toAsk returns the sets whose answers give the values of a batch.
func (a *asker[V]) toAsk(b batch) batch {
	if a.connectivity != nil {
		return a.connectivity.parts(b)
	}
	return b
}

// vet says why no round may start, if none may.
func (a *asker[V]) vet(ctx context.Context) error {
	if err := a.interrupted(ctx); err != nil || a.vetted {
		return err
	}
	err := a.checkJournal(ctx)
	if err == nil {
		err = a.checkInheritedTies(ctx)
	}
	a.vetted = err == nil
	return err
}

// checkInheritedTies makes sure that a type which overrides the Eval of a tied function still
// has its ties.
func (a *asker[V]) checkInheritedTies(ctx context.Context) error {
	if embedding.Shortcut[submodular.Tied](a.f, "Eval") != nil {
		return nil
	}
	ties, err := a.can.Ties()
	if err != nil {
		return err
	}
	tied := slices.Concat(ties...)
	alone := batch{count: len(tied), set: func(i int) submodular.Set { return submodular.NewSet(a.f.Size(), tied[i]) }}
	values, err := a.ask(ctx, &Call{Phase: "check"}, alone, nil)
	if i := slices.IndexFunc(values, func(v V) bool { return v != submodular.Infinite[V]() }); err == nil && i >= 0 {
		return fmt.Errorf("%T has its Ties from an embedded function, but its own Eval gives %v to %v, which splits one; give it a method Ties", a.f, values[i], alone.set(i))
	}
	return err
}

func (a *asker[V]) interrupted(ctx context.Context) error {
	return cmp.Or(ctx.Err(), a.invalid, a.can.Err())
}

// remembered is round, but asks only for the values that it does not remember.
func (a *asker[V]) remembered(ctx context.Context, to *account[V], b batch) ([]V, error) {
	keys := make([]string, b.count)
	values, missing := lookUp(b, func(i int) (V, bool) {
		keys[i] = b.set(i).Key()
		value, known := a.cache[keys[i]]
		return value, known
	})
	if len(missing) == 0 {
		return values, ctx.Err()
	}
	answers, err := a.round(ctx, to, b.only(missing))
	for j, value := range answers {
		values[missing[j]] = value
		a.remember(keys[missing[j]], value)
	}
	return values, err
}

// lookUp returns the values of a batch as far as they are known, and the places of the others.
func lookUp[V submodular.Value](b batch, valueAt func(i int) (V, bool)) (values []V, missing []int) {
	values = make([]V, b.count)
	for i := range values {
		value, known := valueAt(i)
		values[i] = value
		if !known {
			missing = append(missing, i)
		}
	}
	return values, missing
}

func (a *asker[V]) remember(key string, value V) {
	const entryOverhead = 48
	if len(a.cache)*(len(key)+entryOverhead) > cacheBytes {
		clear(a.cache)
	}
	a.cache[key] = value
}

// chains returns, for each start, the value of that set and of its unions with more and more steps.
func (a *asker[V]) chains(ctx context.Context, to *account[V], starts []submodular.Set, steps [][]int) ([]V, error) {
	// Each set is held twice, as bits and as a key.
	if err := memory.Check("a chain of sets on so many elements", int64(len(starts)*len(steps))*int64(starts[0].GroundSize())/4); err != nil {
		return nil, err
	}
	chains := make([]batch, len(starts))
	for i, start := range starts {
		chains[i] = chainFrom(start, steps)
	}
	return a.remembered(ctx, to, joinBatches(chains...))
}
