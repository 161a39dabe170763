package graphio

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// attribute matches a key and its value in the dictionary that networkx writes.
var attribute = regexp.MustCompile(`['"]([^'"]+)['"]: (?:np\.\w+\()?['"]?([^,})'"]*)`)

type edgeList struct {
	*draft
	columns
	rows *textio.Rows
	// firstRow is the first edge, which may yet turn out to be a header.
	firstRow   textio.Row
	firstRecur bool
	unweighed  int
}

func readEdgeList(d *draft) error {
	dialect := textio.Dialect{Separator: d.Separator, Decimal: d.Decimal, Comments: "#%/"}
	if d.NoComments {
		dialect.Comments = ""
	}
	rows, sample := textio.Delimited(d.Reader, dialect)
	notes := len(d.Notes)
	found, err := findColumns(d, sample)
	if err != nil {
		d.Notes = d.Notes[:notes] // the caller may go on to read a table
		return err
	}
	for _, row := range sample {
		if row.Line >= found.firstLine {
			rows.Learn(row.At(found.weight))
		}
	}
	l := edgeList{draft: d, columns: found, rows: rows}
	l.watchComments(sample)
	for rows.Next() {
		if d.Line >= l.firstLine {
			if err := l.addRow(); err != nil {
				return err
			}
		}
	}
	l.doubt()
	return nil
}

func (l *edgeList) addRow() error {
	rows, d := l.rows, l.draft
	source, target := field(rows, l.source), field(rows, l.target)
	if len(source) == 0 || len(target) == 0 {
		return d.Errorf("an edge needs two ends, but the line is %.60q; see --separator and --format", d.Text)
	}
	if l.header != nil {
		if len(rows.Fields) > max(len(l.header), 3) && rows.Separator != textio.Blanks {
			return d.Errorf("%d fields under a header of %d; quote fields that hold the separator", len(rows.Fields), len(l.header))
		}
		if rows.Is(l.source, l.header[l.source]) && rows.Is(l.target, l.header[l.target]) && !textio.IsNumber(string(field(rows, l.weight))) {
			return nil // the header again, in files that were joined
		}
	}
	weight := field(rows, l.weight)
	if _, plain := textio.Natural(weight); !plain && len(weight) > 0 {
		text, err := rows.Number(l.weightText(string(weight)))
		if err != nil {
			return d.Errorf("%w", err)
		}
		weight = []byte(text)
	}
	if len(weight) == 0 {
		l.unweighed++
	}
	u, v := d.names.vertex(source), d.names.vertex(target)
	if d.records == 0 {
		l.firstRow = rows.Keep()
	} else if min(u, v) < 2 {
		l.firstRecur = true
	}
	return d.addText(u, v, weight, l.kind < 0 || !rows.Is(l.kind, "undirected"))
}

// weightText sets aside a comment, and looks into a dictionary of attributes.
func (l *edgeList) weightText(weight string) string {
	switch {
	case weight[0] == '{':
		best := 0
		weight = ""
		for _, match := range attribute.FindAllStringSubmatch(string(l.Text), -1) {
			if rank := l.weightRank(match[1]); rank > best {
				weight, best = match[2], rank
			}
		}
	case (weight[0] == '#' || weight[0] == '%') && l.rows.Separator == textio.Blanks:
		return ""
	default:
		weight, _, _ = strings.Cut(weight, " #")
	}
	return strings.TrimSpace(weight)
}

// watchComments warns of a comment that may be an edge with a label like #tag.
func (l *edgeList) watchComments(sample []textio.Row) {
	width, separator := textio.UsualWidth(sample), []byte{l.rows.Separator}
	textual := len(sample) == 0 || !textio.IsNumber(sample[len(sample)-1].At(0))
	l.rows.OnComment = func() {
		if text := bytes.TrimSpace(l.Text); textual && len(text) > 1 && text[1] > '/' && bytes.Count(text, separator)+1 == width {
			l.Notef("line %d is skipped as a comment but looks like an edge; if it is one, pass --no-comments", l.Line)
			textual = false
		}
	}
}

// doubt warns of what only the whole file shows.
func (l *edgeList) doubt() {
	d, first := l.draft, l.firstRow
	if d.Header == nil && l.header == nil && d.records > 2 {
		n, _ := textio.Natural(first.At(0))
		m, _ := textio.Natural(first.At(1))
		if vertices := len(d.names.labels); len(first.Fields) == 2 && m == d.records-1 && n <= vertices && vertices <= n+2 && n != m {
			d.Notef("line %d is read as an edge but may count the vertices and edges; if it does, pass --header", first.Line)
		} else if !l.firstRecur && !textio.IsNumber(first.At(0)) && !textio.IsNumber(first.At(2)) {
			d.Notef("line %d is read as an edge, but its ends appear nowhere else; if it is a header, pass --header", first.Line)
		}
	}
	if first, second, found := textio.Alike(d.names.labels); found {
		d.Notef("the labels %+q and %+q look alike, but are two vertices", first, second)
	}
	if 0 < l.unweighed && l.unweighed < d.records {
		d.Notef("%d of the %d edges have no weight, and weigh 1", l.unweighed, d.records)
	}
}
