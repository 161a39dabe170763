package flow

// sharing is how a piece's workers keep their copies of the network in step.
type sharing struct {
	workers []*worker
	pool    pool
	edits   []edit // since the copies were last brought up to date
	edited  []int32
}

// edit is a change to a piece's network, which its copies must repeat.
type edit struct {
	vertex int32
	level  int64
	side   []int32 // to merge into the vertex, if any
}

func (s *splitter) share(workers []*worker) {
	for _, w := range workers[1:] {
		w.Network = s.net.clone()
	}
	s.workers, s.pool = workers, newPool(len(workers))
}

func (w *worker) apply(e edit) {
	if len(e.side) > 1 {
		w.merged = w.merge(e.side, w.merged)
	}
	w.vertices[e.vertex].level = e.level
}

// shareDistances readies the workers' copies for a batch. A large one does without the way to its
// latest sinks, so that finding it need not hold up the workers.
func (s *splitter) shareDistances(size int) {
	if size < s.LargeBatch {
		s.spreadDistances()
		for _, w := range s.workers {
			s.copyDistances(&w.solver)
		}
	} else {
		workers := s.workers
		s.pool.run(func(id int) { workers[0].copyDistances(&workers[id].solver) })
	}
	s.noteCopied()
}

func (s *splitter) edit(e edit) {
	s.noteFinished(e)
	if s.apply(e); len(s.workers) > 1 {
		s.edited = append(s.edited, e.side...)
		e.side = s.edited[len(s.edited)-len(e.side):]
		s.edits = append(s.edits, e)
	}
}
