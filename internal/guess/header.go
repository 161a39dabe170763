package guess

// The first rows of an edge list may be titles, a header, or counts of what follows.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// maxPreamble is how many rows of titles and header may precede the edges.
const maxPreamble = 10

// opening is how a file begins.
type opening struct {
	rows     int  // that are no edges
	names    bool // whether the last of them names the columns
	vertices int  // that they declare
}

// readRemarks reads the first line of a KONECT file, such as "% bip unweighted".
func (g *guesser) readRemarks() {
	if len(g.remarks) > 0 && g.remarks[0].Line == 1 {
		if words := strings.Fields(strings.Join(g.remarks[0].Fields, " ")); len(words) == 2 {
			g.Layout.Bipartite = words[0] == "bip"
			g.Directed = g.Directed || words[0] == "asym"
		}
	}
}

func (g *guesser) chooseHeader() {
	g.Sample = g.all
	remark, remarked := g.commentedHeader()
	if len(g.all) == 0 || g.deniesHeader() {
		return
	}
	first, headings := g.all[0], g.preamble()
	header := opening{rows: max(headings, 1), names: true}
	last := g.all[header.rows-1]
	if rest := g.all[header.rows:]; len(last.Fields) < 2 || len(rest) > 0 && len(last.Fields) > rest.widest()+1 && !namesEnds(last.Fields) {
		header.names = false
	}
	counts, countOdds := g.counts(headings)
	asked := g.Settings.Header != nil && (!remarked || headings > 0 || countOdds > none)
	chosen := choose(&g.notes, fmt.Sprintf("line %d is taken for", g.all[max(counts.rows, header.rows)-1].Line),
		candidate[opening]{counts, max(countOdds, certain.when(asked && countOdds == likely)), "the numbers of vertices and edges", "Header", "true"},
		candidate[opening]{header, max(
			certain.when(asked || headings > 0 && (!header.names || namesEnds(last.Fields) || last.At(0) == "" || g.flagsName(last.Fields))),
			likely.when(headings > 0),
			g.madeUpHeader(),
			possible.when(headings == 0 && !remarked && g.isAlone(first)),
		), "a header", "Header", "true"},
		candidate[opening]{opening{}, usual, "an edge", "Header", "false"},
	)
	g.Skip, g.Sample, g.Vertices = chosen.rows, g.all[chosen.rows:], chosen.vertices
	if chosen.names {
		g.Layout.Header, chosen.rows = last.Fields, chosen.rows-1
		g.nameRowNames()
	} else if remarked {
		g.Layout.Header = remark.Fields
		if ends, found := NamedEnds(remark.Fields); found && ends.after() != 2 && g.Settings.Header == nil {
			g.note(fmt.Sprintf("the comment on line %d is taken for a header", remark.Line),
				textio.SetOption("if it is none", "Header", "false"))
		}
	}
	for _, row := range g.all[:min(chosen.rows, headings)] {
		g.note(fmt.Sprintf("line %d is taken for a title and skipped", row.Line))
	}
}

// flagsName reports whether the user has named one of these columns.
func (g *guesser) flagsName(names []string) bool {
	flags := []string{g.Settings.Ends[0], g.Settings.Ends[1], g.Settings.Weight}
	for _, item := range g.Columns {
		first, _, _ := strings.Cut(item, ":")
		flags = append(flags, first)
	}
	return slices.ContainsFunc(flags, func(name string) bool {
		return name != "" && !textio.IsNumber(name) && textio.Column(names, name) >= 0
	})
}

// commentedHeader finds a comment that names each column, as in "# id source target".
func (g *guesser) commentedHeader() (header textio.Row, found bool) {
	width := textio.UsualWidth(g.all)
	for _, row := range slices.Backward(g.remarks) {
		if strings.HasSuffix(row.At(0), ":") {
			row.Fields = row.Fields[1:]
		}
		if len(row.Fields) != width || slices.ContainsFunc(row.Fields, textio.IsNumber) {
			continue
		}
		namesKey := width > 2 && (IsIndex(row.At(0)) || keyName.MatchString(row.At(0)))
		namesWeight := width > 2 && slices.ContainsFunc(row.Fields[2:], func(name string) bool { return weightRank(name) > 0 })
		if namesEnds(row.Fields) || g.flagsName(row.Fields) || namesKey || namesWeight {
			return row, true
		}
	}
	return header, false
}

