package guess

// This file has the evidence of the readings that are not refused.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/textio"
)

func (g *guesser) hasHeader() bool { return g.Layout.Header != nil }

// outranks looks at a reading's own evidence only if its rival is likely.
func outranks(rival odds, own func() odds) bool { return rival >= likely && rival >= own() }

func (g *guesser) isNoSIF() bool {
	data := g.data()
	narrowest, widest := data.widths()
	hasTitledHeader := g.Skip > 0 && g.hasHeader()
	isFewLists := g.all.listsMany() && !data.most(hasKnownRelation) && len(g.all) < fewestForEvidence
	isWeighted := narrowest == widest && widest > 3 && !data.isText(3) && data.overlap(0, 3) == 0
	hasOtherEnds := g.Layout.Ends != Ends{0, 2}
	return hasTitledHeader || isFewLists || isWeighted || hasOtherEnds || outranks(g.matrix.odds, g.relationInMiddle)
}

func isLabels(row textio.Row) bool {
	return !slices.ContainsFunc(row.Fields, func(f string) bool { return f == "" || f[0] == '{' || f[0] == '#' || isFraction(f) })
}

// listsMany reports whether the rows are lists of distinct labels, and some is longer than any edge's row.
func (t table) listsMany() bool {
	return t.widest() > maxColumns && !slices.ContainsFunc(t, repeatsALabel)
}

func (g *guesser) isNoAdjacency() bool {
	all := g.all
	isTooShort := len(all) < 3 && !all.listsMany()
	if g.named || isTooShort || !all.isDistinct(0) {
		return true
	}
	fitsItsHeader := g.hasHeader() && all.widest() <= len(g.Layout.Header) && !all.isMutual()
	if fitsItsHeader || g.data().widest() < 3 || !all.every(isLabels) {
		return true
	}
	return outranks(max(g.matrix.odds, g.relationInMiddle().when(!g.isNoSIF())), g.adjacencyOdds)
}

func (g *guesser) adjacencyOdds() odds {
	all := g.all
	narrowest, widest := g.data().widths()
	// A neighbour is a vertex, and is listed once. A weight need be neither.
	vertices := all.labels(0, 1)
	known := all.every(func(row textio.Row) bool {
		return !repeatsALabel(row) && !slices.ContainsFunc(row.Fields, func(f string) bool { return !vertices[f] })
	})
	ragged, mutual := narrowest < widest, all.isMutual()
	tooUnevenForEdges := widest > 4 || widest > 3 && narrowest < 3
	unevenAndKnown := known && (widest > 3 || narrowest == 1 && len(all) > 3)
	return max(
		certain.when(mutual && ragged),
		likely.when(all.listsMany()),
		likely.when(mutual),
		likely.when(ragged && (tooUnevenForEdges || unevenAndKnown || all.isText(2))),
		possible.when(ragged && (known || narrowest == 1 || widest > 3)),
	)
}

func (g *guesser) isNoHypergraph() bool {
	return g.hasHeader() || g.Settings.Weight != "" || g.Layout.Ends != (Ends{0, 1}) || !g.data().every(isLabels)
}

// hyperedgeOdds is at most usual, so that any likely reading goes first.
func (g *guesser) hyperedgeOdds() odds {
	data := g.data()
	widths, numbers, fields := map[int]bool{}, 0, 0
	for _, row := range data {
		widths[len(row.Fields)] = true
		numbers += columnOf(row.Fields).count(isNumbers)
		fields += len(row.Fields)
	}
	if data.widest() < 4 || 0 < numbers && numbers < fields || 20*data.count(repeatsALabel) > len(data) {
		return none
	}
	// What follows the ends must be like them, as times and weights are not.
	further := data.labels(ints.Range(min(data.widest(), maxColumns))[3:]...)
	areVertices := shared(further, data.labels(0, 1, 2)) > 0
	return max(
		usual.when(data.listsMany() || len(widths) > 3 || len(widths) > 2 && areVertices),
		possible.when(len(widths) > 2 || len(widths) > 1 && areVertices),
	)
}

