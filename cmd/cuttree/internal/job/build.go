package job

import (
	"errors"
	"strconv"
	"strings"

	"github.com/cuttree/cuttree/apmcsparsifier"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/submodular"
)

// BuildRequest asks for a tree.
type BuildRequest struct {
	// Terminals is nil for all elements.
	Terminals []int `json:"terminals"`
	// Below, if not nil, is a number as text.
	Below          *string `json:"below"`
	KeepUnfinished bool    `json:"keep_unfinished"`
}

// Build returns the tree. With an error it returns the unfinished tree, if that is asked for and there is one.
func (r *Run) Build(q BuildRequest) (*treeio.File, error) {
	if r.f.Exact != nil {
		r.watchSparsifier(r.f.Exact)
	}
	tree, err := solve(r, q, build[int64], build[float64])
	if err != nil && tree != nil && tree.Unproved == nil {
		return nil, err
	}
	return tree, err
}

func (r *Run) watchSparsifier(s *source.Subject[int64]) {
	name := r.settings.minimizer()
	if m, ok := s.Minimizers[name].(graphcut.Sparsifier); ok {
		m.Report = func(_ *apmcsparsifier.Contraction, star *graphcut.Graph) {
			r.Costs.SparsifierEdges = new(star.EdgeCount())
		}
		s.Minimizers[name] = m
	}
}

func build[V submodular.Value](r *Run, s *source.Subject[V], q BuildRequest) (*treeio.File, error) {
	options, err := StartBuild(r, s, q)
	if err != nil {
		return nil, err
	}
	tree, _, err := ghtree.Build(r.ctx, s.F, options)
	if stopped, ok := errors.AsType[*ghtree.StoppedError[V]](err); ok {
		return labelled(r, s, stopped.Tree), err
	}
	if err != nil {
		return nil, err
	}
	return FinishBuild(r, s, tree), nil
}

// StartBuild returns the options of a request, and starts the clock unless it runs already.
func StartBuild[V submodular.Value](r *Run, s *source.Subject[V], q BuildRequest) (*ghtree.Options[V], error) {
	options, err := OptionsFor(r, s)
	if err != nil {
		return nil, err
	}
	options.Terminals = q.Terminals
	options.KeepUnfinished = q.KeepUnfinished
	r.StartClock(len(s.Labels.Names))
	if q.Below != nil {
		below, err := threshold[V]("Below", *q.Below, s.Decimals)
		if err != nil {
			return nil, err
		}
		// A finite number may be past the last unit, and then all cuts are wanted.
		if text := *q.Below; below != submodular.Infinite[V]() || strings.Contains(strings.ToLower(text), "inf") {
			options.Below = &below
		}
	}
	return options, nil
}

// FinishBuild notes the costs, and returns the tree with its labels and settings.
func FinishBuild[V submodular.Value](r *Run, s *source.Subject[V], tree *ghtree.Tree[V]) *treeio.File {
	summarize(r, s, "built the tree")
	source.Collect(tree.Size())
	return labelled(r, s, tree)
}

func labelled[V submodular.Value](r *Run, s *source.Subject[V], tree *ghtree.Tree[V]) *treeio.File {
	file := treeio.FromTree(tree, s.Labels.Names, s.Decimals)
	file.ErrorBound = withRounding(file.ErrorBound, s.Rounding)
	for i, bound := range file.EdgeErrorBounds {
		file.EdgeErrorBounds[i] = withRounding(bound, s.Rounding)
	}
	file.Settings = map[string]string{
		"function":  s.Kind,
		"method":    r.settings.method(),
		"minimizer": r.settings.minimizer(),
		"seed":      strconv.FormatUint(r.settings.Seed, 10),
	}
	if s.Shrinkage > 0 {
		file.Settings["shrinkage"] = strconv.FormatFloat(s.Shrinkage, 'g', -1, 64)
	}
	return file
}
