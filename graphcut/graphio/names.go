package graphio

import (
	"fmt"
	"strconv"

	"github.com/cuttree/cuttree/internal/advice"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// names numbers vertices in the order they first appear.
type names struct {
	labels []string
	byText map[string]int32
	// byNumber is a quicker way to the labels that are plain numbers. It holds
	// vertices counted from 1.
	byNumber []int32
	// wholeNumbers is whether 2 and 2.0 are one vertex, and twice is two such spellings.
	wholeNumbers bool
	twice        [2]string
}

func (s *names) key(label []byte) []byte {
	if s.wholeNumbers && len(label) > 2 && label[0] <= '9' {
		if whole := textio.WholeSpelling(string(label)); whole != string(label) {
			return []byte(whole)
		}
	}
	return label
}

func (s *names) find(label []byte) (v int, known bool) {
	key := s.key(label)
	if number, plain := plainNumber(key); plain && number < len(s.byNumber) && s.byNumber[number] > 0 {
		return int(s.byNumber[number] - 1), true
	}
	found, known := s.byText[string(key)]
	return int(found), known
}

func plainNumber(label []byte) (number int, plain bool) {
	number, plain = textio.Natural(label)
	return number, plain && (label[0] != '0' || len(label) == 1)
}

func (s *names) vertex(label []byte) int {
	if number, plain := plainNumber(label); plain && number < len(s.byNumber) && s.byNumber[number] > 0 && s.byText == nil {
		return int(s.byNumber[number] - 1)
	}
	v, known := s.find(label)
	if known {
		if s.wholeNumbers && s.twice[0] == "" && s.labels[v] != string(label) {
			s.twice = [2]string{s.labels[v], string(label)}
		}
		return v
	}
	v, s.labels = len(s.labels), append(s.labels, string(label))
	key := s.key(label)
	if number, plain := plainNumber(key); plain && number < 1<<21+16*v {
		s.byNumber = append(s.byNumber, make([]int32, max(number+1-len(s.byNumber), 0))...)
		if s.byNumber[number] = int32(v + 1); string(key) == s.labels[v] {
			return v
		}
	}
	if s.byText == nil {
		s.byText = map[string]int32{}
	}
	if string(key) == s.labels[v] { // so that the two share their bytes
		s.byText[s.labels[v]] = int32(v)
	} else {
		s.byText[string(key)] = int32(v)
	}
	return v
}

// respell writes all whole numbers plainly, if the file spells one in two ways.
func (s *names) respell(d *draft) {
	if s.twice[0] != "" {
		d.Warn(fmt.Errorf("the labels %q and %q are taken for one vertex", s.twice[0], s.twice[1]), advice.Set("for two", "ExactLabels", "true"))
		for v, label := range s.labels {
			s.labels[v] = textio.WholeSpelling(label)
		}
	}
}

// The prefixes that keep the two sides of a bipartite graph apart.
const (
	leftSide  = "L:"
	rightSide = "R:"
)

func (d *draft) onSide(side string, label []byte) int {
	if d.Bipartite {
		label = append([]byte(side), d.names.key(label)...)
	}
	return d.names.vertex(label)
}

// addUnnamed adds the vertices without edges, of n that are numbered from 0 or 1.
func (d *draft) addUnnamed(n int) {
	first := 1
	if _, known := d.names.find([]byte("0")); known {
		first = 0
	}
	if n <= len(d.names.labels) || n > len(d.names.labels)+maxSpareVertices {
		return
	}
	for _, label := range d.names.labels {
		if number, plain := plainNumber([]byte(label)); !plain || number >= first+n {
			return
		}
	}
	for v := range n {
		d.names.vertex([]byte(strconv.Itoa(first + v)))
	}
}

// declarations tracks the nodes of formats that declare them apart from the edges.
type declarations map[int]bool

func (s *declarations) declare(d *draft, id string) (int, error) {
	if id == "" {
		return 0, d.Errorf("a node has no id")
	}
	if *s == nil {
		*s = declarations{}
	}
	v := d.names.vertex([]byte(id))
	if (*s)[v] {
		return v, d.Errorf("two nodes have the id %.40q", id)
	}
	(*s)[v] = true
	return v, nil
}

// warn names an edge's end that is no node, which is likely a slip.
func (s declarations) warn(d *draft) {
	for v, id := range d.names.labels {
		if !s[v] {
			d.Notef("adding %s that edges name but the file does not declare, such as %.40q", phrase.Counted(len(d.names.labels)-len(s), "vertex"), id)
			return
		}
	}
}