// SameLabel reports whether a column's name is a row's, perhaps as R respells it: X1 for 1,
// and a.b for "a b".
func SameLabel(column, row string) bool {
	letters := func(name string) string {
		return strings.TrimPrefix(strings.Map(func(c rune) rune {
			if unicode.IsLetter(c) || unicode.IsDigit(c) {
				return c
			}
			return -1
		}, textio.WholeSpelling(name)), "X")
	}
	return strings.EqualFold(letters(column), letters(row))
}

// Frame says which sides of a matrix have labels.
type Frame struct {
	Names    []string // of the columns, if the first row has them
	Labelled bool     // whether each row begins with its label
	Size     int
}

// FrameOf looks at the first rows of a matrix.
func FrameOf(rows []textio.Row, header *bool) (f Frame) {
	if len(rows) == 0 {
		return f
	}
	first, body := rows[0], table(rows[1:])
	isWord := func(field string) bool { return !textio.IsNumber(field) && (field == "" || !IsNoEntry(field)) }
	// Numbers name the columns if they count up, and a row more than the square follows.
	numbered := func(names []string) bool {
		return len(names) > 1 && CountsUp(columnOf(names), 0) && (len(body) >= len(names) || len(names) > 100)
	}
	named := len(first.Fields) > 1 && (first.At(0) == "" || slices.ContainsFunc(first.Fields[1:], isWord)) || numbered(first.Fields) ||
		len(body) > 0 && isWord(first.At(0)) && !body.isText(0)
	if header != nil {
		named = *header
	}
	if !named {
		_, hollow := table(rows).matrix(1)
		f.Labelled = table(rows).isText(0) || hollow && len(rows) > 3 && len(rows) < table(rows).widest() && CountsUp(rows, 0)
		if f.Size = table(rows).widest(); f.Labelled {
			f.Size--
		}
		return f
	}
	f.Names = first.Fields
	short := body.widest() > len(f.Names) // R leaves out the corner
	repeatsFirstName := len(body) > 0 && SameLabel(first.At(1), body[0].At(0)) && len(body) < len(f.Names)
	f.Labelled = short || first.At(0) == "" || body.isText(0) || repeatsFirstName
	if f.Labelled && !short {
		f.Names = f.Names[1:]
	}
	f.Size = len(f.Names)
	return f
}

func columnOf(fields []string) (rows table) {
	for j := range fields {
		rows = append(rows, textio.Row{Fields: fields[j : j+1]})
	}
	return rows
}

type matrixEvidence struct {
	odds  odds
	solid bool // whether it is symmetric, without a zero on its diagonal
}

