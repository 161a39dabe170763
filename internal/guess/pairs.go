package guess

import (
	"slices"

	"github.com/cuttree/cuttree/internal/textio"
)

// Pairs finds the two columns of a list of pairs, whose labels are known beforehand.
func Pairs(notes *[]*textio.Problem, rows []textio.Row, header *bool, given [2]string, isLabel func(string) bool) (ends Ends, hasHeader bool, err error) {
	data, ends := table(rows), Ends{0, 1}
	if len(data) == 0 {
		return ends, false, nil
	}
	var names []string
	first := data[0].Fields
	isPair := isLabel(data[0].At(0)) && isLabel(data[0].At(1))
	namesGivenEnd := slices.Contains(first, given[0]) && !textio.IsNumber(given[0])
	hasNames := !isPair && (data[0].At(0) == "" || namesEnds(first) || namesGivenEnd)
	if header != nil {
		hasNames = *header
	}
	if hasNames {
		names, data = first, data[1:]
		if textio.UsualWidth(data) == len(names)+1 && data.isDistinct(0) && data.hasNumbers(0) { // R's row names
			names = slices.Insert(slices.Clone(names), 0, "")
		}
	}
	if given[0] != "" {
		ends, err = GivenEnds(given, names, data.widest())
		return ends, names != nil, err
	}
	if named, found := NamedEnds(names); found {
		return named, true, nil
	}
	if names != nil {
		return AfterIndex(names), true, nil
	}
	indexed := CountsUp(data, 0) && data.every(func(row textio.Row) bool { return isLabel(row.At(1)) && isLabel(row.At(2)) })
	return choose(notes, "the pairs are taken from",
		candidate[Ends]{ends, usual.when(data.every(func(row textio.Row) bool { return isLabel(row.At(0)) }) || !indexed), "columns 1 and 2", "Ends", "1,2"},
		candidate[Ends]{Ends{1, 2}, possible.when(indexed), "columns 2 and 3, after an index", "Ends", "2,3"},
	), false, nil
}
