package submodular

// Modelled is a function that knows a graph under it. The default method then proves most cuts
// by flows in that graph, wherever its bound comes near the function.
type Modelled interface {
	// Model returns nil if there is none.
	Model() *Model
}

// Model is a graph whose cuts bound a function from below: f(S) ≥ Floor(cut(S)) for every set S. For
// float64, that need hold only within the function's tolerance.
//
// A run ends with an error if it meets a value below the bound. But it does not search for one, so a
// false model can give a wrong tree. Checking a tree makes no use of the model.
type Model struct {
	// Edges calls add for each edge. Weights may be negative, and those of a repeated pair add up.
	Edges func(add func(u, v int, weight float64))
	// Floor must not fall as the cut rises. It is given no negative cut, and may be called by any goroutine.
	Floor func(cut float64) float64
}

// relabelled returns the model in which each element has become its label.
func (m *Model) relabelled(label []int) *Model {
	edges := func(add func(u, v int, weight float64)) {
		m.Edges(func(u, v int, weight float64) { add(label[u], label[v], weight) })
	}
	return &Model{Edges: edges, Floor: m.Floor}
}
