package graphio

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

var xmlStart = regexp.MustCompile(`(?i)^\s*<(\?xml|!--|!doctype|(\w+:)?graphml|gexf|html)`)

func sniffGraphML(h head) bool { return xmlStart.MatchString(h.start) }

// graphML reads a graph with all the graphs nested in it as one.
type graphML struct {
	*draft
	decoder *xml.Decoder
	depth   int
	nodes   declarations
	// weightKeys are the keys that fit the weight best. A writer may declare
	// one for each type of number.
	weightKeys    []string
	rank          int
	defaultWeight []byte
}

func readGraphML(d *draft) error {
	g := graphML{draft: d, decoder: xml.NewDecoder(d.Reader)}
	g.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	g.decoder.Entity = xml.HTMLEntity
	_, err := g.children(func(root xml.StartElement) error {
		if !strings.EqualFold(root.Name.Local, "graphml") {
			return g.Errorf("the XML's root is <%.30s>, not <graphml>", root.Name.Local)
		}
		return g.each(g.topItem)
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return &LineError{Line: syntax.Line, Err: errors.New(syntax.Msg)}
	}
	g.nodes.warn(d)
	return err
}

// children calls child for each element up to the end of the current one, and
// returns the text between them. child must read its element.
func (g *graphML) children(child func(xml.StartElement) error) (text []byte, err error) {
	if g.depth++; g.depth > maxNesting {
		return nil, g.Errorf("%w", errTooDeep)
	}
	defer func() { g.depth-- }()
	for err == nil {
		var token xml.Token
		if token, err = g.decoder.Token(); err == io.EOF {
			return nil, nil
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = child(token)
		case xml.CharData:
			text = append(text, bytes.TrimSpace(token)...)
		case xml.EndElement:
			return text, nil
		}
	}
	return nil, err
}

func (g *graphML) each(child func(xml.StartElement) error) error {
	_, err := g.children(child)
	return err
}

func (g *graphML) skip(xml.StartElement) error { return g.each(g.skip) }

func attributeOf(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return a.Value
		}
	}
	return ""
}

func (g *graphML) topItem(e xml.StartElement) error {
	switch {
	case e.Name.Local == "key":
		return g.key(e)
	case e.Name.Local == "graph" && g.beginGraph():
		return g.graph(e)
	}
	return g.skip(e)
}

func (g *graphML) key(e xml.StartElement) error {
	if !slices.Contains([]string{"edge", "hyperedge", "all", ""}, attributeOf(e, "for")) {
		return g.skip(e)
	}
	id := attributeOf(e, "id")
	rank := max(g.weightRank(attributeOf(e, "attr.name")), g.weightRank(id))
	if rank == 0 || rank < g.rank {
		return g.skip(e)
	}
	if rank > g.rank {
		g.weightKeys, g.rank, g.defaultWeight = nil, rank, nil
	}
	g.weightKeys = append(g.weightKeys, id)
	return g.each(func(child xml.StartElement) error {
		text, err := g.children(g.skip)
		if child.Name.Local == "default" {
			g.defaultWeight = text
		}
		return err
	})
}

func (g *graphML) graph(e xml.StartElement) error {
	directed := !strings.EqualFold(attributeOf(e, "edgedefault"), "undirected")
	return g.each(func(item xml.StartElement) error {
		switch item.Name.Local {
		case "node":
			if _, err := g.nodes.declare(g.draft, attributeOf(item, "id")); err != nil {
				return err
			}
			return g.each(g.nested)
		case "edge", "hyperedge":
			return g.edge(item, directed)
		}
		return g.nested(item)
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

func (g *graphML) edge(e xml.StartElement, directed bool) error {
	var ids []string
	if e.Name.Local == "edge" {
		ids = []string{attributeOf(e, "source"), attributeOf(e, "target")}
	}
	weight := g.defaultWeight
	err := g.each(func(child xml.StartElement) (err error) {
		switch key := attributeOf(child, "key"); {
		case child.Name.Local == "endpoint":
			ids = append(ids, attributeOf(child, "node"))
		case child.Name.Local == "data" && (slices.Contains(g.weightKeys, key) || g.weightKeys == nil && g.weightRank(key) > 0):
			weight, err = g.children(g.skip)
			return err
		}
		return g.nested(child)
	})
	if err != nil {
		return err
	}
	vertices := make([]int, len(ids))
	for i, id := range ids {
		if id == "" {
			return g.Errorf("an end of the %s names no node", e.Name.Local)
		}
		vertices[i] = g.names.vertex([]byte(id))
	}
	if e.Name.Local == "hyperedge" {
		return g.addHyperedge(vertices, weight)
	}
	if own := attributeOf(e, "directed"); own != "" {
		directed = own == "1" || strings.EqualFold(own, "true")
	}
	return g.addText(vertices[0], vertices[1], weight, directed)
}