func (g *guesser) measureMatrix() (m matrixEvidence) {
	rows := g.all
	for len(rows) > 2 && len(rows[0].Fields) == 1 {
		rows = rows[1:]
	}
	// Rows that are named as columns above them are no edges, even if they make no square.
	for i := 0; i < 2 && i+3 < len(rows); i++ {
		names, body := columnOf(rows[i].Fields).labels(0), rows[i+1:]
		numeric := slices.DeleteFunc(slices.Clone(body), func(row textio.Row) bool {
			return len(row.Fields) <= 2 || 2*columnOf(row.Fields).count(isNumbers) < len(row.Fields)
		})
		for j := range body[0].Fields {
			named := numeric.count(func(row textio.Row) bool { return names[row.At(j)] && !textio.IsNumber(row.At(j)) })
			m.odds = max(m.odds, certain.when(2*named > len(body) && named > 2 && body.isDistinct(j)))
		}
	}
	f, first := FrameOf(rows, g.Settings.Header), 0
	body := rows
	if f.Names != nil {
		body = rows[1:]
	}
	if f.Labelled {
		first = 1
	}
	if f.Size < 2 || len(body) == 0 || len(body) > f.Size || g.Rows.Notation != nil || body.isText(first+1) {
		return m
	}
	if g.Rows.Separator == textio.Blanks && body.most(func(row textio.Row) bool { return len(row.Fields) == 1 }) {
		return m // blanks cannot leave an entry empty
	}
	matching := false
	if f.Names != nil && f.Labelled {
		names, i := columnOf(f.Names).labels(0), -1
		matching = body.isDistinct(0) && body.every(func(row textio.Row) bool {
			i++
			return names[textio.WholeSpelling(row.At(0))] || i < f.Size && SameLabel(f.Names[i], row.At(0))
		})
	}
	symmetric, hollow := body.matrix(first)
	if narrowest, widest := body.widths(); !matching && (!symmetric && !hollow || narrowest < widest) {
		return m
	}
	above := len(g.all) - len(body)
	square := g.countRows(above+f.Size) == above+f.Size
	isMoreThanEdges := f.Names != nil || f.Size > 3 // three rows of three numbers may be edges
	m.solid = symmetric && square && (isMoreThanEdges || g.isArray) && body.hasFullDiagonal(first)
	binary := body.every(func(row textio.Row) bool {
		return !slices.ContainsFunc(row.Fields[first:], func(cell string) bool { return cell != "0" && cell != "1" })
	})
	m.odds = max(m.odds,
		certain.when(symmetric && square && g.isArray),
		certain.when(matching && body.isText(0) && len(body) > 1),
		certain.when(matching && square && (symmetric || f.Size > 4)),
		certain.when(symmetric && square && hollow && isMoreThanEdges),
		likely.when(square && (f.Size > 3 || f.Size == 3 && binary)),
		possible.when(square && f.Size == 3 && (hollow || matching)),
	)
	return m
}

// hasFullDiagonal reports whether no entry of the diagonal that starts in a column is 0 or missing.
func (t table) hasFullDiagonal(first int) bool {
	for i, row := range t {
		if cell(row, first+i) == 0 || IsNoEntry(row.At(first+i)) {
			return false
		}
	}
	return true
}

func (g *guesser) isNoTable() bool {
	return g.named || textio.UsualWidth(g.data()) < 3 || g.Target != g.Source+1 ||
		slices.ContainsFunc(g.data()[0].Fields, func(f string) bool { return strings.HasPrefix(f, "{") }) || outranks(g.matrix.odds, g.tableOdds)
}

// tableOdds weighs whether the columns of the ends are measurements, not vertices.
func (g *guesser) tableOdds() odds {
	data, ends, header := g.data(), g.Layout.Ends, g.Layout.Header
	width := textio.UsualWidth(data)
	fractionsIn := func(column int) int {
		return data.count(func(row textio.Row) bool { return isFraction(row.At(column)) })
	}
	fractions := fractionsIn(ends.Source) + fractionsIn(ends.Target)
	if 2*fractions > len(data) {
		return max(certain.when(header != nil || width > 3), possible)
	}
	if g.Settings.Weight != "" || header == nil && !data.isText(ends.after()) {
		return none
	}
	sources, targets := data.labels(ends.Source), data.labels(ends.Target)
	common := shared(sources, targets)
	repeats, _ := data.repeats(ends)
	loops := data.loops(ends.Source, ends.Target)
	things := header != nil && (vertexName.MatchString(g.Name(ends.Source)) || vertexName.MatchString(g.Name(ends.Target)) || header[ends.Source] == "0")
	measured := header != nil && !things && data.hasNumbers(ends.Source) && data.hasNumbers(ends.Target) && !data.isSorted(ends.Source)
	return max(
		likely.when(header != nil && width >= 5 && common < min(len(data)/4, 12)),
		likely.when(len(data) >= 8 && 3*repeats >= len(data) && (common == 0 && !things || 5*loops > len(data))), // categories
		likely.when(measured && common == 0 && len(data) > 4),
		possible.when(measured && len(data) > 4),
	)
}
