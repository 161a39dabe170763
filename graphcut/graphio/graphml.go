package graphio

import (
	"cmp"
	"encoding/xml"
	"strings"
)

func sniffGraphML(h head) bool { return xmlStart.MatchString(h.start) }

// graphML reads a graph with all the graphs nested in it as one.
type graphML struct {
	*xmlFile
	keys                        map[string]string // their names, by id
	defaultWeight, defaultLabel attribute
}

func readGraphML(d *draft) error {
	g := graphML{xmlFile: newXMLFile(d), keys: map[string]string{}}
	return g.document("graphml", func(e xml.StartElement) error {
		switch {
		case e.Name.Local == "key":
			return g.key(e)
		case e.Name.Local == "graph" && g.beginGraph():
			return g.graph(e)
		}
		return g.skip(e)
	})
}

// key names an attribute by its attr.name. Its id counts where it has none, where the
// name only says more, or where the user gives the id.
func (g *graphML) key(e xml.StartElement) error {
	id, name, owner := attributeOf(e, "id"), attributeOf(e, "attr.name"), cmp.Or(attributeOf(e, "for"), "all")
	chosen := func(word string) bool {
		return word != "" && (strings.EqualFold(word, g.Weight) || strings.EqualFold(word, g.Label))
	}
	saysMore := g.attributes.Rank(id) > 0 && strings.Contains(strings.ToLower(name), strings.ToLower(id))
	isChosenByID := chosen(id) && id != "weight"
	if name == "" || !chosen(name) && (saysMore || isChosenByID) {
		name = id
	}
	key, err := g.declaration(name)
	if owner == "node" || owner == "all" {
		g.keys["node "+id] = name
		g.describeNode(&g.defaultLabel, name, key.fallback)
	}
	if owner == "edge" || owner == "hyperedge" || owner == "all" {
		g.keys["edge "+id] = name
		g.offer(&g.defaultWeight, name, key.fallback)
	}
	return err
}

// data returns the name and the text of an element <data>.
func (g *graphML) data(e xml.StartElement, owner string) (name, value string, err error) {
	id := attributeOf(e, "key")
	text, err := g.children(g.skip)
	return cmp.Or(g.keys[owner+id], id), string(text), err
}

func (g *graphML) graph(e xml.StartElement) error {
	way := cmp.Or(map[string]direction{"undirected": undirected, "directed": arc}[strings.ToLower(attributeOf(e, "edgedefault"))], listed)
	return g.each(func(item xml.StartElement) error {
		switch item.Name.Local {
		case "node":
			return g.node(item)
		case "edge", "hyperedge":
			return g.edge(item, way)
		}
		return g.nested(item)
	})
}

func (g *graphML) node(e xml.StartElement) error {
	v, err := g.nodes.declare(g.draft, attributeOf(e, "id"))
	if err != nil {
		return err
	}
	label := g.defaultLabel
	defer func() { g.caption(v, label) }()
	return g.each(func(child xml.StartElement) error {
		if child.Name.Local != "data" {
			return g.nested(child)
		}
		name, value, err := g.data(child, "node ")
		g.describeNode(&label, name, value)
		return err
	})
}

func (g *graphML) nested(e xml.StartElement) error {
	switch e.Name.Local {
	case "graph":
		return g.graph(e)
	case "locator":
		return g.Errorf("a <locator> keeps part of the graph in another file, which is not read")
	}
	return g.skip(e)
}

func (g *graphML) edge(e xml.StartElement, way direction) error {
	var ids []string
	if e.Name.Local == "edge" {
		ids = []string{attributeOf(e, "source"), attributeOf(e, "target")}
	}
	weight := g.defaultWeight
	err := g.each(func(child xml.StartElement) error {
		switch child.Name.Local {
		case "endpoint":
			ids = append(ids, attributeOf(child, "node"))
		case "data":
			name, value, err := g.data(child, "edge ")
			g.offer(&weight, name, value)
			return err
		}
		return g.nested(child)
	})
	vertices := make([]int, len(ids))
	for i := 0; i < len(ids) && err == nil; i++ {
		vertices[i], err = g.end(ids[i], e.Name.Local)
	}
	if err != nil {
		return err
	}
	if e.Name.Local == "hyperedge" {
		return g.holdHyperedge(vertices, weight)
	}
	if own := attributeOf(e, "directed"); own != "" {
		way = arcIf(own == "1" || strings.EqualFold(own, "true"), undirected)
	}
	return g.hold(vertices[0], vertices[1], weight, way)
}
