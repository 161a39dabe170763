package graphio

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/transform"

	"github.com/cuttree/cuttree/internal/textio"
)

var jsonStart = regexp.MustCompile(`^\s*(\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:`)

func sniffNodeLink(h head) bool { return jsonStart.MatchString(h.start) }

// nodeLink reads the JSON of networkx, D3 and Cytoscape.js, an object at a time.
type nodeLink struct {
	*draft
	decoder *json.Decoder
	way     direction
	nodes   declarations
	// mentioned are the ends as the edges name them. The nodes may come later, and the
	// names may turn out to be places in their list.
	mentioned names
	hasEdges  bool
	// rows are the ends that stand for the rows of an adjacency, with the place of each row's node.
	rows  map[int]int
	hyper incidences
}

type jsonObject map[string]json.RawMessage

func readNodeLink(d *draft) error {
	j := nodeLink{
		draft:   d,
		decoder: json.NewDecoder(transform.NewReader(d.Reader, new(nonFinite))),
		way:     listed,
		rows:    map[int]int{},
		hyper:   incidences{labels: map[int]attribute{}},
	}
	err := j.value("edges", 0)
	if _, extra := j.decoder.Token(); err == nil && extra != io.EOF {
		err = errors.New("more follows the JSON's first value; put the edges in one list")
	}
	switch _, malformed := errors.AsType[*json.SyntaxError](err); {
	case malformed:
		return d.Errorf("not valid JSON, at or before this line: %w", err)
	case err == io.EOF || err == io.ErrUnexpectedEOF:
		return d.Errorf("the file ends inside its JSON")
	case err != nil:
		return err
	case j.hyper.found != "":
		return j.resolveHyperedges()
	case len(j.hyper.hyperedges) > 0 || d.format != NodeLink:
		return errors.New(`the JSON has no "incidences" or "edge-dict" for its hyperedges`)
	case !j.hasEdges:
		return errors.New(`the JSON has no list named "links", "edges" or "adjacency"`)
	}
	return j.resolve()
}

// isReadAt reports whether a key at some depth may hold a part of a graph or a hypergraph.
func isReadAt(key string, depth int) bool {
	switch key {
	case "nodes", "links", "edges", "adjacency", "elements", "graph", "directed":
		return depth <= 2
	case "incidences", "edge-dict", "node-data", "edge-data":
		return depth <= 1
	}
	return depth == 0
}

// value reads what stands under a key.
func (j *nodeLink) value(key string, depth int) error {
	if !isReadAt(key, depth) {
		var skipped json.RawMessage
		if err := j.decoder.Decode(&skipped); key != "format" || string(skipped) != `"cuttree"` {
			return err
		}
		return errors.New("the file is a tree, not a graph; it can be queried or verified")
	}
	token, err := j.decoder.Token()
	if directed, ok := token.(bool); ok && key == "directed" {
		j.way = arcIf(directed, undirected)
	}
	opening, ok := token.(json.Delim)
	if !ok {
		return err
	}
	j.hyper.found = cmp.Or(j.hyper.found, map[string]Format{"incidences": HIF, "edge-dict": XGI}[key])
	j.hasEdges = j.hasEdges || opening == '[' && key != "nodes" && key != "graph"
	for count := 1; err == nil && j.decoder.More(); count++ {
		if opening == '[' && key == "adjacency" {
			err = j.neighbours(count)
		} else if opening == '[' {
			err = j.item(key, count)
		} else if token, err = j.decoder.Token(); err == nil && key == "edge-dict" {
			err = j.membersOf(fmt.Sprint(token))
		} else if err == nil && (key == "nodes" || strings.HasSuffix(key, "-data")) {
			err = j.item(fmt.Sprint(key, "/", token), count)
		} else if err == nil {
			err = j.value(fmt.Sprint(token), depth+1)
		}
	}
	if err == nil {
		_, err = j.decoder.Token()
	}
	return err
}

