package guess

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

// weightNames are in rising order of fit.
var weightNames = [...]string{"value", "capacity", "weights", "weight"}

// weightRank says how well a name fits the weight. Higher is better, and 0 is not at all.
func weightRank(name string) int {
	return slices.IndexFunc(weightNames[:], func(known string) bool { return strings.EqualFold(name, known) }) + 1
}

// Unweighted reports whether the user's choice of weight is none.
func Unweighted(wanted string) bool { return strings.EqualFold(wanted, "none") }

const weightSubject = "the weight is taken to be"

func (g *guesser) chooseWeight() error {
	header, data, wanted := g.Layout.Header, g.data(), g.Settings.Weight
	width, next := max(data.widest(), len(header)), g.Layout.Ends.after()
	dictionary := -1
	if len(data) > 0 {
		dictionary = slices.IndexFunc(data[0].Fields, func(field string) bool {
			return strings.HasPrefix(field, "{'") || strings.HasPrefix(field, `{"`) || field == "{}"
		})
	}
	switch column := textio.Column(header, wanted); {
	case Unweighted(wanted):
		g.Layout.Weight = -1
		return nil
	case wanted != "" && column >= 0 && column < width && !g.Layout.Ends.has(column) && column != dictionary:
		g.Layout.Weight = column
		return nil
	case wanted != "" && dictionary >= 2:
		g.Layout.Weight, g.Attributes = dictionary, true
		return nil
	case wanted != "":
		return textio.Advise(fmt.Errorf("the weight %s names no column other than the ends; %s", wanted, describe(header, width)),
			textio.SeeOption("Weight"))
	}

	column := func(j int, o odds) candidate[int] {
		return candidate[int]{j, o, "column " + g.quoted(j), "Weight", g.Name(j)}
	}
	var candidates []candidate[int]
	for j, name := range header {
		if weightRank(name) > 0 {
			candidates = append(candidates, column(j, likely))
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate[int]) int { return weightRank(header[b.answer]) - weightRank(header[a.answer]) })
	if len(candidates) > 0 && g.Layout.Ends.has(candidates[0].answer) && !g.named {
		return textio.Advise(fmt.Errorf("%s, which lacks two columns for an edge's ends before its weight", describe(header, width)),
			textio.SeeOption("Ends"),
			textio.SetOption("for no weights", "Weight", "none"))
	}
	if candidates = slices.DeleteFunc(candidates, func(c candidate[int]) bool { return g.Layout.Ends.has(c.answer) }); len(candidates) > 0 {
		g.Layout.Weight = choose(&g.notes, weightSubject, candidates...)
		return nil
	}

	// No name fits, so the column after the ends is the weight unless it holds something else.
	_, keyed := data.repeats(g.Layout.Ends)
	named := next < len(header) && !textio.IsNumber(header[next]) && !madeUpName.MatchString(header[0])
	nextOdds := usual
	switch {
	case named && (!data.hasNumbers(next) || !isAmount(header[next])):
		nextOdds = none
	case !named && keyed && width > next+1:
		nextOdds = possible
	}
	candidates = append(candidates, column(next, nextOdds))
	if dictionary >= 2 && (dictionary == next || nextOdds < usual) {
		candidates = append(candidates, column(dictionary, certain))
	} else if !named && keyed && width > next+1 && data.hasNumbers(next+1) {
		candidates = append(candidates, column(next+1, likely))
	}
	unit := candidate[int]{-1, usual.when(nextOdds == none), "1 for every edge", "Weight", "none"}
	for j := range min(width, maxColumns) {
		if !g.Layout.Ends.has(j) && j != next && j != g.Kind && (j < len(header) && isAmount(header[j]) || j > next && j >= len(header)) {
			candidates = append(candidates, column(j, possible.when(data.hasNumbers(j))))
		}
	}
	unit.odds = max(unit.odds, possible.when(named || keyed || data.every(func(row textio.Row) bool { return isTimestamp(row.At(next)) })))
	candidates = append(candidates, unit, column(next, possible.when(named && next != g.Kind)))
	g.Layout.Weight = choose(&g.notes, weightSubject, candidates...)
	g.Attributes = g.Layout.Weight == dictionary && dictionary >= 0
	return nil
}

// Attributes chooses the weight among the attributes of a file's edges. One attribute
// serves the whole file.
type Attributes struct {
	// Wanted is the user's choice, if any.
	Wanted string

	byRank [len(weightNames) + 1]string // the names seen; the first is any other amount
}

// Rank says how well a name fits the weight. Higher is better, and 0 is not at all.
func (a *Attributes) Rank(name string) int {
	switch {
	case a.Wanted == "":
		return weightRank(name)
	case strings.EqualFold(name, a.Wanted) && !Unweighted(a.Wanted):
		return 1
	}
	return 0
}

// Saw records that an edge has an attribute, and returns its rank.
func (a *Attributes) Saw(name, value string) (rank int) {
	if rank = a.Rank(name); a.byRank[rank] == "" && (rank > 0 || a.Wanted == "" && textio.IsNumber(value) && isAmount(name)) {
		a.byRank[rank] = name
	}
	return rank
}

// Choose returns the weight's name and rank, or "" and 0, and adds its warning to notes.
func (a *Attributes) Choose(notes *[]*textio.Problem) (name string, rank int) {
	var candidates []candidate[int]
	for rank, name := range slices.Backward(a.byRank[1:]) {
		candidates = append(candidates, candidate[int]{rank + 1, likely.when(name != ""), fmt.Sprintf("the attribute %q", name), "Weight", name})
	}
	if !slices.ContainsFunc(candidates, func(c candidate[int]) bool { return c.odds > none }) {
		candidates = []candidate[int]{
			{0, usual, "1 for every edge", "Weight", "none"},
			{-1, possible.when(a.byRank[0] != ""), fmt.Sprintf("the attribute %.40q", a.byRank[0]), "Weight", a.byRank[0]},
		}
	}
	if rank = choose(notes, weightSubject, candidates...); rank == 0 {
		return "", 0
	}
	return a.byRank[rank], rank
}
