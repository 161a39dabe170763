package sfm

import (
	"context"
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/submodular"
)

// Journal keeps a function's answers from one run to the next. Package journal has one
// in a file.
type Journal[V submodular.Value] interface {
	// Recall returns the value that an earlier run got for s.
	Recall(s submodular.Set) (value V, known bool)
	// Record keeps an answer. Workers call it concurrently, and an error ends the run.
	Record(s submodular.Set, value V) error
	// Samples returns a few sets that Recall knows. They are asked again before any other
	// answer is believed.
	Samples() []submodular.Set
}

// ErrOtherFunction reports a [Journal] whose answers are not the function's.
var ErrOtherFunction = errors.New("the journal is that of another function")

// recallOrAsk asks only for the sets that the journal lacks.
func (a *asker[V]) recallOrAsk(ctx context.Context, to *Call, b batch) ([]V, error) {
	if a.journal == nil {
		return a.ask(ctx, to, b, nil)
	}
	values, missing := lookUp(b, func(i int) (V, bool) { return a.journal.Recall(b.set(i)) })
	a.meter.countRecalled(b.count - len(missing))
	answers, err := a.ask(ctx, to, b.only(missing), a.journal)
	for j, value := range answers {
		values[missing[j]] = value
	}
	return values, err
}

func (a *asker[V]) checkJournal(ctx context.Context) error {
	if a.journal == nil {
		return nil
	}
	sets := a.journal.Samples()
	if len(sets) > 0 && sets[0].GroundSize() != a.f.Size() {
		return fmt.Errorf("%w: it has %d elements, not %d", ErrOtherFunction, sets[0].GroundSize(), a.f.Size())
	}
	answers, err := a.ask(ctx, &Call{Phase: "journal"}, batchOf(sets...), nil)
	if err != nil {
		return err
	}
	for i, now := range answers {
		if before, _ := a.journal.Recall(sets[i]); !a.judge.agree(now, before, 0) {
			return fmt.Errorf("%w: it has f(%v) = %v, but the function now answers %v", ErrOtherFunction, sets[i], before, now)
		}
	}
	return nil
}
