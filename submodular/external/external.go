// Package external serves a function from another process, in any language.
//
// The process reads one request a line from its standard input: the elements of
// a set, as numbers from 0 to n-1 separated by spaces. An empty line is the empty
// set. It answers each with one number on a line of its standard output, and
// must flush that line. Requests may be sent ahead of the answers. At the end its
// input is closed.
//
// With [Options.Rounds], a line is a whole round of sets instead, as JSON: a list of
// chains, each a list of steps, each a list of elements. A step stands for the set of its
// own elements and those of the chain's earlier steps. So [[[0],[2,3]],[[]]] asks for {0},
// {0 2 3} and {}. The answers are as before, one for each step, and need be flushed only
// after the last.
package external

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cuttree/cuttree/submodular"
)

var (
	// ErrNotInteger is the failure of [Server.Int] on an answer that is a finite number
	// but no int64. The server stays usable through [Server.Float].
	ErrNotInteger = errors.New("the oracle's answer is not an integer")
	// ErrTooLarge is the [ErrNotInteger] of an answer that is all digits. Reading it
	// through [Server.Float] would round an exact value.
	ErrTooLarge = fmt.Errorf("%w of 64 bits", ErrNotInteger)
	// ErrOutOfStep is the failure of a process that has given more answers than it was asked
	// for. None of them can be trusted to belong to its set.
	ErrOutOfStep = errors.New("the oracle is out of step: it answered more than it was asked")
	// ErrSilent is the failure of a process that has passed [Options.Timeout].
	ErrSilent = errors.New("the oracle was silent")
)

// NotIntegerError is an [ErrNotInteger] with the answer, which need not be asked for again.
type NotIntegerError struct {
	Set   submodular.Set
	Value float64
	cause error
}

// Error quotes the answer.
func (e *NotIntegerError) Error() string { return e.cause.Error() }

// Unwrap returns an error that is [ErrNotInteger], and perhaps [ErrTooLarge].
func (e *NotIntegerError) Unwrap() error { return e.cause }

// Options configures [Start]. The zero value works.
type Options struct {
	// Processes is how many copies of the command share the queries. They are
	// kept busy by as many workers. The default is 1.
	Processes int
	// Stderr receives the processes' standard error, which is otherwise dropped.
	// Several processes write to it concurrently.
	Stderr io.Writer
	// Timeout, if positive, is how long a process may be silent while it owes an answer,
	// or take to end. Its start counts toward its first answer.
	Timeout time.Duration
	// Rounds selects the protocol that sends a whole round on a line.
	Rounds bool
}

// Server is a running command that evaluates a function.
type Server struct {
	size    int
	rounds  bool
	all     []*process
	idle    chan answerer
	answers atomic.Int64
	sawReal atomic.Bool
	failure atomic.Pointer[error]
}

// answerer is a process or a connection. It serves one goroutine at a time.
type answerer interface {
	ask(r request, answered func(i int, answer string) error) error
}

// Start runs command in the shell, to serve a function on n elements. Ending ctx
// kills it. The options may be nil. The caller must call [Server.Close].
func Start(ctx context.Context, command string, n int, options *Options) (*Server, error) {
	var o Options
	if options != nil {
		o = *options
	}
	if n < 0 {
		return nil, fmt.Errorf("a function cannot have %d elements", n)
	}
	s := &Server{size: n, rounds: o.Rounds, idle: make(chan answerer, max(o.Processes, 1))}
	for range cap(s.idle) {
		p, err := startProcess(ctx, command, o)
		if err != nil {
			return nil, errors.Join(fmt.Errorf("cannot start the oracle: %w", err), s.Close())
		}
		s.all = append(s.all, p)
		s.idle <- p
	}
	return s, nil
}

// Warm asks each process for the empty set, so that all have started before any is timed.
// No run may be under way.
func (s *Server) Warm() error {
	var asking sync.WaitGroup
	for _, p := range s.all {
		asking.Go(func() {
			for r := range requests(s.rounds, 1, func(int) submodular.Set { return submodular.NewSet(s.size) }) {
				s.fail(p.ask(r, func(int, string) error { s.answers.Add(1); return nil }))
			}
		})
	}
	asking.Wait()
	return s.Int().(submodular.Fallible).Err()
}

func (s *Server) fail(err error) {
	if err != nil {
		s.failure.CompareAndSwap(nil, &err)
	}
}

// Answers returns how many answers have been read.
func (s *Server) Answers() int64 { return s.answers.Load() }

