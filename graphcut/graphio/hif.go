package graphio

// Two kinds of JSON hold hypergraphs. The Hypergraph Interchange Format lists "incidences", each of an
// edge and a node, and may describe both under "nodes" and "edges". XGI has the nodes of each edge under
// "edge-dict", and describes them under "node-data" and "edge-data".

import (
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
	found        Format
	nodes, edges names
	members      [][]int     // by edge
	weights      []attribute // by edge
	labels       map[int]attribute
	// isText says of an edge's or a node's id how it was first written. The error is of one that comes in both ways.
	isText         map[[2]string]bool
	twoWays        error
	weighed, aimed bool // whether an incidence has a weight of its own, or a direction
}

func (h *incidences) edge(id string) int {
	e := h.edges.vertex([]byte(id))
	if e == len(h.members) {
		h.members, h.weights = append(h.members, nil), append(h.weights, attribute{})
	}
	return e
}

// noteIDs looks for ids such as 1 and "1", which differ in HIF but would have one label.
func (h *incidences) noteIDs(record jsonObject) {
	for _, key := range []string{"edge", "node"} {
		name := record.name(key)
		if name == "" || !textio.IsNumber(name) {
			continue
		}
		id, isText := [2]string{key, name}, record[key][0] == '"'
		if was, seen := h.isText[id]; seen && was != isText && h.twoWays == nil {
			h.twoWays = fmt.Errorf("the %s ids %.40s and %.40q differ only in that one is text; give them one type if they are the same, and otherwise rename one", key, name, name)
		}
		h.isText[id] = isText
	}
}

func (j *nodeLink) incidence(object jsonObject, count int) error {
	h, edge, node := &j.hyper, object.name("edge"), object.name("node")
	if edge == "" || node == "" {
		return fmt.Errorf(`incidence %d lacks "edge" or "node"`, count)
	}
	e := h.edge(edge)
	h.members[e] = append(h.members[e], h.nodes.vertex([]byte(node)))
	h.weighed, h.aimed = h.weighed || cmp.Or(object.name("weight"), "1") != "1", h.aimed || object.text("direction") != ""
	return j.checkRoom(count)
}

func (j *nodeLink) membersOf(id string) error {
	var members []json.RawMessage
	err := j.decoder.Decode(&members)
	if _, other := errors.AsType[*json.UnmarshalTypeError](err); other || slices.ContainsFunc(members, func(m json.RawMessage) bool { return m[0] == '[' || m[0] == '{' }) {
		return fmt.Errorf("hyperedge %.40q is not a plain list of nodes", id)
	}
	h := &j.hyper
	e := h.edge(id)
	for _, member := range members {
		h.members[e] = append(h.members[e], h.nodes.vertex([]byte(jsonObject{"": member}.name(""))))
	}
	return err
}

func (j *nodeLink) describeHyperedge(object jsonObject, id string) error {
	h := &j.hyper
	e := h.edge(id)
	var weight attribute
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if key != "edge" {
			j.offer(&weight, key, object.text(key))
		}
	}
	if weight.rank == 0 { // an entry may be repeated
		return nil
	}
	if h.weights[e].rank > 0 && h.weights[e].value != weight.value {
		return fmt.Errorf("two hyperedges have the id %.40q, and different weights", id)
	}
	h.weights[e] = weight
	return nil
}

func (j *nodeLink) describeHypernode(object jsonObject, id string) {
	v, label := j.hyper.nodes.vertex([]byte(id)), attribute{}
	for _, key := range slices.Sorted(maps.Keys(object)) {
		j.describeNode(&label, key, object.text(key))
	}
	j.hyper.labels[v] = label
}

func (j *nodeLink) resolveHyperedges() error {
	h := &j.hyper
	if len(j.attributes.pending) > 0 {
		return errors.New("the JSON has both edges with two ends and a hypergraph's incidences")
	}
	if h.twoWays != nil && h.found == HIF {
		return h.twoWays
	}
	j.format, j.names = h.found, h.nodes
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
	for e, members := range h.members {
		if h.weights[e].rank == 0 {
			unweighed++
		}
		if err := j.holdHyperedge(members, h.weights[e]); err != nil {
			return err
		}
	}
	if 0 < unweighed && unweighed < len(h.members) {
		j.Notef("no weight is given for %d of the %s, so 1 is taken", unweighed, phrase.Counted(len(h.members), "hyperedge"))
	}
	return nil
}
