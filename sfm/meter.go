package sfm

import (
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cuttree/cuttree/internal/noise"
)

// Counts is what some part of a run cost.
type Counts struct {
	// Queries is the number of evaluations that reached the function, one for
	// each set of a chain. A minimizer that reads the function's structure, as
	// a flow does, makes none.
	Queries int64 `json:"queries"`
	// Rounds is the number of batches the queries were asked in. No query
	// depends on an answer of its own batch.
	Rounds int64 `json:"rounds"`
	// SFMCalls is the number of minimizations.
	SFMCalls int64 `json:"sfm_calls"`
	// SFMElements is the sum of their sizes, in free elements.
	SFMElements int64 `json:"sfm_elements"`
}

func (c *Counts) add(d Counts) {
	c.Queries += d.Queries
	c.Rounds += d.Rounds
	c.SFMCalls += d.SFMCalls
	c.SFMElements += d.SFMElements
}

// Stats is the account of a run. Each breakdown adds up to the total.
type Stats struct {
	Counts
	ByPhase map[string]Counts `json:"by_phase"`
	ByDepth []Counts          `json:"by_depth"` // indexed by recursion depth
	// CallSizes holds the number of SFM calls of each size.
	CallSizes map[int]int64 `json:"call_sizes"`
	// ErrorBound is how far a pair's value in the run's tree, or the cost of its
	// side, can be from the true minimum. It is 0 for int64, and if a build fails. Runs that share a
	// meter report the largest.
	ErrorBound float64 `json:"error_bound"`
	// Tolerance is the absolute noise in each answer that ErrorBound allows for. If
	// it is above the one the run began with, breaches of the laws widened it.
	Tolerance float64 `json:"tolerance"`
	// JournalAnswers is the number of values that a [Journal] gave in place of queries.
	JournalAnswers int64 `json:"journal_answers"`
	// Epsilon is the ε within which the run's result was asked for. Runs that share a meter report the largest.
	Epsilon float64 `json:"epsilon,omitzero"`
	// TermEvaluations is how often the terms of a sum were evaluated, for the queries and when the sum was
	// made. Looking up a term that was made into a table does not count.
	TermEvaluations int64 `json:"term_evaluations,omitzero"`
}

// Cost returns the sum of q over the sizes of the SFM calls: the run's cost if
// a call on k free elements costs q(k).
func (s Stats) Cost(q func(size int) float64) float64 {
	total := 0.0
	for _, size := range slices.Sorted(maps.Keys(s.CallSizes)) {
		total += float64(s.CallSizes[size]) * q(size)
	}
	return total
}

// CostRatio returns Cost(q)/q(n): the run's cost in calls on all n elements.
func (s Stats) CostRatio(q func(size int) float64, n int) float64 { return s.Cost(q) / q(n) }

// Call describes one SFM call.
type Call struct {
	Phase   string `json:"phase"`
	Depth   int    `json:"depth"`
	Size    int    `json:"size"`
	Queries int64  `json:"queries"`
	// Rounds are those that the call took part in. Calls may share them.
	Rounds int64 `json:"rounds"`
}

// Meter counts queries and SFM calls. The zero Meter is ready and has no
// budget. It is safe for concurrent use; set its fields before the first.
type Meter struct {
	// Budget is the most queries allowed, if positive.
	Budget int64
	// Trace, if not nil, is told of each SFM call when it ends.
	Trace func(Call)

	mu      sync.Mutex
	total   Counts
	phases  []string // few, so a scan beats a map
	byPhase []Counts
	byDepth []Counts
	bySize  []int64

	tolerance, errorBound, epsilon float64
	recalled                       int64
	termEvaluations                atomic.Int64
}

// Stats returns a copy of the account so far.
func (m *Meter) Stats() Stats {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := Stats{
		Counts:          m.total,
		ByPhase:         map[string]Counts{},
		ByDepth:         append([]Counts{}, m.byDepth...),
		CallSizes:       map[int]int64{},
		ErrorBound:      noise.RoundUp(m.errorBound),
		Tolerance:       m.tolerance,
		JournalAnswers:  m.recalled,
		Epsilon:         m.epsilon,
		TermEvaluations: m.termEvaluations.Load(),
	}
	for i, phase := range m.phases {
		s.ByPhase[phase] = m.byPhase[i]
	}
	for size, calls := range m.bySize {
		if calls > 0 {
			s.CallSizes[size] = calls
		}
	}
	return s
}

// Record counts an SFM call. [Oracle.Cut] does so itself; this is for calls
// made past an Oracle. The call's queries were counted as they were asked.
func (m *Meter) Record(c Call) {
	m.mu.Lock()
	m.add(c.Phase, c.Depth, Counts{SFMCalls: 1, SFMElements: int64(c.Size)})
	m.bySize = reaching(m.bySize, c.Size)
	m.bySize[c.Size]++
	m.mu.Unlock()
	if m.Trace != nil {
		m.Trace(c)
	}
}

// ReportEpsilon notes that a result is only within 1+ε.
func (m *Meter) ReportEpsilon(epsilon float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.epsilon = max(m.epsilon, epsilon)
}

// charge counts one round of queries before it is asked, or refuses it whole.
func (m *Meter) charge(phase string, depth, queries int) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.Budget > 0 && m.total.Queries+int64(queries) > m.Budget {
		return &BudgetError{m.Budget, int64(queries), m.total}
	}
	m.add(phase, depth, Counts{Queries: int64(queries), Rounds: 1})
	return nil
}

// left returns how many more queries the budget allows.
func (m *Meter) left() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.Budget <= 0 {
		return math.MaxInt
	}
	return int(min(max(m.Budget-m.total.Queries, 0), math.MaxInt))
}

func (m *Meter) countRecalled(answers int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.recalled += int64(answers)
}

func (m *Meter) raise(tolerance, errorBound float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.tolerance, m.errorBound = max(m.tolerance, tolerance), max(m.errorBound, errorBound)
}

// refund takes back the queries that a failed round never asked.
func (m *Meter) refund(phase string, depth, queries int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.add(phase, depth, Counts{Queries: -int64(queries)})
}

func (m *Meter) add(phase string, depth int, c Counts) {
	i := slices.Index(m.phases, phase)
	if i < 0 {
		i = len(m.phases)
		m.phases = append(m.phases, phase)
	}
	m.byPhase, m.byDepth = reaching(m.byPhase, i), reaching(m.byDepth, depth)
	m.total.add(c)
	m.byPhase[i].add(c)
	m.byDepth[depth].add(c)
}

// reaching extends s with zeros until it has the given index.
func reaching[T Counts | int64](s []T, index int) []T {
	if index < len(s) {
		return s
	}
	return append(s, make([]T, index+1-len(s))...)
}
