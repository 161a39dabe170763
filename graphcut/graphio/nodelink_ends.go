package graphio

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// resolve finds the node of each end: by its id, its label, or else its place in the list.
func (j *nodeLink) resolve() error {
	labelled, nodes := map[string]int{}, len(j.nodes)
	if len(j.rows) > 0 && len(j.rows) != nodes {
		return fmt.Errorf("the adjacency has %s for %s", phrase.Counted(len(j.rows), "row"), phrase.Counted(nodes, "node"))
	}
	for v := range nodes {
		labelled[j.captions[v]] = v
	}
	ends := slices.Clone(j.mentioned.labels)
	byLabel, byPlace, misplaced, unknown := true, len(j.rows) == 0, false, ""
	for i := range ends {
		if _, isRow := j.rows[i]; isRow {
			continue
		}
		ends[i] = j.idOf(ends[i])
		v, isID := j.names.find([]byte(ends[i]))
		_, isLabel := labelled[ends[i]]
		place, isNumber := textio.Natural(ends[i])
		byLabel, byPlace, misplaced = byLabel && isLabel, byPlace && isNumber && place < nodes, misplaced || isID && v != place
		if !isID {
			unknown = ends[i]
		}
	}
	if unknown != "" && !byLabel && byPlace && misplaced {
		j.Notef("the end %.40s is no node's id, so all ends are taken for places in the list of nodes; if they are ids, add that node", unknown)
	}
	vertices := make([]int32, len(ends))
	for i, name := range ends {
		v, isRow := j.rows[i]
		switch {
		case isRow:
		case unknown != "" && byLabel:
			v = labelled[name]
		case unknown != "" && byPlace:
			v, _ = textio.Natural(name)
		default:
			v = j.names.vertex([]byte(name))
		}
		vertices[i] = int32(v)
	}
	if len(j.rows) > 0 && j.way == undirected {
		j.way = listed // from both ends
	}
	for i := range j.attributes.pending {
		e := &j.attributes.pending[i]
		e.u, e.v, e.direction = vertices[e.u], vertices[e.v], j.way
	}
	if nodes > 0 {
		j.nodes.warn(j.draft)
	}
	return nil
}

// idOf names an end that is a whole node, as D3 leaves it after a layout.
func (j *nodeLink) idOf(end string) string {
	var node jsonObject
	if _, isID := j.names.find([]byte(end)); isID || !strings.HasPrefix(end, "{") || json.Unmarshal([]byte(end), &node) != nil {
		return end
	}
	return cmp.Or(node.name("id"), node.name("key"), node.name("index"), node.name("label"), node.name("name"), end)
}
