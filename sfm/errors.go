package sfm

import (
	"fmt"
	"math"

	"github.com/cuttree/cuttree/submodular"
)

// BudgetError reports that the next round of queries would exceed the budget.
// That round was not started. With a [Journal], as much of it was asked as the budget
// allows, and the error is about the rest.
type BudgetError struct {
	Budget int64
	Needed int64  // the size of the refused round
	Spent  Counts // the counts so far
}

// Error gives the budget and the counts so far.
func (e *BudgetError) Error() string {
	return fmt.Sprintf("the budget of %d queries is spent: %d queries are made, and the next round needs %d more", e.Budget, e.Spent.Queries, e.Needed)
}

// PanicError reports a panic in the user's function.
type PanicError struct {
	Set     submodular.Set // the set being evaluated, or the start of the chain
	Message string         // the value passed to panic
	Stack   string
}

// Error gives the set and the panic's message.
func (e *PanicError) Error() string {
	return fmt.Sprintf("the function panicked on %v: %s", e.Set, e.Message)
}

// PrecisionError reports that [Wolfe] could not prove any set minimal.
type PrecisionError struct {
	Size  int     // the call's number of free elements
	Gap   float64 // how far the best set may be above the minimum; +Inf if a value is too large
	Scale float64 // the largest magnitude of a value
}

// Error gives the gap that stayed open and the remedy.
func (e *PrecisionError) Error() string {
	if math.IsInf(e.Gap, 1) {
		return fmt.Sprintf("a value of magnitude %.3g is too large: minimizing by queries takes integers up to 2^61 and reals up to 1e300; "+
			"scale the values down or subtract a constant, or give large integers as reals, for a tree with an error bound", e.Scale)
	}
	return fmt.Sprintf("cannot prove a minimum on %d elements: the gap stays at %g with values up to %g; scale the values down, or compute them with less rounding",
		e.Size, e.Gap, e.Scale)
}