// item reads an item of a list of nodes, of edges, or of both.
func (j *nodeLink) item(list string, count int) error {
	var object jsonObject
	err := j.decoder.Decode(&object)
	if _, other := errors.AsType[*json.UnmarshalTypeError](err); list == "graph" && (other || err == nil) {
		return nil
	} else if other {
		return fmt.Errorf("item %d of the %.40s is not an object in braces", count, list)
	} else if err != nil {
		return err
	}
	record := object
	for _, wrapper := range []string{"data", "attributes", "metadata", "attrs"} {
		var inner jsonObject
		if bytes.HasPrefix(object[wrapper], []byte("{")) && json.Unmarshal(object[wrapper], &inner) == nil {
			maps.Copy(inner, object)
			object = inner
		}
	}
	list, id, keyed := strings.Cut(list, "/")
	if record["attrs"] == nil || record["node"] == nil && record["edge"] == nil {
		record = object // only HIF keeps its attributes out of the record
	}
	if list == "nodes" && object["node"] != nil || list == "node-data" {
		j.describeHypernode(object, cmp.Or(jsonID{name: id}, object.id("node")))
	}
	switch {
	case list == "node-data":
		return nil
	case list == "incidences":
		return j.incidence(record, count)
	case list == "edge-data" || list == "edges" && record["edge"] != nil && record["source"] == nil && record["from"] == nil && j.Ends[0] == "":
		return j.describeHyperedge(object, cmp.Or(jsonID{name: id}, object.id("edge")))
	case keyed:
		return j.node(object, id)
	case list == "nodes" && object["node"] != nil && j.hyper.found != "":
		return nil
	case list == "nodes" || list == "elements" && object["source"] == nil || j.isCytoscapeNode(object):
		return j.node(object, cmp.Or(record.name("id"), record.name("key")))
	}
	return j.edge(object, count)
}

// isCytoscapeNode tells the nodes in a list that Cytoscape.js has mixed of nodes and edges.
func (j *nodeLink) isCytoscapeNode(object jsonObject) bool {
	hasEnd := slices.ContainsFunc([]string{"source", "target", "from", "to", j.Ends[0], j.Ends[1]}, func(key string) bool { return object[key] != nil })
	return !hasEnd && object["data"] != nil && object["id"] != nil && object.text("group") != "edges"
}

// neighbours reads a row of networkx's adjacency form, which belongs to the node in the same place.
func (j *nodeLink) neighbours(count int) error {
	var row []jsonObject
	err := j.decoder.Decode(&row)
	if _, other := errors.AsType[*json.UnmarshalTypeError](err); other {
		return fmt.Errorf("row %d of the adjacency is not a list of objects in braces", count)
	}
	u := j.mentioned.vertex(fmt.Append(nil, "\x00row ", count))
	j.rows[u] = count - 1
	for _, neighbour := range row {
		if neighbour.name("id") == "" {
			return fmt.Errorf(`a neighbour in row %d of the adjacency lacks its "id"`, count)
		}
		err = cmp.Or(err, j.holdEdge(u, j.mentioned.vertex([]byte(neighbour.name("id"))), neighbour, "id"))
	}
	return err
}

// text returns a string without its quotes, and any other value but null as it is written.
func (o jsonObject) text(key string) (text string) {
	value := o[key]
	switch {
	case len(value) == 0 || value[0] == 'n':
		return ""
	case value[0] == '{' || value[0] == '[':
		var compact bytes.Buffer
		json.Compact(&compact, value) // the decoder has checked it
		return compact.String()
	case value[0] != '"':
		return string(value)
	case bytes.IndexByte(value, '\\') < 0:
		return string(value[1 : len(value)-1])
	}
	json.Unmarshal(value, &text)
	return text
}

// name is text for an id, where the numbers 2 and 2.0 are the same.
func (o jsonObject) name(key string) string {
	if bytes.HasPrefix(o[key], []byte(`"`)) {
		return o.text(key)
	}
	return textio.WholeSpelling(o.text(key))
}

func (j *nodeLink) node(object jsonObject, id string) error {
	var label attribute
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if id == "" {
			j.describeNode(&label, key, object.text(key), "label", "name")
		} else if j.Label != "" {
			j.describeNode(&label, key, object.text(key))
		}
	}
	v, err := j.nodes.declare(j.draft, cmp.Or(id, strconv.Itoa(len(j.nodes))))
	j.caption(v, label)
	return err
}

func (j *nodeLink) edge(object jsonObject, count int) error {
	keys := j.Ends
	if keys[0] == "" {
		if keys = [2]string{"source", "target"}; object["source"] == nil && object["from"] != nil {
			keys = [2]string{"from", "to"}
		}
	}
	source, target := object.name(keys[0]), object.name(keys[1])
	if j.ends = keys; source == "" || target == "" {
		return textio.Advise(fmt.Errorf("edge %d lacks %q or %q", count, keys[0], keys[1]), textio.SeeOption("Ends"))
	}
	return j.holdEdge(j.mentioned.vertex([]byte(source)), j.mentioned.vertex([]byte(target)), object, keys[:]...)
}

func (j *nodeLink) holdEdge(u, v int, object jsonObject, ends ...string) error {
	var weight attribute
	for _, key := range slices.Sorted(maps.Keys(object)) {
		if !slices.Contains(ends, key) {
			j.offer(&weight, key, object.text(key))
		}
	}
	return j.hold(u, v, weight, listed)
}
