package dynamic

import (
	"context"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/internal/ints"
)

// slackShare is the part of the mean degree that may change at a vertex before the
// cores are drawn again.
const slackShare = 24

// cores is a contraction with room for some updates, which edit it in place.
type cores struct {
	*apmcsparsifier.Contraction
	coreOf   ints.Labels[int32]
	position map[[2]int]int // of each edge in Outside
	// slack is what each vertex and the clusters' proofs may use, and left is what
	// remains for all updates together.
	slack, left int
	used        []int
	charges     int // the proof's count when the cores were drawn
}

func drawCores(ctx context.Context, s *state) (*cores, error) {
	n := len(s.rows)
	c := &cores{slack: s.meanDegree() / slackShare, charges: s.proof.charges}
	if len(s.proof.clusters) == 0 {
		c.slack = 0 // nothing is drawn, so nothing is worth keeping
	}
	c.left = min(c.slack, 1) * n
	var err error
	c.Contraction, err = apmcsparsifier.Contract(ctx, s, apmcsparsifier.AllPairs().WithSlack(int64(c.slack), int64(c.left)), s.proof.clusters)
	if err != nil {
		return nil, err
	}
	return c, nil
}

// follow applies an update that s has taken, and reports whether the cores still hold.
// Gain over drawing them anew: 1.4 to 1.9 in the mean update.
func (c *cores) follow(s *state, u, v int, inserted bool) bool {
	if c.left--; c.left < 0 || s.proof.charges-c.charges > c.slack {
		return false
	}
	if c.used == nil {
		c.index()
	}
	for _, end := range [...]int{u, v} {
		if c.used[end]++; c.used[end] > c.slack {
			return false
		}
		c.Degrees[end] = int64(len(s.rows[end]))
	}
	switch pair, last := ordered(u, v), len(c.Outside)-1; {
	case c.coreOf.Together(u, v):
	case inserted:
		c.Outside, c.position[pair] = append(c.Outside, apmcsparsifier.Edge{U: u, V: v, Weight: 1}), last+1
	default:
		moved := c.Outside[last]
		c.Outside[c.position[pair]], c.position[ordered(moved.U, moved.V)] = moved, c.position[pair]
		c.Outside = c.Outside[:last]
	}
	return true
}

func (c *cores) index() {
	c.coreOf, c.used = ints.NewLabels[int32](len(c.Degrees), c.Cores), make([]int, len(c.Degrees))
	c.position = make(map[[2]int]int, len(c.Outside))
	for i, e := range c.Outside {
		c.position[ordered(e.U, e.V)] = i
	}
}

func ordered(u, v int) [2]int { return [2]int{min(u, v), max(u, v)} }
