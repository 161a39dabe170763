package graphio

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

// adjacencySeparator is blanks, as networkx writes them, if most of the neighbours that they leave have a line of their own.
// In a long file, where those lines may come late, it is enough that all labels are built alike, as tuples are.
func adjacencySeparator(d *draft) byte {
	head, whole := d.Head()
	for head.Next() {
		if bytes.IndexByte(head.Text, '\t') >= 0 {
			return 0
		}
	}
	lines, hasLine := firstWords(d), map[string]bool{}
	for _, words := range lines {
		hasLine[words[0]] = true
	}
	neighbours, known, alike := 0, 0, true
	for _, words := range lines {
		if slices.ContainsFunc(words, endsInSeparator) {
			return 0
		}
		for _, word := range words[1:] {
			if neighbours++; hasLine[word] {
				known++
			}
			alike = alike && separatorsIn(word) != "" && separatorsIn(word) == separatorsIn(words[0])
		}
	}
	if 2*known > neighbours || !whole && alike && neighbours > 0 {
		return textio.Blanks
	}
	return 0
}

func separatorsIn(word string) string {
	return strings.Map(func(c rune) rune {
		if strings.ContainsRune(otherSeparators, c) {
			return c
		}
		return -1
	}, word)
}

// readAdjacencyList reads a vertex and then its neighbours from each line.
func readAdjacencyList(d *draft, layout *guess.Layout) error {
	rows, doubted := layout.Rows, false
	if d.Header != nil && *d.Header {
		rows.Next()
	}
	for rows.Next() {
		u := d.onSide(leftSide, rows.Fields[0])
		for _, neighbour := range rows.Fields[1:] {
			if len(neighbour) == 0 {
				continue
			}
			if neighbour[0] == '#' && rows.Separator == textio.Blanks && !d.NoComments {
				break
			}
			if isDictionary(neighbour) {
				return d.Errorf("an adjacency list has no attributes, but the line is %.60q; save the graph as an edge list", d.Text)
			}
			if !doubted && bytes.ContainsAny(neighbour, ":,") && !bytes.ContainsAny(rows.Fields[0], ":,") && guess.WeightedNeighbour.Match(neighbour) {
				d.Notef("line %d: %.40q is taken for a label, since an adjacency list has no weights; an edge list has", d.Line, neighbour)
				doubted = true
			}
			if err := d.addText(u, d.onSide(rightSide, neighbour), nil, arcIf(layout.Directed, listed)); err != nil {
				return err
			}
		}
	}
	return nil
}
