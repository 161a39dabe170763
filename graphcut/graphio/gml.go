package graphio

import (
	"bytes"
	"cmp"
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var gmlStart = regexp.MustCompile(`(?i)^(\s|#.*\n|[a-z_]\w*\s+("[^"]*"|[-+.\d]+\s))*graph\s*(#.*\n\s*)*\[`)

func sniffGML(h head) bool { return gmlStart.MatchString(h.start) }

// gml parses nested lists of keys and values.
type gml struct {
	*draft
	rest     []byte // of the current line
	depth    int
	directed bool
	nodes    declarations
}

func readGML(d *draft) error {
	g := gml{draft: d}
	err := g.list(func(key, _ string, isList bool) error {
		if key == "graph" && isList && d.beginGraph() {
			return g.list(g.graphItem)
		}
		return g.skip(isList)
	})
	for i := range d.attributes.pending { // "directed" may come last
		d.attributes.pending[i].direction = arcIf(g.directed, undirected)
	}
	g.nodes.warn(d)
	return err
}

// token returns a bracket, a word, or a string with its opening quote. It
// returns "" at the end.
func (g *gml) token() (string, error) {
	for g.rest = bytes.TrimSpace(g.rest); len(g.rest) == 0 || g.rest[0] == '#'; g.rest = bytes.TrimSpace(g.Text) {
		if g.rest = nil; !g.Next() {
			return "", g.Err()
		}
	}
	if g.rest[0] != '"' {
		end := bytes.IndexAny(g.rest, " \t[]\"")
		if end < 0 {
			end = len(g.rest)
		}
		word := string(g.rest[:max(end, 1)])
		g.rest = g.rest[len(word):]
		return word, nil
	}
	text := []byte{'"'}
	for g.rest = g.rest[1:]; ; g.rest = g.Text {
		before, after, closed := bytes.Cut(g.rest, []byte{'"'})
		if text, g.rest = append(text, before...), after; closed {
			return string(text), nil
		}
		if text = append(text, '\n'); !g.Next() {
			return "", g.Errorf("a string is never closed")
		}
	}
}

// list calls item for each key up to the end of the list. If the value is a list,
// item must read it.
func (g *gml) list(item func(key, value string, isList bool) error) error {
	if g.depth++; g.depth > maxNesting {
		return g.Errorf("%w", errTooDeep)
	}
	defer func() { g.depth-- }()
	for {
		key, err := g.token()
		switch {
		case err != nil:
			return err
		case key == "" && g.depth == 1, key == "]" && g.depth > 1:
			return nil
		case key == "":
			return g.Errorf("the file ends inside a list")
		case key[0] < 'A' || key == "[" || key == "]" || strings.ContainsFunc(key, func(c rune) bool { return !unicode.IsPrint(c) }):
			return g.Errorf("expected a key, not %.30q", key)
		}
		value, err := g.token()
		if err != nil || value == "" || value == "]" {
			return cmp.Or(err, g.Errorf("the key %.30q has no value", key))
		}
		if err := item(strings.ToLower(key), unescapeGML(strings.TrimPrefix(value, `"`)), value == "["); err != nil {
			return err
		}
	}
}

var gmlEntity = regexp.MustCompile(`&#?\w{1,32};`)

// unescapeGML replaces whole entities. HTML's rules would also take &copy for one.
func unescapeGML(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return gmlEntity.ReplaceAllStringFunc(text, func(entity string) string {
		if code, err := strconv.ParseInt(strings.Trim(entity, "&#;"), 10, 21); err == nil && entity[1] == '#' && code < 0xa0 {
			return string(rune(code)) // HTML takes these for Windows-1252
		}
		if plain := html.UnescapeString(entity); plain == ";" || !strings.HasSuffix(plain, ";") {
			return plain
		}
		return entity
	})
}

func (g *gml) skip(isList bool) error {
	if !isList {
		return nil
	}
	return g.list(func(_, _ string, isList bool) error { return g.skip(isList) })
}

func (g *gml) graphItem(key, value string, isList bool) error {
	switch {
	case key == "directed" && !isList:
		g.directed = value != "0"
	case key == "node" && isList:
		return g.node()
	case key == "edge" && isList:
		return g.edge()
	}
	return g.skip(isList)
}

func (g *gml) node() error {
	var id string
	var label attribute
	err := g.list(func(key, value string, isList bool) error {
		if key == "id" && !isList {
			id = value
		} else if !isList {
			g.describeNode(&label, key, value, "name", "label")
		}
		return g.skip(isList)
	})
	if err != nil {
		return err
	}
	v, err := g.nodes.declare(g.draft, cmp.Or(id, label.value))
	g.caption(v, label)
	return err
}

func (g *gml) edge() error {
	var source, target string
	var weight attribute
	err := g.list(func(key, value string, isList bool) error {
		switch {
		case isList:
		case key == "source":
			source = value
		case key == "target":
			target = value
		default:
			g.offer(&weight, key, value)
		}
		return g.skip(isList)
	})
	if err != nil || source == "" || target == "" {
		return cmp.Or(err, g.Errorf("an edge needs a source and a target"))
	}
	return g.hold(g.names.vertex([]byte(source)), g.names.vertex([]byte(target)), weight, undirected)
}
