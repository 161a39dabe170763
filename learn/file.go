package learn

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
)

const format, version = "cuttree-function", 1

// ErrOtherType is the error of [Read] for a file of integers that is read as float64, or the reverse.
var ErrOtherType = errors.New("the file's values have the other type")

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Exact   bool   `json:"exact"`
}

type file[V submodular.Value] struct {
	header
	*Result[V]
}

// Write saves r as JSON. docs/formats.md describes it.
func (r *Result[V]) Write(w io.Writer) error {
	return json.NewEncoder(w).Encode(file[V]{header{format, version, num.Exact[V]()}, r})
}

// Read takes what [Result.Write] has saved. [Result.Function] then checks that it describes a function.
func Read[V submodular.Value](source io.Reader) (*Result[V], error) {
	text, err := textio.Open(source, "")
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(text)
	if err != nil {
		return nil, err
	}
	var h header
	err = json.Unmarshal(data, &h)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the file is no learned function: %w", err)
	case h.Format != format:
		return nil, fmt.Errorf("the file is no learned function: its format is not %q", format)
	case h.Version != version:
		return nil, fmt.Errorf("the learned function has the version %d, and this release reads only %d", h.Version, version)
	case h.Exact != num.Exact[V]():
		return nil, ErrOtherType
	case bytes.Contains(data, []byte("null")): // which would be read as 0
		return nil, errors.New("the learned function is damaged: it has a null in place of a value")
	}
	r := new(Result[V])
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields() // a misspelt key would leave another function
	if err := decoder.Decode(&file[V]{Result: r}); err != nil {
		return nil, fmt.Errorf("the learned function is damaged: %w", err)
	}
	return r, nil
}
