package ghtree

import (
	"errors"
	"fmt"

	"github.com/cuttree/cuttree/submodular"
)

// The faults of an [EdgeError]. Test for them with [errors.Is].
var (
	ErrCycle      = errors.New("it closes a cycle")
	ErrWrongSide  = errors.New("its side has another value")
	ErrNotMinimum = errors.New("a cheaper cut separates its ends")
)

// EdgeError names an edge that keeps a tree from being a Gomory-Hu tree.
type EdgeError[V submodular.Value] struct {
	Index int // among the tree's edges
	Edge  Edge[V]
	Fault error
	Found V // the value of the side, or of the cheaper cut
}

// Error names the edge and its fault.
func (e *EdgeError[V]) Error() string {
	message := fmt.Sprintf("the edge between %d and %d of weight %v is wrong: %v", e.Edge.U, e.Edge.V, e.Edge.Weight, e.Fault)
	if e.Fault == ErrCycle {
		return message
	}
	return fmt.Sprintf("%s (%v)", message, e.Found)
}

// Unwrap returns e.Fault.
func (e *EdgeError[V]) Unwrap() error { return e.Fault }