// preamble returns how many leading rows differ from the edges below them.
func (g *guesser) preamble() (rows int) {
	for i, row := range g.all[:min(len(g.all), maxPreamble)] {
		if later := g.all[i+1:]; isHeading(row, later) || g.flagsName(row.Fields) && isStranger(row, later) {
			if rows = i + 1; namesEnds(row.Fields) {
				break
			}
		} else if !isStranger(row, later) || len(row.Fields) == textio.UsualWidth(g.all) && textio.IsNumber(row.At(2)) {
			break
		}
	}
	return rows
}

// titles returns how many leading rows are a phrase alone above a matrix.
func (g *guesser) titles() (rows int) {
	for g.Layout.Shape == Matrix && rows+1 < len(g.all) && len(g.all[rows].Fields) == 1 && !textio.IsNumber(g.all[rows].At(0)) {
		rows++
	}
	return rows
}

// isStranger reports whether a row begins with words that are not vertices later on.
func isStranger(row textio.Row, later table) bool {
	return !slices.ContainsFunc(row.Fields[:min(len(row.Fields), 2)], func(label string) bool {
		return label != "" && (textio.IsNumber(label) || slices.ContainsFunc(later, func(other textio.Row) bool {
			return (other.At(0) == label || other.At(1) == label) && !namesEnds(other.Fields)
		}))
	})
}

// isHeading reports whether a row is a title or a header, by how it differs from
// the rows below.
func isHeading(row textio.Row, later table) bool {
	switch {
	case len(row.Fields) > 2 && namesEnds(row.Fields) && !slices.ContainsFunc(row.Fields, textio.IsNumber):
		return true
	case len(row.Fields) > 2 && row.At(0) == "" && len(later) > 0 && later[0].At(0) != "": // above an index
		return true
	case !isStranger(row, later) || len(later) == 0:
		return len(later) == 0 && len(row.At(0)) > 1 && namesEnds(row.Fields)
	case len(row.Fields) == 1 || row.At(0) == "" || namesEnds(row.Fields) && !textio.IsNumber(row.At(2)):
		return true
	}
	later = later[min(len(later)/2, maxPreamble):] // past any further headings
	for j, name := range row.Fields[:min(len(row.Fields), textio.UsualWidth(later))] {
		hasNumber := func(other textio.Row) bool { return textio.IsNumber(other.At(j)) || j >= 2 && other.At(j) == "" }
		if name != "" && !textio.IsNumber(name) && later.every(hasNumber) {
			return len(row.Fields) != 3 || !textio.IsNumber(row.At(2))
		}
	}
	return false
}

// madeUpHeader weighs a first row such as 0,1,2 or V1,V2, which pandas and R write above
// columns without names.
func (g *guesser) madeUpHeader() odds {
	first, rest := g.all[0], g.all[1:]
	if len(first.Fields) < 2 || len(first.Fields) != textio.UsualWidth(rest) {
		return none
	}
	if name := first.At(0); madeUpName.MatchString(name) && successor(first.Fields, name, 1) == 1 && !textio.IsNumber(first.At(2)) {
		return likely.when(isStranger(first, rest))
	}
	for j, name := range first.Fields {
		if name != strconv.Itoa(j) {
			return none
		}
	}
	// As an edge, it would be spelled like the rows below, and its vertex 0 would recur.
	for j := range first.Fields {
		if len(rest) > 1 && rest.every(func(row textio.Row) bool { _, plain := textio.Natural(row.At(j)); return !plain }) {
			return likely
		}
	}
	repeated := slices.ContainsFunc(rest, func(row textio.Row) bool { return row.At(0) == "0" && row.At(1) == "1" })
	alone := len(first.Fields) > 2 && !rest.labels(0)["0"] && !rest.labels(1)["0"]
	isPlainList := g.Rows.Separator == textio.Blanks || g.Rows.Separator == '\t' && len(first.Fields) == 2
	isExport := g.Rows.Notation == nil && !isPlainList
	return possible.when(isExport || repeated || alone)
}

