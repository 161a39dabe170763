package source

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/graphcut/graphio"
	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// Reading settles what a graph's file leaves open. Its fields are those of [graphio.Options], as a user spells them.
type Reading struct {
	Format      string    `json:"format"`
	Ends        [2]string `json:"ends"`
	Weight      string    `json:"weight"`
	Label       string    `json:"label"`
	Bipartite   bool      `json:"bipartite"`
	ExactLabels bool      `json:"exact_labels"`
	Tolerance   float64   `json:"tolerance"`
	Mirrored    string    `json:"mirrored"`
	Graph       int       `json:"graph"`
	Encoding    string    `json:"encoding"`
	SkipLines   int       `json:"skip_lines"`
	Separator   string    `json:"separator"`
	Decimal     string    `json:"decimal"`
	Header      *bool     `json:"header"`
	NoComments  bool      `json:"no_comments"`
}

var (
	mirroredRules = map[string]graphcut.Mirrored{"": graphcut.MirroredDefault, "max": graphcut.MirroredMax, "min": graphcut.MirroredMin, "sum": graphcut.MirroredSum}
	decimalMarks  = map[string]byte{"": 0, "point": '.', "comma": ','}
	separators    = map[string]string{"": "\x00", "tab": "\t", `\t`: "\t", "space": " ", "comma": ",", "semicolon": ";"}
)

// ParseSeparator returns 0 for no name.
func ParseSeparator(name string) (byte, error) {
	character := cmp.Or(separators[name], name)
	if len(character) != 1 {
		return 0, errors.New("must be one character, tab or space")
	}
	return character[0], nil
}

func (r *Reading) check() error {
	if _, known := mirroredRules[r.Mirrored]; !known {
		return failure.Misuse("Mirrored", "must be max, min or sum")
	}
	if _, known := decimalMarks[r.Decimal]; !known {
		return failure.Misuse("Decimal", "must be point or comma")
	}
	if _, err := ParseSeparator(r.Separator); err != nil {
		return failure.Misuse("Separator", err.Error())
	}
	return nil
}

// Rows returns those of delimited text in which some marks begin comments, and a sample of them.
func (r *Reading) Rows(text *textio.Reader, comments string) (*textio.Rows, []textio.Row) {
	text.SkipLines = r.SkipLines
	return guess.Rows(text, r.dialect(comments))
}

func (r *Reading) dialect(comments string) textio.Dialect {
	if r.NoComments {
		comments = ""
	}
	separator, _ := ParseSeparator(r.Separator)
	return textio.Dialect{Separator: separator, Decimal: decimalMarks[r.Decimal], Comments: comments}
}

// GraphFile is a graph or a hypergraph, with the time that reading it took.
type GraphFile struct {
	*graphio.File
	Seconds float64
}

// Parse reads one, and says what it has found. Of the given options it takes the Name, Hypercut and Columns.
func (r *Reading) Parse(front Front, text *textio.Reader, given graphio.Options) (GraphFile, error) {
	start := time.Now()
	dialect := r.dialect("")
	file, err := graphio.Read(text, &graphio.Options{
		Name:        given.Name,
		Hypercut:    given.Hypercut,
		Columns:     given.Columns,
		SkipLines:   r.SkipLines,
		Format:      graphio.Format(r.Format),
		Ends:        r.Ends,
		Weight:      r.Weight,
		Tolerance:   r.Tolerance,
		Label:       r.Label,
		Bipartite:   r.Bipartite,
		ExactLabels: r.ExactLabels,
		Mirrored:    mirroredRules[r.Mirrored],
		Graph:       r.Graph,
		Encoding:    r.Encoding,
		Separator:   dialect.Separator,
		Decimal:     dialect.Decimal,
		Header:      r.Header,
		NoComments:  r.NoComments,
	})
	if err != nil {
		return GraphFile{}, err
	}
	Collect(file.Summary.Edges)
	seconds := time.Since(start).Seconds()
	text.Notes = file.Warnings
	front.Note(fmt.Sprintf("read %s as %s: %s", DisplayName(given.Name), file.Format, countsOf(file)+columnsOf(file)))
	if file.First != nil {
		front.Note(firstOf(file))
	}
	return GraphFile{file, seconds}, nil
}

func countsOf(file *graphio.File) string {
	s := file.Summary
	parts := []string{phrase.Counted(len(file.Labels), "vertex"), phrase.Counted(s.Edges, "edge")}
	for _, extra := range []struct {
		count      int
		noun, fate string
	}{{file.Hyperedges, "hyperedge", ""}, {s.Mirrored, "pair", " listed from both ends"}, {s.Repeated, "repeat", " added up"}, {s.Loops, "self-loop", " dropped"}} {
		if extra.count > 0 {
			parts = append(parts, phrase.Counted(extra.count, extra.noun)+extra.fate)
		}
	}
	return strings.Join(parts, ", ")
}

// firstOf shows the first edge or hyperedge, so that a wrong reading is seen at once.
func firstOf(file *graphio.File) string {
	const shown = 8
	words := []string{"the first edge is"}
	if file.Hyperedges > 0 {
		words[0] = "the first hyperedge is"
	}
	for _, label := range file.First[:min(len(file.First), shown)] {
		words = append(words, fmt.Sprintf("%.40q", label))
	}
	if len(file.First) > shown {
		words = append(words, fmt.Sprintf("and %d more", len(file.First)-shown))
	}
	return fmt.Sprintf("%s, of weight %v", strings.Join(words, " "), file.FirstWeight)
}

// columnsOf says where the ends and the weights were taken from.
func columnsOf(file *graphio.File) (text string) {
	spell := func(name string) string {
		if _, isNumber := textio.Natural(name); isNumber {
			return "column " + name
		}
		return fmt.Sprintf("%.40q", name)
	}
	if file.Ends[0] != "" {
		if text = "; ends from " + spell(file.Ends[0]); file.Ends[1] != file.Ends[0] {
			text += " and " + spell(file.Ends[1])
		}
	}
	if file.Weight != "" {
		return text + "; weights from " + spell(file.Weight)
	} else if text != "" {
		return text + "; no weights"
	}
	return ""
}
