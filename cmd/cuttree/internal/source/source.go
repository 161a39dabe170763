// Package source makes a function and its labels: of a file, of data in memory, or of a server's answers.
package source

import (
	"context"
	"fmt"
	"io"

	"github.com/cuttree/cuttree/internal/textio"
	"github.com/cuttree/cuttree/submodular"
	"github.com/cuttree/cuttree/submodular/external"
)

// Front is whoever has asked for the work: the command, or Python.
type Front interface {
	Note(text string)
	Warn(warning error)
	// Progress returns a callback, or nil if nobody is watching.
	Progress(title string) func(done, total int)
}

// Function is a loaded input. A graph has exact values and a table real ones. An oracle
// has both, because only its answers tell which it is.
type Function struct {
	Exact *Subject[int64]
	Real  *Subject[float64]
	// Server is that of an oracle, and nil otherwise.
	Server *external.Server
	// Stop, if not nil, ends the server. It is given the run's error, and returns that or a graver one.
	Stop        func(failure error) error
	ReadSeconds float64
}

// About returns what does not depend on the type of the values.
func (f *Function) About() *About {
	if f.Exact != nil {
		return &f.Exact.About
	}
	return &f.Real.About
}

// Size returns the number of elements.
func (f *Function) Size() int { return len(f.About().Labels.Names) }

// Served returns the function of an oracle, or its connectivity function.
func Served(server *external.Server, connectivity bool) *Function {
	names := Numbered(server.Int().Size())
	return &Function{Exact: served(server.Int(), names, connectivity), Real: served(server.Float(), names, connectivity), Server: server}
}

func served[V submodular.Value](f submodular.SymmetricSubmodular[V], names []string, connectivity bool) *Subject[V] {
	if connectivity {
		f = submodular.Connectivity(f)
	}
	s := NewSubject(f, "oracle", names)
	s.IsConnectivity = connectivity
	return s
}

// ReadText calls use on the text of a file. Errors and warnings begin with its name.
func ReadText(ctx context.Context, front Front, name string, file io.Reader, encoding string, use func(*textio.Reader) error) error {
	text, err := textio.Open(interruptible{ctx, file}, encoding)
	if err == nil {
		err = use(text)
		for _, note := range text.Notes {
			front.Warn(fmt.Errorf("%s: %w", name, note))
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

type interruptible struct {
	ctx context.Context
	io.Reader
}

func (r interruptible) Read(p []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}

// DisplayName is that of a path in messages.
func DisplayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}
