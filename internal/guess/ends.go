package guess

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// Ends are the columns of an edge's ends. If they are the same, it holds both: see [Joined].
type Ends struct{ Source, Target int }

func (e Ends) after() int { return max(e.Source, e.Target) + 1 }

func (e Ends) has(column int) bool { return column == e.Source || column == e.Target }

// Joined matches the name that Cytoscape gives an edge, such as "a (interacts with) b".
var Joined = regexp.MustCompile(`^(.+?) \([^()]+\) (.+)$`)

// GivenEnds returns the columns that the user names or numbers.
func GivenEnds(given [2]string, header []string, width int) (Ends, error) {
	ends := Ends{textio.Column(header, given[0]), textio.Column(header, given[1])}
	for i, column := range []int{ends.Source, ends.Target} {
		if column < 0 || column >= max(width, len(header)) {
			return ends, textio.Advise(fmt.Errorf("there is no column %q; %s", given[i], describe(header, width)), textio.SeeOption("Ends"))
		}
	}
	if ends.Source == ends.Target {
		return ends, textio.Advise(fmt.Errorf("the ends name the column %q twice", given[0]), textio.SeeOption("Ends"))
	}
	return ends, nil
}

func describe(header []string, width int) string {
	if header == nil {
		return fmt.Sprintf("the file has no header, and its columns are 1 to %d", width)
	}
	return fmt.Sprintf("the header is %.40q", header[:min(len(header), maxColumns)])
}

// AfterIndex returns the first two columns that do not number the rows.
func AfterIndex(header []string) Ends {
	first := 0
	for first+2 < len(header) && IsIndex(header[first]) {
		first++
	}
	return Ends{first, first + 1}
}

func (g *guesser) chooseEnds() (err error) {
	header, data := g.Layout.Header, g.data()
	g.Kind = slices.IndexFunc(header, func(name string) bool { return strings.EqualFold(name, "type") })
	if g.named = g.Settings.Ends[0] != ""; g.named {
		g.Layout.Ends, err = GivenEnds(g.Settings.Ends, header, data.widest())
		return err
	}
	if g.Layout.Ends, g.named = NamedEnds(header); g.named {
		return nil
	}
	columns := func(ends Ends, o odds) candidate[Ends] {
		words := "columns " + g.quoted(ends.Source) + " and " + g.quoted(ends.Target)
		return candidate[Ends]{ends, o, words, "Ends", g.Name(ends.Source) + "," + g.Name(ends.Target)}
	}
	first := AfterIndex(header)
	candidates := []candidate[Ends]{
		columns(first, usual),
		columns(Ends{0, 1}, possible.when(first.Source > 0 && header[0] != "" && (!CountsUp(data, 0) || data.overlap(0, 1) > data.overlap(1, 2)))),
		columns(Ends{0, 2}, g.relationInMiddle().when(first.Source == 0)),
		columns(Ends{1, 2}, max(g.tagFirst(), g.timeFirst())),
	}
	for j := range header[:min(len(header), maxColumns)] {
		if slices.ContainsFunc(header, func(name string) bool { return strings.HasSuffix(strings.ToLower(name), "interaction") }) &&
			data.every(func(row textio.Row) bool { return Joined.MatchString(row.At(j)) }) {
			candidates = slices.Insert(candidates, 0, columns(Ends{j, j}, certain))
		}
	}
	if ends, o := g.matchingColumns(first); o > none {
		candidates = append(candidates, columns(ends, o))
	}
	g.Layout.Ends = choose(&g.notes, "the ends are taken from", candidates...)
	isUnusual := g.Layout.Ends != first && g.Layout.Ends != Ends{0, 2}
	isPaired := header != nil && areOpposite(g.Name(g.Source), g.Name(g.Target)) && data.overlap(g.Source, g.Target) > 0.3
	g.named = isUnusual || isPaired
	return nil
}

// relations are SIF's own names for what joins two ends, and arrows.
var relations = regexp.MustCompile(`^(p[pdrm]|mp|rc|cr|gl|interacts[ _-]?with|<?[-=]+>?)$`)

func hasKnownRelation(row textio.Row) bool { return relations.MatchString(row.At(1)) }