// SawReal reports whether [Server.Int] has read an answer that was spelled as a real
// number, such as 3.0. Such answers may be rounded, although they are whole.
func (s *Server) SawReal() bool { return s.sawReal.Load() }

// Finish ends the processes' input, and returns [ErrOutOfStep] if one of them has answers left.
// It waits at most a second for them, so a result can be shown before a slow process has ended.
func (s *Server) Finish() error {
	for _, p := range s.all {
		p.drain()
	}
	patience, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	for _, p := range s.all {
		select {
		case <-p.drained:
		case <-patience.Done():
		}
		if surplus := p.surplus.Load(); surplus != nil {
			return *surplus
		}
	}
	return nil
}

// Close ends the processes' input and waits for them. It reports a process that
// ends with a failure, or says more than it was asked. If that is a number, the error is
// [ErrOutOfStep].
func (s *Server) Close() error {
	var errs []error
	for _, p := range s.all {
		errs = append(errs, p.close())
	}
	return errors.Join(errs...)
}

// Int returns the function with exact values. It is [submodular.Fallible].
func (s *Server) Int() submodular.SymmetricSubmodular[int64] {
	return &function[int64]{server: s, parse: s.parseInt}
}

// Float returns the function with real values. It is [submodular.Fallible].
func (s *Server) Float() submodular.SymmetricSubmodular[float64] {
	return &function[float64]{server: s, parse: parseFloat}
}

func parseFloat(answer string) (float64, error) {
	value, err := strconv.ParseFloat(answer, 64)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, fmt.Errorf("the oracle answered %.60q, which is not a number", answer)
	}
	return value, nil // out of range is infinite, and reported as that
}

func (s *Server) parseInt(answer string) (int64, error) {
	whole, err := strconv.ParseInt(answer, 10, 64)
	if err == nil {
		return whole, nil
	}
	if errors.Is(err, strconv.ErrRange) && strings.Trim(answer, "+-0123456789") == "" {
		return 0, fmt.Errorf("%w: %.60s", ErrTooLarge, answer)
	}
	value, err := parseFloat(answer)
	switch s.sawReal.Store(true); {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return 0, &submodular.LawError[float64]{Law: submodular.ErrNotFinite, Values: []float64{value}}
	case value != math.Trunc(value) || math.Abs(value) >= 1<<53:
		return 0, fmt.Errorf("%w: %s", ErrNotInteger, answer)
	}
	return int64(value), err
}

type function[V submodular.Value] struct {
	server   *Server
	parse    func(string) (V, error)
	fraction atomic.Pointer[error]
}

func (f *function[V]) Size() int     { return f.server.size }
func (*function[V]) ConcurrentSafe() {}

func (f *function[V]) Err() error {
	for _, failure := range [...]*error{f.server.failure.Load(), f.fraction.Load()} {
		if failure != nil {
			return *failure
		}
	}
	return nil
}

func (f *function[V]) Eval(s submodular.Set) V {
	var value [1]V
	f.EvalChain(s, [][]int{nil}, value[:])
	return value[0]
}

func (f *function[V]) EvalChain(start submodular.Set, steps [][]int, values []V) {
	sets := make([]submodular.Set, len(steps))
	for i, step := range steps {
		start = start.With(step...)
		sets[i] = start
	}
	f.EvalBatch(len(sets), func(i int) submodular.Set { return sets[i] }, func(i int, value V) bool {
		values[i] = value
		return true
	})
}

func (f *function[V]) EvalBatch(count int, set func(int) submodular.Set, answered func(int, V) bool) (asked int) {
	p := <-f.server.idle
	defer func() { f.server.idle <- p }()
	more := f.server.failure.Load() == nil
	for r := range requests(f.server.rounds, count, set) {
		if !more {
			break
		}
		// A request is read to its end, so that the process stays in step.
		err := p.ask(r, func(i int, answer string) error {
			f.server.answers.Add(1)
			asked++
			value, err := f.parse(answer)
			if fault, ok := errors.AsType[*submodular.LawError[float64]](err); ok {
				fault.Sets = r.sets[i : i+1]
			} else if errors.Is(err, ErrNotInteger) {
				real, _ := parseFloat(answer)
				f.fraction.CompareAndSwap(nil, new(error(&NotIntegerError{r.sets[i], real, err})))
				more, err = false, nil
			} else if err == nil {
				more = answered(asked-1, value) && more
			}
			return err
		})
		f.server.fail(err)
		more = more && err == nil
	}
	return asked
}
