package sfm

import (
	"github.com/cuttree/cuttree/internal/hooks"
	"github.com/cuttree/cuttree/submodular"
)

// handle has what only this module's own methods need of an oracle. They get it from hooks.Of. Its
// methods stand beside the code that they serve, and may change in any release.
type handle[V submodular.Value] struct{ o *Oracle[V] }

// door is an alias, so that the oracle's embedded field is not exported.
type door[O, H comparable] = hooks.Door[O, H]

func (o *Oracle[V]) handle() handle[V] { return handle[V]{o} }
