package proofs

// For a sum of small terms, no step of a proof need look at the whole piece. The terms give the sketch.
// A proof lists only the sinks that share a term with what it keeps, and leaves out the others with
// all the rest, so its call is made on a small contraction.
//
// Gusfield's tree would have classes too large to list. So each pass cuts only from one pivot, and
// the sides become pieces of their own. Before a cut that would take most of the terminals, a random one of
// those goes first. That halves a chain of nested cuts, and otherwise finds a better pivot.
//
// Each cut is one of a sink, with the lower bounds and losses that package piece gives.

import (
	"context"
	"slices"

	"github.com/cuttree/cuttree/ghtree/internal/piece"
	"github.com/cuttree/cuttree/ghtree/internal/sketch"
	"github.com/cuttree/cuttree/internal/ints"
	"github.com/cuttree/cuttree/internal/noise"
	"github.com/cuttree/cuttree/internal/num"
	"github.com/cuttree/cuttree/sfm"
	"github.com/cuttree/cuttree/submodular"
)

// widestTerm is the most elements of a term whose support says enough of its links.
const widestTerm = 64

// pass is the state of cutting a sum's terminals from the pivot.
type pass[V submodular.Value] struct {
	*prover[V]
	terms   *sketch.Terms
	cuts    *piece.Laminar[V]
	classes sketch.Classes // the groups of the cuts
	inBest  map[int]bool   // the classes in the side of the latest proof
}

// sampleOfTerms returns what learning a sketch would have shown, if the function is a sum of small terms.
func sampleOfTerms[V submodular.Value](o *sfm.Oracle[V]) (s sketch.Sample, ok bool) {
	if o.Supports() == nil {
		return s, false
	}
	for elements := range o.Supports() {
		if len(elements) > widestTerm {
			return s, false
		}
		s.Queries += float64(len(elements)*(len(elements)-1)) / float64(o.Size())
	}
	s.Visible = 1
	return s, true
}

// byTerms is [Way.Solve] for a sum of small terms.
func (w Way[V]) byTerms(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
	empty, err := piece.Value(ctx, p.At("order"))
	if err != nil {
		return nil, err
	}
	p.Terminals = p.Ranked()
	p.Pivot = p.Terminals[0]
	var solve piece.Solver[V]
	solve = func(ctx context.Context, p piece.Piece[V]) (*piece.Tree[V], error) {
		tree, err := w.newPass(p, empty).run(ctx)
		if err != nil || !p.Goal.WantsAll() {
			return tree, err
		}
		return p.Refine(ctx, tree, solve)
	}
	return solve(ctx, p)
}

func (w Way[V]) newPass(p piece.Piece[V], empty V) *pass[V] {
	p.Oracle, p.Facts = p.At("local"), slices.Clone(p.Facts)
	p.Facts[p.Pivot].Level, p.Facts[p.Pivot].LowerBound = submodular.Infinite[V](), nil
	graph, terms := sketch.FromSupports(p.Size(), p.Oracle.Supports())
	s := &pass[V]{terms: terms, cuts: piece.NewLaminar[V](p.Size()), classes: sketch.NewClasses(p.Size(), func(e int) int { return e })}
	s.prover = &prover[V]{Settings: Settings(w), Piece: p, empty: empty, router: sketch.NewRouter(graph, w.Sketch), pass: s}
	s.isOpen = ints.Mask(p.Size(), p.Terminals)
	s.isOpen[p.Pivot] = false
	return s
}

func (s *pass[V]) run(ctx context.Context) (*piece.Tree[V], error) {
	for _, t := range s.order() {
		for s.isOpen[t] {
			q, err := s.prove(ctx, t)
			if err != nil {
				return s.cuts.Tree(s.Pivot), err
			}
			if s.Goal.WantsAll() && s.takesMost(q) {
				open := s.openIn(q)
				if q, err = s.prove(ctx, open[s.Random.IntN(len(open))]); err != nil {
					return s.cuts.Tree(s.Pivot), err
				}
			}
			s.add(q)
		}
	}
	return s.cuts.Tree(s.Pivot), nil
}

func (s *pass[V]) openIn(q *proof[V]) []int {
	return slices.DeleteFunc(slices.Clone(q.best.Side), func(e int) bool { return !s.isOpen[e] })
}

func (s *pass[V]) takesMost(q *proof[V]) bool {
	return 2*len(s.openIn(q)) > max(len(s.Terminals), s.LargeProof)
}