// isAlone reports whether a row is words that appear nowhere else in the file.
func (g *guesser) isAlone(first textio.Row) (alone bool) {
	if alone = len(g.all) > 2 && !textio.IsNumber(first.At(0)) && !textio.IsNumber(first.At(2)); alone {
		g.scan(func(i int, row *textio.Rows) bool {
			alone = i == 0 || !slices.ContainsFunc(row.Fields, func(label []byte) bool { return string(label) == first.At(0) || string(label) == first.At(1) })
			return alone
		})
	}
	return alone
}

// counts weighs the numbers of vertices and edges after so many rows: "n m", "m n",
// "n n m", or n and m on a line each.
func (g *guesser) counts(titles int) (opening, odds) {
	var numbers []int
	start := opening{rows: titles}
	for start.rows < len(g.all)-1 && len(numbers) < 2 && (numbers == nil || len(g.all[start.rows].Fields) == 1) {
		for _, field := range g.all[start.rows].Fields {
			n, ok := textio.Natural(field)
			if numbers = append(numbers, n); !ok {
				return opening{}, none
			}
		}
		start.rows++
	}
	if len(numbers) == 3 && numbers[0] == numbers[1] {
		numbers = numbers[1:]
	}
	if len(numbers) == 0 || len(numbers) > 2 {
		return opening{}, none
	}
	rest, largest := g.all[start.rows:], 0
	for _, row := range rest {
		u, _ := textio.Natural(row.At(0))
		v, _ := textio.Natural(row.At(1))
		largest = max(largest, u, v)
	}
	narrowest, _ := rest.widths()
	standsOut := len(g.all[titles].Fields) < narrowest || rest.isText(0)
	if len(numbers) == 1 {
		start.vertices = numbers[0]
		return start, likely.when(standsOut && largest <= numbers[0])
	}
	for _, order := range [][2]int{{0, 1}, {1, 0}} {
		n, m := numbers[order[0]], numbers[order[1]]
		if largest > n || n > 2*largest+2 && !standsOut || 2*m < len(rest) {
			continue
		}
		// Some files list each edge from both ends, and count it once.
		if rows := g.countRows(start.rows+2*m) - start.rows; rows == m || rows == 2*m && standsOut {
			start.vertices = n
			return start, max(likely.when(standsOut || m > n+1 && n-largest < 2 || m >= 10), possible.when(m > 1))
		}
	}
	return start, possible.when(standsOut && len(rest) > 2)
}

// nameRowNames mends a header that is one name short, as R writes it above row names.
func (g *guesser) nameRowNames() {
	data, names := g.data(), g.Layout.Header
	if len(data) < 2 || textio.UsualWidth(data) != len(names)+1 || !data.isDistinct(0) {
		return
	}
	counted := CountsUp(data, 0) && data[0].At(0) == "1"
	path := data.every(func(row textio.Row) bool {
		u, _ := textio.Natural(row.At(0))
		return row.At(1) == strconv.Itoa(u+1)
	})
	endsFollow := data.overlap(1, 2) > 0 && data.overlap(0, 1) == 0
	rowNames := max(certain.when(counted && !path), likely.when(counted || len(names) > 2 || endsFollow))
	if choose(&g.notes, "the header is one name short, and the first column is taken for",
		candidate[bool]{false, usual, "an end", "Ends", "1,2"},
		candidate[bool]{true, rowNames, "row names", "Ends", "2,3"},
	) {
		g.Layout.Header = slices.Insert(slices.Clone(names), 0, "")
	}
}
