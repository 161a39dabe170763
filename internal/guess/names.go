package guess

// This file has the words by which a header says what a column holds.

import (
	"regexp"
	"slices"
	"strings"
)

var (
	sourceName = regexp.MustCompile(`(?i)^#? ?((source|src|from|origin|start|sender|tail|parent|ego)[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?|u|i|head|subject|:start_id.*)$`)
	targetName = regexp.MustCompile(`(?i)^((target|tgt|to|dst|dest|destination|end|receiver|recipient|head|child|alter|sink)[ _.-]?(node|vertex)?[ _.-]?(id|name|label)?|v|j|tail|object|:end_id.*)$`)
	firstName  = regexp.MustCompile(`(?i)^([a-z_ ]{2,})(1|[ _]a|(?-i:A))$`)

	// indexName is a column that numbers the rows.
	indexName = regexp.MustCompile(`(?i)^(|#|id|index|idx|no\.?|nr\.?|row[ _.]?(id|no|number|names?)|s?uid|fid|e(dge)?[ _.]?(id|no|index)|link[ _.]?(id|no)|unnamed: ?\d+(\.\d+)?|level_0|\.\.\.1)$`)
	// keyName and timeName are numbers that are no amounts.
	keyName  = regexp.MustCompile(`(?i)^(e?key|osmid|.*[ _.](id|key|index|code)|(.*[ _.])?id[ _.].*|.*(?-i:[a-z](Id|ID)))$`)
	timeName = regexp.MustCompile(`(?i)(^|[ _.])(timestamp|date|datetime|year|unixtime|epoch)s?$|^ts$`)
	// vertexName is a column of things, as opposed to measurements.
	vertexName = regexp.MustCompile(`(?i)^.?$|^.\d$|id$|node|vert|user|item|name|gene|protein|author|actor|person|left|right|row|col|from|source|src|target|first|second|head|tail`)
	// drawingName is a number that only says how Graphviz draws an edge.
	drawingName = regexp.MustCompile(`(?i)fontsize$|^(arrowsize|minlen|labelangle|labeldistance)$`)
	// madeUpName is what a program calls a first column that has no name.
	madeUpName = regexp.MustCompile(`^(V|X|Var|_c|[Cc]ol(umn)?[ _]?|field_?)[01]$`)
)

// opposites turn the name of an edge's one end into that of the other.
var opposites = [][2]string{
	{"from", "to"}, {"source", "target"}, {"src", "dst"}, {"start", "end"}, {"origin", "destination"}, {"origin", "dest"},
	{"init", "term"}, {"home", "away"}, {"left", "right"}, {"first", "second"}, {"fbus", "tbus"}, {"0", "1"}, {"1", "2"}, {" a", " b"},
}

// NamedEnds returns the columns that a header surely names as an edge's ends.
func NamedEnds(names []string) (ends Ends, found bool) {
	target := func(source string) int {
		return slices.IndexFunc(names, func(name string) bool { return !strings.EqualFold(name, source) && targetName.MatchString(name) })
	}
	for source, name := range names[:min(len(names), maxColumns)] {
		if sourceName.MatchString(name) && target(name) >= 0 {
			return Ends{Source: source, Target: target(name)}, true
		}
		if firstName.MatchString(name) && successor(names, name, 1) >= 0 && successor(names, name, 2) < 0 {
			return Ends{Source: source, Target: successor(names, name, 1)}, true
		}
	}
	return Ends{}, false
}

func namesEnds(names []string) bool {
	_, found := NamedEnds(names)
	return found
}

// successor finds, for a name such as node1, the column node2 or node3.
func successor(names []string, name string, step byte) int {
	return slices.Index(names, name[:len(name)-1]+string(rune(name[len(name)-1]+step)))
}

// areOpposite reports whether two names differ as from_bus and to_bus do.
func areOpposite(first, second string) bool {
	first, second = strings.ToLower(first), strings.ToLower(second)
	return slices.ContainsFunc(opposites, func(words [2]string) bool {
		return first != second && strings.Replace(first, words[0], words[1], 1) == second
	})
}

// IsIndex reports whether a column's name says that it numbers the rows.
func IsIndex(name string) bool { return indexName.MatchString(name) }

func isAmount(name string) bool {
	return !IsIndex(name) && !keyName.MatchString(name) && !timeName.MatchString(name) && !drawingName.MatchString(name)
}