// add takes a cut that is proved. A terminal whose cut is not wanted joins the sink for good.
func (s *pass[V]) add(q *proof[V]) {
	cut, level := piece.Cut[V]{Cut: q.best, LowerBound: q.lowerBound, Sink: q.sinkLowerBound}, q.sinkLevel()
	if !s.Goal.Offer(q.best) {
		cut.Cut, level = sfm.Cut[V]{Side: []int{q.s}, Value: submodular.Infinite[V]()}, submodular.Infinite[V]()
	} else if _, cut.Upper = s.Oracle.Range(cut.Value); cut.LowerBound != nil {
		cut.Slack = noise.Excess(cut.Upper, cut.LowerBound)
	}
	merged := []int{q.s}
	for _, e := range cut.Side {
		if s.isOpen[e] = false; e != q.s && s.classes.Of(e) == e {
			merged = append(merged, e)
		}
	}
	s.cuts.Add(q.s, cut)
	s.classes.Merge(merged...)
	s.Facts[q.s].Level, s.Facts[q.s].LowerBound = level, cut.Least()
	s.Found(1)
}

// classesFor notes the best side of a proof, which no sink may be part of.
func (s *pass[V]) classesFor(q *proof[V]) sketch.Classes {
	s.inBest = map[int]bool{}
	for _, e := range q.best.Side {
		s.inBest[s.classes.Of(e)] = true
	}
	return s.classes
}

func (s *pass[V]) isSink(q *proof[V], class int) bool {
	level := s.Facts[class].Level
	return level != num.Lowest[V]() && !s.Oracle.Less(level, q.mergedFrom) && !s.inBest[class]
}

func (s *pass[V]) prove(ctx context.Context, terminal int) (*proof[V], error) {
	q := &proof[V]{prover: s.prover, Oracle: s.Oracle, isStale: func() bool { return false }, s: terminal, t: s.Pivot, best: sfm.Cut[V]{Value: s.Goal.Ceiling()}}
	q.offer([]int{terminal}, s.Facts[terminal].Alone)
	err := q.guess(ctx)
	for proved := false; !proved && err == nil; {
		proved, err = s.attempt(ctx, q)
	}
	return q, err
}

// attempt is [proof.attempt] on the contraction to the kept classes, the source, the sinks beside
// them, and the rest. The rest may hold the pivot, so no side takes it in.
func (s *pass[V]) attempt(ctx context.Context, q *proof[V]) (proved bool, err error) {
	groups := q.groups()
	sinks, rim := s.around(q, slices.Concat(groups...))
	groups = append(groups, sinks)
	window := s.Oracle.Contract(groups)
	local := s.router.Subgraph(s.classes, q.kept, q.s, q.isSink, ints.Singletons(ints.Range(len(groups))))
	loss, err := q.simplify(ctx, window, local, len(groups))
	if err != nil {
		return false, err
	}
	bound, err := window.Bound(ctx, local.Source(), local.ByPotential(), local.Sink(), q.aim())
	if err != nil {
		return false, err
	}
	var lowerBounds []noise.Later
	for _, e := range sinks {
		lowerBounds = append(lowerBounds, s.Facts[s.classes.Of(e)].LowerBound)
	}
	q.lowerBound, q.sinkLowerBound = noise.Lowered(bound.Floor, loss), noise.Min(lowerBounds...)
	before, side := q.best.Value, ints.Gather(groups, bound.Side)
	q.offer(side, bound.Value)
	if bound.Proved && !s.Oracle.Less(bound.WithLeftOut, q.aim()) || len(rim) == 0 && q.best.Value == before {
		return true, nil
	}
	if q.best.Value < before {
		q.merge()
	} else {
		s.grow(q, side, rim)
	}
	return false, nil
}

// around returns the sinks' elements that share a term with some listed ones, and the other classes that do.
func (s *pass[V]) around(q *proof[V], listed []int) (sinks, rim []int) {
	for e := range s.terms.Around(listed) {
		class := s.classes.Of(e)
		if _, isKept := slices.BinarySearch(q.kept, class); isKept || class == q.s {
			continue
		}
		if q.isSink(class) {
			sinks = append(sinks, e)
		} else {
			rim = append(rim, class)
		}
	}
	slices.Sort(sinks)
	slices.Sort(rim)
	return slices.Compact(sinks), slices.Compact(rim)
}

// grow keeps the classes around the side at which an attempt failed, and later all around what it kept.
func (s *pass[V]) grow(q *proof[V], side, rim []int) {
	before := len(q.kept)
	_, near := s.around(q, side)
	q.keep(near)
	if q.failures++; len(q.kept) == before || q.failures >= s.FailuresBeforeDoubling {
		q.keep(rim)
	}
}
