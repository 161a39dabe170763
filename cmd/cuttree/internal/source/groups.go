package source

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/table"
	"github.com/cuttree/cuttree/internal/ints"
)

// grouping has the columns of each element, and the elements' names.
type grouping struct {
	names   []string
	columns [][]int
}

func ungrouped(names []string) grouping {
	return grouping{names, ints.Singletons(ints.Range(len(names)))}
}

func (f *File) hasGroups() bool { return f.isSet("Group") || f.isSet("GroupBy") }

// groupsByName puts the columns that are given the same name together, in the order of their first.
func groupsByName(names []string) grouping {
	var g grouping
	place := map[string]int{}
	for column, name := range names {
		if _, seen := place[name]; !seen {
			place[name] = len(g.names)
			g.names = append(g.names, name)
			g.columns = append(g.columns, nil)
		}
		g.columns[place[name]] = append(g.columns[place[name]], column)
	}
	return g
}

// grouping returns that of a table's chosen columns. A column in no group is an element by itself.
func (f *File) grouping(t *table.Table) (grouping, error) {
	labels := t.Labels()
	if !f.hasGroups() {
		return ungrouped(labels), nil
	}
	groupOf, err := f.groupsByPattern(labels)
	if err != nil {
		return grouping{}, err
	}
	isListed := make([]bool, len(labels))
	for _, text := range f.Group {
		name, columns, err := parseGroup(text, t)
		if err != nil {
			return grouping{}, err
		}
		for _, j := range columns {
			if isListed[j] {
				return grouping{}, failure.Misuse("Group", fmt.Sprintf("has the column %q twice", labels[j]))
			}
			isListed[j] = true
			groupOf[j] = name
		}
	}
	names := make([]string, len(labels))
	for j, label := range labels {
		if groupOf[j] == "" && slices.Contains(groupOf, label) {
			return grouping{}, fmt.Errorf("%q names both a group and a column outside it", label)
		}
		names[j] = cmp.Or(groupOf[j], label)
	}
	return groupsByName(names), nil
}

// groupsByPattern returns the name of each column's group, which is empty if it has none.
func (f *File) groupsByPattern(labels []string) ([]string, error) {
	groupOf := make([]string, len(labels))
	if f.GroupBy == "" {
		return groupOf, nil
	}
	pattern, err := regexp.Compile(f.GroupBy)
	if err != nil {
		return nil, failure.Misuse("GroupBy", "takes a regular expression: "+err.Error())
	}
	for j, label := range labels {
		if match := pattern.FindStringSubmatch(label); match != nil {
			groupOf[j] = match[min(1, len(match)-1)]
		}
	}
	if slices.Max(groupOf) == "" {
		return nil, failure.About("GroupBy", fmt.Sprintf("matches no column; they are %.300s", strings.Join(labels, ", ")))
	}
	return groupOf, nil
}

// parseGroup reads NAME=COLUMNS, and returns their places among the chosen ones.
func parseGroup(text string, t *table.Table) (name string, places []int, _ error) {
	name, list, _ := strings.Cut(text, "=")
	name = strings.TrimSpace(name)
	items, err := csv.NewReader(strings.NewReader(list)).Read()
	if err != nil || name == "" {
		return "", nil, failure.Misuse("Group", fmt.Sprintf("takes NAME=COLUMN,COLUMN,…, not %q", text))
	}
	columns, err := t.Find(items)
	if err != nil {
		return "", nil, err
	}
	for _, j := range columns {
		place := slices.Index(t.Columns, j)
		if place < 0 {
			return "", nil, fmt.Errorf("the group %q has the column %q, which is left out", name, t.Names[j])
		}
		places = append(places, place)
	}
	return name, places, nil
}
