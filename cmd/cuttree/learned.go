package main

// This file reads the JSON of cuttree learn as an input.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/learn"
	"github.com/cuttree/cuttree/submodular"
)

var learnedFormat = regexp.MustCompile(`"format"\s*:\s*"cuttree-function"`)

func isLearned(text *textio.Reader) bool {
	head, _ := text.Head()
	start, _ := io.ReadAll(head) // it is in memory
	return bytes.HasPrefix(bytes.TrimSpace(start), []byte("{")) && learnedFormat.Match(start)
}

func learnedFunction(c *console, text *textio.Reader) (f *function, err error) {
	if err := c.refuse("for a learned function", "function", "split", "size", "format", "weight", "ends", "label", "columns", "covariance"); err != nil {
		return nil, err
	}
	data, err := io.ReadAll(text)
	if err != nil {
		return nil, err
	}
	f = new(function)
	f.exact, err = learnedSubject[int64](data)
	if errors.Is(err, learn.ErrOtherType) {
		f.real, err = learnedSubject[float64](data)
	}
	return f, err
}

func learnedSubject[V submodular.Value](data []byte) (*subject[V], error) {
	result, err := learn.Read[V](bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	f, err := result.Function()
	if err != nil {
		return nil, fmt.Errorf("the learned function is damaged: %w", err)
	}
	return new(newSubject(f, "learned", numbered(f.Size()))), nil
}
