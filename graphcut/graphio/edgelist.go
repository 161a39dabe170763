package graphio

import (
	"bytes"
	"fmt"

	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/literal"
	"github.com/cuttree/cuttree/internal/textio"
)

type edgeList struct {
	*draft
	*guess.Layout
}

func readEdgeList(d *draft, layout *guess.Layout) error {
	l := edgeList{d, layout}
	learnDecimalMark(layout)
	if d.ends = [2]string{l.Layout.Name(l.Source), l.Layout.Name(l.Target)}; !l.Attributes && layout.Weight >= 0 {
		d.weightName = l.Layout.Name(layout.Weight)
	}
	l.watchComments()
	if err := l.addRows(); err != nil {
		return err
	}
	if d.Weight == "" && d.unweighed == d.records {
		d.weightName = ""
	}
	d.addUnnamed(l.Vertices)
	return nil
}

func (l *edgeList) addRows() error {
	plain := newPlainEdges(l.draft, l.Layout)
	for {
		if err := plain.addAll(); err != nil {
			return err
		}
		if !l.Rows.Next() {
			return nil
		}
		if err := l.addRow(); err != nil {
			return err
		}
	}
}

func (l *edgeList) addRow() error {
	rows, d, header := l.Rows, l.draft, l.Layout.Header
	source, target, weight := field(rows, l.Source), field(rows, l.Target), field(rows, l.Layout.Weight)
	if l.Source == l.Target {
		source = nil
		if ends := guess.Joined.FindSubmatch(target); ends != nil {
			source, target = ends[1], ends[2]
		}
	}
	if len(rows.Fields) == 1 && d.records > 0 && l.Source != l.Target {
		return textio.Advise(d.Errorf("an edge needs two ends, but the line is %.60q", d.Text),
			textio.SetOption("if each line is a vertex and its neighbours", "Format", "adjlist"))
	}
	if len(source) == 0 || len(target) == 0 || isDictionary(target) {
		return textio.Advise(d.Errorf("an edge needs two ends, but the line is %.60q", d.Text),
			textio.SeeOption("Separator"),
			textio.SeeOption("Ends"),
			textio.SeeOption("Format"))
	}
	if header != nil {
		if len(rows.Fields) > max(len(header), 3) && rows.Separator != textio.Blanks {
			return d.Errorf("%d fields under a header of %d; quote fields that hold the separator", len(rows.Fields), len(header))
		}
		repeatsNames := rows.Is(l.Source, l.Layout.Name(l.Source)) && rows.Is(l.Target, l.Layout.Name(l.Target))
		if repeatsNames && !textio.IsNumber(string(source)) && !textio.IsNumber(string(weight)) {
			return nil // the header again, in files that were joined
		}
	}
	way := arcIf(l.Directed, listed)
	if l.Kind >= 0 && rows.Is(l.Kind, "undirected") {
		way = undirected
	} else if l.Kind >= 0 && rows.Is(l.Kind, "directed") {
		way = arc
	}
	u, v := d.onSide(leftSide, source), d.onSide(rightSide, target)
	if l.Attributes || isDictionary(weight) {
		return l.addWithAttributes(u, v, weight, way)
	}
	weight, err := plainWeight(rows, weight)
	if err != nil {
		return err
	}
	return d.addText(u, v, weight, way)
}

func isDictionary(text []byte) bool {
	return len(text) > 1 && text[0] == '{' && (text[1] == '\'' || text[1] == '"' || text[1] == '}')
}

// addWithAttributes looks into the dictionary that networkx writes.
func (l *edgeList) addWithAttributes(u, v int, text []byte, way direction) error {
	dictionary, _ := literal.Cut(text)
	pairs, closed := literal.Inside(dictionary)
	if !closed && len(text) > 0 {
		return l.Errorf("expected attributes such as {'weight': 2}, not %.60q", text)
	}
	var best attribute
	var key []byte
	for item := range literal.Values(pairs) {
		if key == nil {
			key = append([]byte{}, item...)
			continue
		}
		l.offer(&best, string(key), string(item))
		key = nil
	}
	return l.hold(u, v, best, way)
}

// watchComments warns of a comment that may be an edge with a label like #tag.
func (l *edgeList) watchComments() {
	width, separator := textio.UsualWidth(l.Sample), []byte{l.Rows.Separator}
	textual := len(l.Sample) == 0 || !textio.IsNumber(l.Sample[len(l.Sample)-1].At(0))
	l.Rows.OnComment = func() {
		text := bytes.TrimSpace(l.Text)
		if textual && len(text) > 1 && text[1] > '/' && bytes.Count(text, separator)+1 == width && (l.Layout.Header == nil || l.Skip > 0 || l.records > 0) {
			l.Warn(fmt.Errorf("line %d is skipped as a comment but looks like an edge", l.Line),
				textio.SetOption("if it is one", "NoComments", "true"))
			textual = false
		}
	}
}
