package job

import (
	"fmt"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/failure"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/submodular"
)

// CompareRequest asks for the costs of some methods.
type CompareRequest struct {
	Methods []string `json:"methods"`
	// Global asks only for the least cut of all.
	Global bool `json:"global"`
	// Seeds is how many are run, from that of the settings on. The default is 1.
	Seeds int `json:"seeds"`

	seed uint64
}

// Comparison has a run for each seed and method.
type Comparison []compare.Run

// Compare runs the methods, and checks that they agree.
func (r *Run) Compare(q CompareRequest) (all Comparison, _ error) {
	if r.f.Server != nil {
		if err := r.f.Server.Warm(); err != nil {
			return nil, err
		}
	}
	for i := range max(q.Seeds, 1) {
		q.seed = r.settings.Seed + uint64(i)
		runs, err := attempt(r, q, compareOn[int64], compareOn[float64])
		if err != nil {
			return nil, err
		}
		all = append(all, runs...)
	}
	return all, nil
}

func compareOn[V submodular.Value](r *Run, s *source.Subject[V], q CompareRequest) (Comparison, error) {
	options, err := OptionsFor(r, s)
	if err != nil {
		return nil, err
	}
	options.Seed = q.seed
	var methods []compare.Method[V]
	for _, name := range q.Methods {
		options.Progress = r.front.Progress(fmt.Sprintf("%s, n = %d", name, s.F.Size()))
		method, err := methodNamed(name, *options, q.Global)
		if err != nil {
			return nil, err
		}
		methods = append(methods, method)
	}
	runs, err := compare.Function(r.ctx, s.F, methods)
	reached := 0.0
	for _, run := range runs {
		reached = max(reached, run.Tolerance)
	}
	warnOfNoise(r, s, reached)
	return runs, err
}

// methodNamed lets a method that has no way to a global cut of its own build the whole tree.
func methodNamed[V submodular.Value](name string, options ghtree.Options[V], global bool) (m compare.Method[V], err error) {
	m = compare.Method[V]{Name: name, Options: options}
	switch {
	case name == Queyranne && !global:
		return m, failure.UsageError{Cause: &failure.OptionError{Before: "the method queyranne finds only the least cut of all, so it needs ", Option: "Global"}}
	case name == Queyranne:
		m.GlobalCut = ghtree.Queyranne[V]
	case name == "sweep" && global:
		m.GlobalCut = ghtree.GlobalMinCut[V]
	default:
		m.Options.Method, err = ghtree.ParseMethod(name)
	}
	if err != nil {
		return m, failure.UsageError{Cause: err}
	}
	return m, nil
}
