package graphio

// Two kinds of JSON hold hypergraphs. The Hypergraph Interchange Format lists "incidences", each of an
// edge and a node, and may describe both under "nodes" and "edges". XGI has the nodes of each edge under
// "edge-dict", and describes them under "node-data" and "edge-data".

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/cuttree/cuttree/internal/phrase"
	"github.com/cuttree/cuttree/internal/textio"
)

// incidences is what the JSON says of hyperedges. It counts only if the file turns out to have them.
type incidences struct {
	found          Format
	nodes, edges   typedNames
	hyperedges     []pendingHyperedge
	labels         map[int]attribute
	weighed, aimed bool // whether an incidence has a weight of its own, or a direction
}

func (h *incidences) edge(id jsonID) *pendingHyperedge {
	e := h.edges.of(id)
	if e == len(h.hyperedges) {
		h.hyperedges = append(h.hyperedges, pendingHyperedge{})
	}
	return &h.hyperedges[e]
}

// jsonID is the label of an id, and whether the id is a string.
type jsonID struct {
	name   string
	isText bool
}

func (o jsonObject) id(key string) jsonID {
	return jsonID{o.name(key), bytes.HasPrefix(o[key], []byte(`"`))}
}

// typedNames looks for ids such as 1 and "1", which differ in HIF but would have one label.
type typedNames struct {
	names
	isText  []bool // as each was first written
	twoWays string // the first number that comes in both ways
}

func (t *typedNames) of(id jsonID) int {
	i := t.vertex([]byte(id.name))
	if i == len(t.isText) {
		t.isText = append(t.isText, id.isText)
	}
	if t.isText[i] != id.isText && t.twoWays == "" && textio.IsNumber(id.name) {
		t.twoWays = id.name
	}
	return i
}

func (t *typedNames) check(kind string) error {
	if t.twoWays == "" {
		return nil
	}
	return fmt.Errorf("the %s ids %.40s and %[2]q differ only in that one is text; give them one type if they are the same, and otherwise rename one", kind, t.twoWays)
}

func (j *nodeLink) incidence(object jsonObject, count int) error {
	h, edge, node := &j.hyper, object.id("edge"), object.id("node")
	if edge.name == "" || node.name == "" {
		return fmt.Errorf(`incidence %d lacks "edge" or "node"`, count)
	}
	e := h.edge(edge)
	e.vertices = append(e.vertices, h.nodes.of(node))
	h.weighed, h.aimed = h.weighed || cmp.Or(object.name("weight"), "1") != "1", h.aimed || object.text("direction") != ""
	return j.checkRoom(count)
}

func (j *nodeLink) membersOf(id string) error {
	var members []json.RawMessage
	err := j.decoder.Decode(&members)
	_, isNoList := errors.AsType[*json.UnmarshalTypeError](err)
	isNested := func(member json.RawMessage) bool { return member[0] == '[' || member[0] == '{' }
	if isNoList || slices.ContainsFunc(members, isNested) {
		return fmt.Errorf("hyperedge %.40q is not a plain list of nodes", id)
	}
	h := &j.hyper
	e := h.edge(jsonID{name: id})
	for _, member := range members {
		e.vertices = append(e.vertices, h.nodes.of(jsonObject{"": member}.id("")))
	}
	return err
}

func (j *nodeLink) describeHyperedge(object jsonObject, id jsonID) error {
	e := j.hyper.edge(id)
	var weight attribute
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if key != "edge" {
			j.offer(&weight, key, object.text(key))
		}
	}
	if weight.rank == 0 { // an entry may be repeated
		return nil
	}
	if e.weight != nil && e.weight.value != weight.value {
		return fmt.Errorf("two hyperedges have the id %.40q, and different weights", id.name)
	}
	e.weight = new(weight)
	return nil
}

func (j *nodeLink) describeHypernode(object jsonObject, id jsonID) {
	v, label := j.hyper.nodes.of(id), attribute{}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		j.describeNode(&label, key, object.text(key))
	}
	if label.rank > 0 {
		j.hyper.labels[v] = label
	}
}

func (j *nodeLink) resolveHyperedges() error {
	h := &j.hyper
	if len(j.attributes.pending) > 0 {
		return errors.New("the JSON has both edges with two ends and a hypergraph's incidences")
	}
	if err := cmp.Or(h.edges.check("edge"), h.nodes.check("node")); err != nil && h.found == HIF {
		return err
	}
	j.format, j.names = h.found, h.nodes.names
	clear(j.captions)
	for v, label := range h.labels {
		j.caption(v, label)
	}
	if h.weighed {
		j.Notef("the incidences have weights, which are not used; a hyperedge's weight stands under \"edges\"")
	}
	if h.aimed {
		j.Notef("the hypergraph is directed, but a cut tree has no directions, so heads and tails count alike")
	}
	j.checkLabels()
	unweighed := 0
	for _, e := range h.hyperedges {
		if e.weight == nil {
			unweighed++
		} else {
			j.attributes.Saw(e.weight.name, e.weight.value)
		}
	}
	j.attributes.hyperedges = h.hyperedges
	if 0 < unweighed && unweighed < len(h.hyperedges) {
		j.Notef("no weight is given for %d of the %s, so 1 is taken", unweighed, phrase.Counted(len(h.hyperedges), "hyperedge"))
	}
	return nil
}
