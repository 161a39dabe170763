package flow

import "context"

// Pairs finds minimum cuts between two vertices of a network, one at a time.
type Pairs struct{ solver solver }

// NewPairs takes over a network.
func NewPairs(net *Network) *Pairs { return &Pairs{solver{Network: net}} }

// SmallestSide returns the value of a minimum cut and its smallest side that
// holds s, which comes first.
func (p *Pairs) SmallestSide(ctx context.Context, s, t int) (int64, []int, error) {
	return p.cut(ctx, int32(s), int32(t), false)
}

// EitherSide returns the value of a minimum cut and the side that was quicker to
// find. The network must be undirected.
func (p *Pairs) EitherSide(ctx context.Context, s, t int) (int64, []int, error) {
	return p.cut(ctx, int32(s), int32(t), true)
}

func (p *Pairs) cut(ctx context.Context, source, sink int32, twoSided bool) (int64, []int, error) {
	s := &p.solver
	s.ctx = ctx
	s.vertices[sink].level = pivotLevel
	found := s.side(s.run(source, sink, pivotLevel, s.capacity(source), twoSided))
	s.vertices[sink].level = unfinished
	side := make([]int, len(found))
	for i, v := range found {
		side[i] = int(v)
	}
	return s.value, side, ctx.Err()
}
