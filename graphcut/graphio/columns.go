package graphio

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// maxPreamble is how many rows of titles and header may precede the edges.
const maxPreamble = 10

var (
	sourceName = regexp.MustCompile(`(?i)^#? ?((source|src|from|origin|start|sender|tail|parent|ego)[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?|u|i|head)$`)
	targetName = regexp.MustCompile(`(?i)^((target|tgt|to|dst|dest|destination|end|receiver|recipient|head|child|alter|sink)[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?|v|j|tail)$`)
	firstName  = regexp.MustCompile(`(?i)^([a-z_ ]{2,})(1|[ _]a|(?-i:A))$`)
)

// columns says where an edge list keeps what.
type columns struct {
	source, target int
	weight         int // -1 for none
	kind           int // a column that says "undirected", or -1
	header         []string
	firstLine      int  // of the edges
	named          bool // whether the header names the ends
}

func findColumns(d *draft, sample []textio.Row) (columns, error) {
	c := columns{source: 0, target: 1, weight: -1, kind: -1}
	skip := preamble(sample, d.Header)
	data := sample[skip:]
	if skip > 0 {
		last := sample[skip-1]
		if c.firstLine = last.Line + 1; len(last.Fields) > 1 && (len(data) == 0 || len(last.Fields) <= widest(data)+1 || namesEnds(last.Fields)) {
			c.name(last.Fields, data)
			skip--
		}
		for _, row := range sample[:skip] {
			d.Notef("line %d is taken for a title and skipped", row.Line)
		}
		if c.header != nil && !c.named && d.Header == nil {
			d.Notef("line %d is taken for a header; if it is an edge, pass --header=false", last.Line)
		}
	}
	if d.Format == "" {
		if isAdjacencyMatrix(sample) {
			return c, errors.New("the file looks like an adjacency matrix; save it as an edge list or as Matrix Market, or pass --format edgelist if its rows are edges")
		}
		if c.isTable(data) {
			return c, ErrTable
		}
	}
	return c, c.findWeight(d, data)
}

func widest(rows []textio.Row) (width int) {
	for _, row := range rows {
		width = max(width, len(row.Fields))
	}
	return width
}

// preamble returns how many leading rows are no edges.
func preamble(sample []textio.Row, header *bool) (rows int) {
	if header != nil && !*header {
		return 0
	}
	for i := range min(len(sample), maxPreamble) {
		if isHeading(sample[i], sample[i+1:]) {
			if rows = i + 1; namesEnds(sample[i].Fields) {
				break
			}
		} else if !isStranger(sample[i], sample[i+1:]) || len(sample[i].Fields) == textio.UsualWidth(sample) && textio.IsNumber(sample[i].At(2)) {
			break
		}
	}
	if header != nil {
		return max(rows, min(len(sample), 1))
	}
	return rows
}

// isStranger reports whether a row begins with words that are not vertices later on.
func isStranger(row textio.Row, later []textio.Row) bool {
	return !slices.ContainsFunc(row.Fields[:min(len(row.Fields), 2)], func(label string) bool {
		return label != "" && (textio.IsNumber(label) || slices.ContainsFunc(later, func(other textio.Row) bool {
			return !namesEnds(other.Fields) && (other.At(0) == label || other.At(1) == label)
		}))
	})
}

// isHeading reports whether a row is a title or a header, by how it differs from
// the rows below.
func isHeading(row textio.Row, later []textio.Row) bool {
	if namesEnds(row.Fields) && len(row.Fields) > 2 && !slices.ContainsFunc(row.Fields, textio.IsNumber) {
		return true
	}
	if !isStranger(row, later) || len(later) == 0 {
		return namesEnds(row.Fields) && len(later) == 0 && len(row.At(0)) > 1
	}
	if len(row.Fields) == 1 || row.Fields[0] == "" || namesEnds(row.Fields) && !textio.IsNumber(row.At(2)) {
		return true
	}
	later = later[min(len(later)/2, maxPreamble):] // past any further headings
	for j, name := range row.Fields {
		numeric := !slices.ContainsFunc(later, func(other textio.Row) bool { return !textio.IsNumber(other.At(j)) && (j < 2 || other.At(j) != "") })
		if numeric && j < textio.UsualWidth(later) && name != "" && !textio.IsNumber(name) {
			return len(row.Fields) != 3 || !textio.IsNumber(row.At(2))
		}
	}
	return false
}

func namesEnds(names []string) bool {
	source, _ := ends(names)
	return source >= 0
}

