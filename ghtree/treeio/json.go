package treeio

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"

	"github.com/cuttree/cuttree/internal/textio"
)

const (
	formatName = "cuttree"
	// version rises with any change that an older reader would misread. Version 2 adds trees that are
	// approximate, cut off or unfinished. Any other is written as version 1, so that older readers take it.
	version = 2
)

type heading struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type document struct {
	heading
	Settings   map[string]string  `json:"settings,omitempty"`
	Costs      map[string]float64 `json:"costs,omitempty"`
	ErrorBound float64            `json:"error_bound,omitempty"`
	Epsilon    float64            `json:"epsilon,omitempty"`
	Below      json.Number        `json:"below,omitempty"`
	Unfinished bool               `json:"unfinished,omitempty"`
	Labels     []string           `json:"labels"`
	Owner      []int              `json:"owner,omitempty"`
	Edges      []jsonEdge         `json:"edges"`
}

func (d *document) isQualified() bool { return d.Epsilon != 0 || d.Below != "" || d.Unfinished }

// jsonEdge has pointers so that a missing end is not taken for element 0.
type jsonEdge struct {
	U          *int            `json:"u"`
	V          *int            `json:"v"`
	Weight     json.RawMessage `json:"weight"`
	ErrorBound *float64        `json:"error_bound,omitempty"`
	Proved     bool            `json:"proved,omitempty"` // in an unfinished tree
}

// document quotes every weight if asked, for a reader whose numbers would round.
func (f *File) document(quoted bool) document {
	d := document{
		heading:    heading{formatName, 1},
		Settings:   f.Settings,
		Costs:      f.Costs,
		ErrorBound: f.ErrorBound,
		Epsilon:    f.Epsilon,
		Below:      json.Number(f.Below),
		Unfinished: f.Unproved != nil,
		Labels:     append([]string{}, f.Labels...),
		Owner:      f.Owner,
		Edges:      make([]jsonEdge, len(f.Edges)),
	}
	if d.isQualified() {
		d.Version = version
	}
	bounded := f.hasEdgeBounds()
	for i := range f.Edges {
		e := &f.Edges[i]
		d.Edges[i] = jsonEdge{U: &e.U, V: &e.V, Weight: []byte(e.Weight), Proved: d.Unfinished && !f.Unproved[i]}
		if bounded {
			d.Edges[i].ErrorBound = &f.EdgeErrorBounds[i]
		}
		if quoted || e.Weight == infinite {
			d.Edges[i].Weight = []byte(`"` + e.Weight + `"`)
		}
	}
	return d
}

func (f *File) writeJSON(w *bufio.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "\t") // on one line, a large tree would be too long to read back
	return encoder.Encode(f.document(false))
}

// looksLikeJSON tells an object from a row whose first label begins with a brace.
func looksLikeJSON(text *textio.Reader) bool {
	for head, _ := text.Head(); head.Next(); {
		if line := bytes.TrimSpace(head.Text); len(line) > 0 {
			return line[0] == '{' && bytes.Count(line, []byte{'\t'}) != 2
		}
	}
	return false
}

func readJSON(text *textio.Reader) (*File, error) {
	data, err := io.ReadAll(text)
	if err != nil {
		return nil, err
	}
	var d document
	damage := json.Unmarshal(data, &d) // it fills the heading even if another field has changed its type
	_, unreadable := errors.AsType[*json.SyntaxError](damage)
	switch {
	case !unreadable && d.Format != formatName:
		return nil, fmt.Errorf(`the file is JSON but not a tree: it lacks "format": %q`, formatName)
	case d.Version > version:
		return nil, fmt.Errorf("the file has format version %d, and this cuttree reads up to version %d; use a later release", d.Version, version)
	case damage != nil:
		return nil, explain(damage, data)
	case d.Version < 1 || d.Labels == nil || d.Edges == nil:
		return nil, errors.New("the file is damaged: it lacks its version, labels or edges")
	case (d.Version == 2) != d.isQualified():
		return nil, errors.New("the file is damaged: a tree has version 2 if it is approximate, cut off or unfinished, and otherwise version 1")
	}
	f := &File{d.Labels, d.Owner, make([]Edge, len(d.Edges)), d.Settings, d.Costs, d.ErrorBound, nil, d.Epsilon, Weight(d.Below), nil}
	if d.Unfinished {
		f.Unproved = make([]bool, len(d.Edges))
	}
	for i, e := range d.Edges {
		if e.U == nil || e.V == nil || e.Weight == nil {
			return nil, fmt.Errorf("the file is damaged: edge %d lacks an end or its weight", i+1)
		}
		f.Edges[i] = Edge{*e.U, *e.V, Weight(strings.Trim(string(e.Weight), `"`))}
		if d.Unfinished {
			f.Unproved[i] = !e.Proved
		}
		if e.ErrorBound != nil && *e.ErrorBound > d.ErrorBound {
			return nil, fmt.Errorf("the file is damaged: the error bound of edge %d is above that of the tree", i+1)
		}
	}
	if slices.ContainsFunc(d.Edges, func(e jsonEdge) bool { return e.ErrorBound != nil }) {
		for _, e := range d.Edges {
			f.EdgeErrorBounds = append(f.EdgeErrorBounds, *cmp.Or(e.ErrorBound, &d.ErrorBound))
		}
	}
	return f, nil
}

// explain says what the decoder found in the file's terms, not in Go's.
func explain(damage error, data []byte) error {
	offset := int64(len(data))
	if syntax, ok := errors.AsType[*json.SyntaxError](damage); ok {
		if offset = syntax.Offset; offset >= int64(len(data)) {
			damage = errors.New("it is cut short")
		}
	} else if misfit, ok := errors.AsType[*json.UnmarshalTypeError](damage); ok {
		wanted := map[reflect.Kind]string{
			reflect.Int: "a whole number", reflect.Float64: "a number", reflect.String: "text in quotes", reflect.Slice: "a list",
		}[misfit.Type.Kind()]
		found := map[string]string{"string": "text", "number": "a number", "array": "a list", "object": "an object", "bool": "true or false"}[misfit.Value]
		key := strings.TrimPrefix(misfit.Field, "heading.")
		offset = misfit.Offset
		damage = fmt.Errorf("%q holds %.40s where %s belongs", key, cmp.Or(found, "the "+misfit.Value), cmp.Or(wanted, "an object"))
	}
	before := data[:min(max(offset-1, 0), int64(len(data)))]
	return &textio.LineError{Line: 1 + bytes.Count(before, []byte("\n")), Err: fmt.Errorf("the file is damaged: %w", damage)}
}
