// Package hooks lets this module's packages reach the handle of an sfm.Oracle, which other modules cannot.
//
// The handle has what only the module's own methods need of an oracle. Its type is not exported, so it
// may change in any release. See sfm/handle.go.
package hooks

// Door is embedded in the oracle, under a name that is not exported. It adds no exported method.
type Door[Oracle, Handle comparable] struct {
	open *func(Oracle) Handle // a pointer, so that the oracle stays comparable
}

// NewDoor takes the function that returns an oracle's handle.
func NewDoor[Oracle, Handle comparable](open func(Oracle) Handle) Door[Oracle, Handle] {
	return Door[Oracle, Handle]{&open}
}

func (d Door[Oracle, Handle]) handleOf(o Oracle) Handle { return (*d.open)(o) }

// Of returns an oracle's handle.
func Of[Oracle interface{ handleOf(Oracle) Handle }, Handle comparable](o Oracle) Handle {
	return o.handleOf(o)
}