// ends returns the columns that a header names as an edge's ends, or -1.
func ends(names []string) (source, target int) {
	for source, name := range names {
		for target := 0; target < len(names) && sourceName.MatchString(name); target++ {
			if !strings.EqualFold(name, names[target]) && targetName.MatchString(names[target]) {
				return source, target
			}
		}
		if stem := firstName.FindStringSubmatch(name); stem != nil {
			nth := func(step byte) int {
				return slices.Index(names, name[:len(name)-1]+string(rune(name[len(name)-1]+step)))
			}
			if nth(1) >= 0 && nth(2) < 0 {
				return source, nth(1)
			}
		}
	}
	return -1, -1
}

func (c *columns) name(names []string, data []textio.Row) {
	if len(data) > 1 && textio.UsualWidth(data) == len(names)+1 && data[0].At(0) == "1" && data[1].At(0) == "2" && data[len(data)-1].At(0) == strconv.Itoa(len(data)) {
		names = slices.Insert(slices.Clone(names), 0, "") // R leaves its row names unnamed
	}
	c.header = names
	if source, target := ends(names); source >= 0 {
		c.source, c.target, c.named = source, target, true
	} else if len(names) > 2 && slices.Contains([]string{"", "id", "index"}, strings.ToLower(names[0])) {
		c.source, c.target = 1, 2
	}
	c.kind = textio.Column(names, "type")
}

func (c *columns) findWeight(d *draft, data []textio.Row) error {
	if d.unweighted() {
		return nil
	}
	if d.Weight != "" {
		if hasAttributes(data) {
			c.weight = 2
			return nil
		}
		if c.weight = textio.Column(c.header, d.Weight); c.weight < 0 || c.weight >= max(widest(data), len(c.header)) || c.weight == c.source || c.weight == c.target {
			return fmt.Errorf("--weight %s names no column beside the ends; the header is %q", d.Weight, c.header)
		}
		d.weightFound = true
		return nil
	}
	best := 0
	for j, name := range c.header {
		if rank := d.weightRank(name); rank > best {
			c.weight, best = j, rank
		}
	}
	if best > 0 && (c.weight == c.source || c.weight == c.target) {
		return fmt.Errorf("the header %q lacks two columns for an edge's ends before its weight; name them source and target, or pass --weight none", c.header)
	}
	if best > 0 {
		return nil
	}
	c.weight = max(c.source, c.target) + 1
	if c.header != nil && !slices.ContainsFunc(data, func(row textio.Row) bool { return textio.IsNumber(row.At(c.weight)) }) {
		if len(c.header) > 2 {
			d.Notef("no column is named weight and the one after the ends holds no numbers, so every edge weighs 1; see --weight")
			c.weight = -1
		}
	} else if c.weight < len(c.header) {
		d.Notef("column %q is taken for the weight; see --weight", c.header[c.weight])
	} else if widest(data) > 3 && !hasAttributes(data) {
		d.Notef("column 3 is taken for the weight, and later ones are ignored; see --weight")
	}
	if len(data) > 0 && !slices.ContainsFunc(data, func(row textio.Row) bool { return !isTimestamp(row.At(c.weight)) }) {
		d.Notef("column %d is taken for the weight but looks like a timestamp; if it is one, pass --weight none", c.weight+1)
	}
	return nil
}

func hasAttributes(data []textio.Row) bool {
	return len(data) > 0 && strings.HasPrefix(data[0].At(2), "{")
}

// isTimestamp accepts seconds and milliseconds from 1990 to 2033.
func isTimestamp(text string) bool {
	t, err := strconv.ParseFloat(text, 64)
	return err == nil && (6.3e8 < t && t < 2e9 || 6.3e11 < t && t < 2e12)
}

// isTable reports whether the first columns look like measurements, not vertices.
func (c *columns) isTable(data []textio.Row) bool {
	width := textio.UsualWidth(data)
	if c.named || width < 3 || hasAttributes(data) {
		return false
	}
	sources, targets, fractions, shared := map[string]bool{}, map[string]bool{}, 0, 0
	for _, row := range data {
		sources[row.At(c.source)], targets[row.At(c.target)] = true, true
		for _, end := range []string{row.At(c.source), row.At(c.target)} {
			if x, err := strconv.ParseFloat(strings.Replace(end, ",", ".", 1), 64); err == nil && x != float64(int64(x)) {
				fractions++
			}
		}
	}
	for label := range sources {
		if targets[label] {
			shared++
		}
	}
	if c.header == nil && width < 4 {
		return false
	}
	return 2*fractions > len(data) || c.header != nil && width >= 5 && shared < min(len(data)/4, 12)
}

// isAdjacencyMatrix looks for a square of numbers with a diagonal of zeros, with
// or without labels around it.
func isAdjacencyMatrix(sample []textio.Row) bool {
	n := len(sample)
	if n < 4 || len(sample[n-1].Fields) != n {
		return false
	}
	for i, row := range sample[1:] {
		if x, err := strconv.ParseFloat(row.At(i+1), 64); err != nil || x != 0 {
			return false
		}
	}
	return true
}
