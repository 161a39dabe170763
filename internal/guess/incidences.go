package guess

// A hypergraph may be kept as its incidences: as pairs of a hyperedge and a vertex, or as a matrix.

import (
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

var (
	hyperedgeName = regexp.MustCompile(`(?i)^((hyper)?edges?|nets?)[ _.-]?(id|name|label)?$`)
	memberName    = regexp.MustCompile(`(?i)^(nodes?|vertex|vertices|pins?)[ _.-]?(id|name|label)?$`)
)

// namedIncidences returns the columns that a header names as those of a hyperedge and of a vertex.
func namedIncidences(names []string) (_ Ends, found bool) {
	names = names[:min(len(names), maxColumns)]
	ends := Ends{slices.IndexFunc(names, hyperedgeName.MatchString), slices.IndexFunc(names, memberName.MatchString)}
	return ends, ends.Source >= 0 && ends.Target >= 0
}

// incidenceOdds cannot tell pairs without a header from the edges of a graph, unless a name is in both columns.
func (g *guesser) incidenceOdds() odds {
	data := g.data()
	if ends, named := namedIncidences(g.Layout.Header); named {
		// A list of edges or of cells may have such a header too, but gives each edge one row.
		return certain.when(!data.isDistinct(ends.Source))
	}
	arePairs := len(data) >= fewestForEvidence && data.every(func(row textio.Row) bool { return len(row.Fields) == 2 })
	if !arePairs || data.isDistinct(0) || data.isDistinct(1) {
		return none
	}
	return possible.when(data.overlap(0, 1) == 0 || data.hasNumbers(0))
}

func (g *guesser) layOutIncidences() (err error) {
	if err := g.doubtHeader(); err != nil {
		return err
	}
	if g.Layout.Weight, err = g.statedWeight(); err != nil {
		return err
	}
	header := g.Layout.Header
	ends, named := namedIncidences(header)
	if !named {
		ends = AfterIndex(header)
	}
	if g.Columns != nil {
		spans, err := g.statedColumns()
		if err != nil {
			return err
		}
		if len(spans) != 2 || spans[0] == spans[1] || spans[0].First != spans[0].Last || spans[1].First != spans[1].Last {
			return textio.Advise(errors.New("incidences have two columns: first the hyperedge's, and then the vertex's"),
				textio.SeeOption("Columns"))
		}
		ends = Ends{spans[0].First, spans[1].First}
	} else if g.Settings.Weight == "" && g.data().widest() > ends.after() {
		g.text.Warn(errors.New("the columns after a hyperedge and its vertex are not used"),
			textio.SetOption("if one has the hyperedges' weights", "Weight", ""), textio.SetOption("for two others", "Columns", ""))
	}
	g.Layout.Ends = ends
	return nil
}

// Incidence reads an entry of an incidence matrix: 0 or 1, true or false, or nothing.
func Incidence(entry string) (isMember, ok bool) {
	switch {
	case entry == "" || entry == "0" || strings.EqualFold(entry, "false"):
		return false, true
	case entry == "1" || strings.EqualFold(entry, "true"):
		return true, true
	}
	x, err := strconv.ParseFloat(strings.Replace(entry, ",", ".", 1), 64)
	return x == 1, err == nil && (x == 0 || x == 1)
}

func isNoIncidence(entry string) bool {
	_, ok := Incidence(entry)
	return !ok
}

// zeroOneOdds allows for labels in the first row and the first column.
func (g *guesser) zeroOneOdds() odds {
	body := g.all[min(len(g.all), 1):]
	areEntries := body.every(func(row textio.Row) bool { return !slices.ContainsFunc(row.Fields[1:], isNoIncidence) })
	return likely.when(areEntries && slices.ContainsFunc(body, repeatsALabel))
}

// layOutIncidenceMatrix finds labels in the first row or column if that holds anything but entries.
func (g *guesser) layOutIncidenceMatrix() (err error) {
	if len(g.all) == 0 {
		return nil
	}
	if at := g.loneWords(); !g.hasHeader() && !g.deniesHeader() && slices.ContainsFunc(g.all[at].Fields[1:], isNoIncidence) {
		g.takeHeader(at)
	}
	data := g.data()
	if g.hasHeader() && data.widest() == len(g.Layout.Header)+1 { // R leaves out the corner
		g.Layout.Header = slices.Insert(slices.Clone(g.Layout.Header), 0, "")
	}
	g.measureWidth()
	hasCorner := g.hasHeader() && g.Layout.Header[0] == ""
	if hasCorner || slices.ContainsFunc(data, func(row textio.Row) bool { return isNoIncidence(row.At(0)) }) {
		g.Names = 0
	}
	if g.Layout.Shape == OneHot {
		if g.Layout.Weight, err = g.statedWeight(); err != nil {
			return err
		}
	}
	g.Members = []textio.Span{{First: g.Names + 1, Last: textio.ToTheEnd}}
	if g.Columns != nil {
		g.Members, err = g.statedColumns()
	}
	return err
}

// measureWidth reads the first row again, since a sample has only the start of a long one.
func (g *guesser) measureWidth() {
	g.Width = len(g.Layout.Header)
	if !g.hasHeader() {
		g.Width = g.data().widest()
	}
	if g.Width < textio.SampledFields {
		return
	}
	rows := textio.NewRows(g.text.Preview(), g.Rows.Dialect)
	for range max(g.Skip, 1) {
		rows.Next()
	}
	if g.hasHeader() {
		g.Layout.Header = rows.Keep().Fields
	}
	g.Width = len(rows.Fields)
}
