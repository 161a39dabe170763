package source

// This file reads the JSON of package learn as an input.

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

func (f *File) readLearned(text *textio.Reader) (*Function, error) {
	if err := f.refuse("for a learned function", "Function", "Split", "Size", "Format", "Weight", "Ends", "Label", "Columns", "Covariance", "Shrinkage", "Group", "GroupBy"); err != nil {
		return nil, err
	}
	data, err := io.ReadAll(text)
	if err != nil {
		return nil, err
	}
	return ofLearned(data)
}

func ofLearned(data []byte) (f *Function, err error) {
	f = new(Function)
	f.Exact, err = learnedSubject[int64](data)
	if errors.Is(err, learn.ErrOtherType) {
		f.Real, err = learnedSubject[float64](data)
	}
	return f, err
}

func learnedSubject[V submodular.Value](data []byte) (*Subject[V], error) {
	result, err := learn.Read[V](bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	f, err := result.Function()
	if err != nil {
		return nil, fmt.Errorf("the learned function is damaged: %w", err)
	}
	return NewSubject(f, "learned", Numbered(f.Size())), nil
}
