package graphio

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// names numbers vertices in the order they first appear.
type names struct {
	labels   []string
	byText   map[string]int32
	byNumber numberIndex // of the labels that are plain numbers
	// wholeNumbers is whether 2 and 2.0 are one vertex, and twice is two such spellings.
	wholeNumbers bool
	twice        [2]string
	hasRespelled bool // whether some label is not its key
}

// numberIndex keeps the vertices of small numbers in an array, and those of the others in a map.
type numberIndex struct {
	small []int32 // counted from 1
	large map[int]int32
}

func (x *numberIndex) find(number int) (v int, known bool) {
	if number < len(x.small) && x.small[number] > 0 {
		return int(x.small[number] - 1), true
	}
	found, known := x.large[number]
	return int(found), known
}

func (x *numberIndex) add(number, v int) {
	if number < 1<<21+16*v {
		x.small = append(x.small, make([]int32, max(number+1-len(x.small), 0))...)
		x.small[number] = int32(v + 1)
		return
	}
	if x.large == nil {
		x.large = map[int]int32{}
	}
	x.large[number] = int32(v)
}

func (s *names) key(label []byte) []byte {
	if _, plain := textio.Natural(label); !plain && s.wholeNumbers && len(label) > 2 && label[0] <= '9' {
		if whole := textio.WholeSpelling(string(label)); whole != string(label) {
			return []byte(whole)
		}
	}
	return label
}

func (s *names) find(label []byte) (v int, known bool) {
	key := s.key(label)
	if number, plain := plainNumber(key); plain {
		return s.byNumber.find(number)
	}
	found, known := s.byText[string(key)]
	return int(found), known
}

func plainNumber(label []byte) (number int, plain bool) {
	number, plain = textio.Natural(label)
	return number, plain && (label[0] != '0' || len(label) == 1)
}

// vertex returns that of a label, which it adds if it is new.
func (s *names) vertex(label []byte) int {
	if number, plain := plainNumber(label); plain && !s.hasRespelled {
		if v, known := s.byNumber.find(number); known {
			return v
		}
	}
	v, known := s.find(label)
	if !known {
		return s.add(label)
	}
	if s.wholeNumbers && s.twice[0] == "" && s.labels[v] != string(label) {
		s.twice = [2]string{s.labels[v], string(label)}
	}
	return v
}

func (s *names) add(label []byte) int {
	v, text := len(s.labels), string(label)
	s.labels = append(s.labels, text)
	key := s.key(label)
	if string(key) != text {
		text = string(key)
		s.hasRespelled = true
	}
	if number, plain := plainNumber(key); plain {
		s.byNumber.add(number, v)
		return v
	}
	if s.byText == nil {
		s.byText = map[string]int32{}
	}
	s.byText[text] = int32(v)
	return v
}

// numberedNames adds labels that are plain numbers to some names, which are incomplete until it has spelled them.
type numberedNames struct {
	*names
	unspelled []int
}

func (s *numberedNames) vertex(number int) int {
	v, known := s.byNumber.find(number)
	switch {
	case !known:
		v = len(s.labels) + len(s.unspelled)
		s.unspelled = append(s.unspelled, number)
		s.byNumber.add(number, v)
	case s.hasRespelled && s.twice[0] == "" && v < len(s.labels):
		s.names.vertex(strconv.AppendInt(nil, int64(number), 10))
	}
	return v
}

// spell gives the new labels one text, which spares the collector an object for each.
func (s *numberedNames) spell() {
	var text []byte
	for i, number := range s.unspelled {
		text = strconv.AppendInt(text, int64(number), 10)
		s.unspelled[i] = len(text)
	}
	s.labels = slices.Grow(s.labels, len(s.unspelled))
	all, start := string(text), 0
	for _, end := range s.unspelled {
		s.labels = append(s.labels, all[start:end])
		start = end
	}
	s.unspelled = s.unspelled[:0]
}

// respell writes all whole numbers plainly, if the file spells one in two ways.
func (s *names) respell(d *draft) {
	if s.twice[0] != "" {
		d.Warn(fmt.Errorf("the labels %q and %q are taken for one vertex", s.twice[0], s.twice[1]),
			textio.SetOption("for two", "ExactLabels", "true"))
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
