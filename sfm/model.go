package sfm

import "github.com/cuttree/cuttree/submodular"

// Model returns that of the oracle's contraction, or nil.
func (h handle[V]) Model() *submodular.Model {
	if h.o.asker.can.Modelled == nil || h.o.asker.connectivity != nil {
		return nil
	}
	return submodular.AbilitiesOf(h.o.view.contracted()).Model()
}