// relationInMiddle weighs rows such as "a knows b".
func (g *guesser) relationInMiddle() odds {
	data := g.data()
	middle, left, right := data.labels(1), data.labels(0), data.labels(2)
	if len(right) == 0 || !data.isText(1) || overlap(middle, left) > 0 || overlap(middle, right) > 0 || strings.HasPrefix(data[0].At(2), "{") {
		return none
	}
	areShared := overlap(left, right) > 0
	return max(
		certain.when(data.most(hasKnownRelation)),
		likely.when(areShared && (data.isText(2) || len(middle) == 1 && len(data) > 2 && data.hasNumbers(0))),
		likely.when(len(middle) == 1 && len(data) > 1 && data.isText(2)),
		possible.when(areShared && 3*len(middle) <= len(data)),
	)
}

// tagFirst weighs rows without a header that begin with a letter, as in "e 1 2", or with
// their own number.
func (g *guesser) tagFirst() odds {
	data := g.data()
	if narrowest, _ := data.widths(); g.Layout.Header != nil || narrowest < 3 || len(data) < 3 || data.overlap(1, 2) == 0 || data.hasFractions(1, 2) {
		return none
	}
	counted, named := CountsUp(data, 0), data.isText(1) && data.isText(2) && data.overlap(0, 1) == 0
	return max(
		likely.when(named || len(data.labels(0)) == 1 && len(data[0].At(0)) == 1 && data.isText(0)),
		// A path or a list of parents counts up too, but then each label is a vertex.
		likely.when(counted && len(data) > 2*len(data.labels(1)) && data.overlap(1, 2) > max(0.5, 2*data.overlap(0, 1))),
		possible.when(counted && len(data) > 4 && !data.isDistinct(1) && data.overlap(1, 2) > 0.3),
		possible.when(counted && data.loops(0, 1) > data.loops(1, 2)),
	)
}

// timeFirst weighs a first column that only rises and is foreign to the next two, while those draw on the same labels.
// A list of contacts, "time i j", is like that.
func (g *guesser) timeFirst() odds {
	data := g.data()
	times, ends := data.labels(0), data.labels(1, 2)
	if narrowest, _ := data.widths(); narrowest < 3 || len(times) < fewestForEvidence || !data.rises(0) || data.hasFractions(1, 2) {
		return none
	}
	if data.overlap(1, 2) < 0.3 || data.loops(1, 2) > 0 || g.Settings.Weight == "3" {
		return none
	}
	common := shared(times, ends)
	repeats, _ := data.repeats(Ends{1, 2})
	return max(likely.when(10*common < len(times) && repeats > 0 && !g.hasHeader()), possible.when(2*common < len(times)))
}

// matchingColumns finds two columns under a header that share more labels than the first do.
func (g *guesser) matchingColumns(first Ends) (best Ends, bestOdds odds) {
	header, data := g.Layout.Header[:min(len(g.Layout.Header), maxColumns)], g.data()
	labels := make([]map[string]bool, len(header))
	for j, name := range header {
		if !timeName.MatchString(name) && !strings.Contains(strings.ToLower(name), "time") && weightRank(name) == 0 && !data.hasFractions(j, j) {
			labels[j] = data.labels(j)
		}
	}
	usualOverlap := data.overlap(first.Source, first.Target)
	for i := range header {
		for j := i + 1; j < len(header); j++ {
			common, paired := overlap(labels[i], labels[j]), areOpposite(header[i], header[j]) && !textio.IsNumber(header[i])
			if common <= usualOverlap || min(len(labels[i]), len(labels[j])) < 3 {
				continue
			}
			// Numbered measurements, such as V1 to V60, pair up as well.
			followsTarget := func(name string) bool { return areOpposite(header[j], name) }
			paired = paired && !slices.ContainsFunc(header[j+1:], followsTarget) && successor(header, header[j], 1) < 0
			if o := max(
				likely.when(usualOverlap == 0 && (paired || common > 0.4 && data.isText(i) && len(labels[i]) > 4)),
				possible.when(paired && common > 0.3),
			); o > bestOdds {
				best, bestOdds = Ends{i, j}, o
			}
		}
	}
	return best, bestOdds
}

// doubtSides warns of two kinds of thing, such as user_id and item_id, that share numbers.
func (g *guesser) doubtSides() {
	isKey := func(column int) bool { return keyName.MatchString(g.Name(column)) && g.data().hasNumbers(column) }
	if !g.named && !g.Layout.Bipartite && isKey(g.Source) && isKey(g.Target) && g.data().overlap(g.Source, g.Target) > 0 {
		g.note(fmt.Sprintf("a label in both %s and %s is taken for one vertex", g.quoted(g.Source), g.quoted(g.Target)),
			textio.SetOption("for two", "Bipartite", "true"))
	}
}
