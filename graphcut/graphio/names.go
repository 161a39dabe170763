package graphio

import "github.com/cuttree/cuttree/internal/textio"

// names numbers vertices in the order they first appear.
type names struct {
	labels []string
	byText map[string]int32
	// byNumber is a quicker way to the labels that are plain numbers. It holds
	// vertices counted from 1.
	byNumber []int32
}

func (s *names) vertex(label []byte) int {
	number, plain := textio.Natural(label)
	if plain = plain && (label[0] != '0' || len(label) == 1) && number < 1<<21+16*len(s.labels); plain {
		if number >= len(s.byNumber) {
			s.byNumber = append(s.byNumber, make([]int32, number+1-len(s.byNumber))...)
		}
		if v := s.byNumber[number]; v > 0 {
			return int(v - 1)
		}
	}
	v, known := s.byText[string(label)]
	if !known {
		v, s.labels = int32(len(s.labels)), append(s.labels, string(label))
	}
	if plain {
		s.byNumber[number] = v + 1
	} else if !known {
		if s.byText == nil {
			s.byText = map[string]int32{}
		}
		s.byText[s.labels[v]] = v
	}
	return int(v)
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
			d.Notef("%d ends of edges, such as %.40q, are not declared as nodes, and are added", len(d.names.labels)-len(s), id)
			return
		}
	}
}
