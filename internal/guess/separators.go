package guess

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// Some formats prescribe their separator, so that labels may hold the others.

// ownSeparators give the separator that a format prescribes, or 0 for a file that departs from it.
var ownSeparators = map[Shape]func(*guesser) byte{Interactions: (*guesser).sifSeparator, AdjacencyList: (*guesser).adjacencySeparator}

// otherSeparators may stand in labels where blanks separate them.
const otherSeparators = ",;|"

// firstWords splits the first lines that are not comments at blanks.
func (g *guesser) firstWords() (lines [][]string) {
	for head, _ := g.text.Head(); head.Next(); {
		if words := strings.Fields(string(head.Text)); len(words) > 0 && (g.Comments == "" || !strings.HasPrefix(words[0], "#")) {
			lines = append(lines, words)
		}
	}
	return lines
}

// endsInSeparator reports a word beside which a blank only pads another separator.
func endsInSeparator(word string) bool { return strings.Trim(word, otherSeparators) != word }

// sifSeparator is a tab if the file has one, since names may then hold spaces. Otherwise it is blanks, if they leave a relation on each line.
func (g *guesser) sifSeparator() byte {
	for lines := g.text.Preview(); lines.Next(); {
		if bytes.IndexByte(lines.Text, '\t') >= 0 {
			return '\t'
		}
	}
	related := false
	for _, words := range g.firstWords() {
		if len(words) == 2 || len(words) > 2 && (strings.ContainsAny(words[1], otherSeparators) || endsInSeparator(words[0])) {
			return 0
		}
		related = related || len(words) > 2
	}
	if !related {
		return 0
	}
	return textio.Blanks
}

// adjacencySeparator is blanks, as networkx writes them, if most of the neighbours that they leave have a line of their own.
// In a long file, where those lines may come late, it is enough that all labels are built alike, as tuples are.
func (g *guesser) adjacencySeparator() byte {
	head, whole := g.text.Head()
	for head.Next() {
		if bytes.IndexByte(head.Text, '\t') >= 0 {
			return 0
		}
	}
	lines, hasLine := g.firstWords(), map[string]bool{}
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
