package sfm

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/submodular"
)

// Journal keeps a function's answers from one run to the next. Package journal has one
// in a file. It may also be a [Mender].
type Journal[V submodular.Value] interface {
	// Recall returns the value that an earlier run got for s.
	Recall(s submodular.Set) (value V, known bool)
	// Record keeps an answer. Workers call it concurrently, and an error ends the run.
	Record(s submodular.Set, value V) error
	// Samples returns a few sets that Recall knows. They are asked again before any other
	// answer is believed.
	Samples() []submodular.Set
}

// Mender is a [Journal] that can lose a wrong answer and keep the others.
type Mender[V submodular.Value] interface {
	// Replace makes later runs recall this value for s.
	Replace(s submodular.Set, value V) error
	// MoreSamples returns further sets that Recall knows, to tell one wrong answer from a
	// function that has changed. With none, the journal is refused.
	MoreSamples() []submodular.Set
}

// ErrOtherFunction reports a [Journal] whose answers are not the function's.
var ErrOtherFunction = errors.New("the journal is that of another function")

// StaleError reports an answer in a [Journal] that the function does not stand by.
type StaleError struct {
	Set submodular.Set
	// Earlier reports that an earlier run got the answer, and Mended that the journal now has
	// the right one, so that it pays to run again.
	Earlier, Mended bool
	kept, fresh     string
}

// Error gives both values, and says which is at fault.
func (e *StaleError) Error() string {
	text := fmt.Sprintf("the function changes its answers: it gave f(%v) = %s, and then twice %s", e.Set, e.kept, e.fresh)
	if e.Earlier {
		text = fmt.Sprintf("the journal is at fault: it had f(%v) = %s, but the function twice answers %s", e.Set, e.kept, e.fresh)
	}
	if e.Mended {
		text += "; the journal is mended, and keeps its other answers"
	}
	return text
}

// recallOrAsk asks only for the sets that the journal lacks.
func (a *asker[V]) recallOrAsk(ctx context.Context, to *Call, b batch) ([]V, error) {
	if a.journal == nil || b.afresh {
		return a.ask(ctx, to, b, nil)
	}
	values, missing := lookUp(b, func(i int) (V, bool) { return a.journal.Recall(b.set(i)) })
	a.meter.countRecalled(b.count - len(missing))
	if left := a.meter.left(); left < len(missing) {
		// A part of a round is of use to the next run.
		if _, err := a.ask(ctx, to, b.only(missing[:left]), a.journal); err != nil {
			return nil, err
		}
		missing = missing[left:]
	}
	answers, err := a.ask(ctx, to, b.only(missing), a.journal)
	for j, value := range answers {
		values[missing[j]] = value
	}
	return values, err
}

// unrecalled returns how many sets of a batch are not the journal's to answer.
func (a *asker[V]) unrecalled(b batch) int {
	b = a.toAsk(b)
	if a.journal == nil {
		return b.count
	}
	_, missing := lookUp(b, func(i int) (V, bool) { return a.journal.Recall(b.set(i)) })
	return len(missing)
}

// checkJournal asks for some of the journal's sets again, with at most half of the budget.
func (a *asker[V]) checkJournal(ctx context.Context) error {
	if a.journal == nil {
		return nil
	}
	sets := a.journal.Samples()
	if len(sets) > 0 && sets[0].GroundSize() != a.f.Size() {
		return fmt.Errorf("%w: it has %d elements, not %d", ErrOtherFunction, sets[0].GroundSize(), a.f.Size())
	}
	changed, err := a.changed(ctx, sets[:min(len(sets), a.meter.left()/2)], a.recalled)
	if err != nil || len(changed) == 0 {
		return err
	}
	first := changed[0]
	refusal := fmt.Errorf("%w: it has f(%v) = %v, but the function now answers %v", ErrOtherFunction, first.set, first.before, first.now)
	mender, mends := a.journal.(Mender[V])
	if !mends || len(changed) > 1 || len(mender.MoreSamples()) == 0 {
		return refusal
	}
	if others, err := a.changed(ctx, mender.MoreSamples(), a.recalled); err != nil || len(others) > 0 {
		return cmp.Or(err, refusal)
	}
	return cmp.Or(a.mend(ctx, changed), refusal)
}

func (a *asker[V]) recalled(_ int, s submodular.Set) V {
	value, _ := a.journal.Recall(s)
	return value
}

type change[V submodular.Value] struct {
	set         submodular.Set
	before, now V
}

// changed asks for some sets past the journal, and returns those whose value is another now.
func (a *asker[V]) changed(ctx context.Context, sets []submodular.Set, before func(int, submodular.Set) V) (changed []change[V], _ error) {
	answers, err := a.ask(ctx, &Call{Phase: "journal"}, batchOf(sets...), nil)
	for i := 0; err == nil && i < len(sets); i++ {
		if c := (change[V]{sets[i], before(i, sets[i]), answers[i]}); !a.judge.agree(c.now, c.before, 0) {
			changed = append(changed, c)
		}
	}
	return changed, err
}

// mend replaces the answers that have changed, if the function repeats the new ones. Otherwise
// it is unsteady, the journal is not to blame, and mend returns nil.
func (a *asker[V]) mend(ctx context.Context, changed []change[V]) error {
	sets := make([]submodular.Set, len(changed))
	for i, c := range changed {
		sets[i] = c.set
	}
	unsteady, err := a.changed(ctx, sets, func(i int, _ submodular.Set) V { return changed[i].now })
	if err != nil || len(changed) == 0 || len(unsteady) > 0 {
		return err
	}
	first := changed[0]
	_, earlier := a.journal.Recall(first.set)
	mender, mends := a.journal.(Mender[V])
	for i := 0; mends && err == nil && i < len(changed); i++ {
		err = mender.Replace(changed[i].set, changed[i].now)
	}
	if err != nil {
		return err
	}
	return &StaleError{first.set, earlier, mends, fmt.Sprint(first.before), fmt.Sprint(first.now)}
}

// confirm asks for the sets of an accusation again, if there is a journal. It returns a
// [StaleError] if that is at fault, and else the accusation.
func (a *asker[V]) confirm(ctx context.Context, to *account[V], sets []submodular.Set, values []V, accusation error) (err error) {
	if a.journal == nil {
		return accusation
	}
	if a.connectivity != nil {
		sets, values = a.connectivity.recalledParts(sets, a.journal)
	}
	to.run(func() {
		var changed []change[V]
		changed, err = a.changed(ctx, sets, func(i int, _ submodular.Set) V { return values[i] })
		if err == nil {
			err = a.mend(ctx, changed)
		}
	})
	if _, overBudget := errors.AsType[*BudgetError](err); overBudget && accusation != nil {
		return fmt.Errorf("%w; the budget does not allow asking again, so the journal may be at fault", accusation)
	}
	return cmp.Or(err, accusation)
}

// try holds some values against the laws, and returns a witness that is confirmed.
func (a *asker[V]) try(ctx context.Context, to *account[V], tests func(*trial[V])) error {
	witness := a.judge.try(tests)
	if witness == nil {
		return nil
	}
	accusation := error(witness)
	if a.sum != nil {
		accusation = a.sum.Blame(witness)
	}
	return a.confirm(ctx, to, witness.Sets, witness.Values, accusation)
}

// Confirm makes sure that a value does not come from a wrong answer in the journal, before
// something else is blamed for it. If it does, Confirm returns a [StaleError].
func (h handle[V]) Confirm(ctx context.Context, s submodular.Set, value V) error {
	o := h.o
	return o.asker.confirm(ctx, o.account(0), []submodular.Set{o.view.asked(s)}, []V{value}, nil)
}
