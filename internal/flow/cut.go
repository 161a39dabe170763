package flow

// cut is a minimum cut between a terminal and the pivot.
type cut struct {
	value int64
	// from and end give its smaller side in the finder's sides. They are equal if
	// that side is the terminal alone.
	from, end  int32
	reached    int32
	holdsPivot bool
	finder     uint16
}

// finder finds the cuts of a batch on its own copy of the network.
type finder struct {
	solver
	sides []int32
}

// find returns a minimum cut between v and the pivot.
//
// A flow from v may end at any finished vertex u with λ(u, pivot) at least the
// flow's value: a cut that holds u costs that much anyway. The value is not known
// in advance, so a first flow ends at all finished vertices. If a sink it used
// turns out too weak, its cut still bounds the value, and with it the sinks of
// a second flow.
func (f *finder) find(v, pivot int32) cut {
	degree, weakest, enclosed := f.survey(v)
	if enclosed && weakest >= degree {
		return cut{value: degree, reached: 1}
	}
	c := f.keep(f.run(v, pivot, 0, degree, true))
	if f.weakest >= c.value {
		return c
	}
	if c.holdsPivot {
		c.value = f.boundary(f.backward) // flow also went to sinks outside it
	}
	result := f.run(v, pivot, c.value, c.value, true)
	reached := max(c.reached, int32(f.reached))
	if result != limitReached {
		f.sides = f.sides[:c.from]
		c = f.keep(result)
	}
	c.reached = reached
	return c
}

// survey returns v's degree, whether all its neighbours are finished, and if so
// their least level.
func (f *finder) survey(v int32) (degree, weakest int64, enclosed bool) {
	weakest = pivotLevel
	for _, a := range f.row(v) {
		degree += int64(a.residual)
		weakest = min(weakest, f.vertices[a.head].level)
	}
	return degree, weakest, weakest != unfinished
}

func (f *finder) keep(result outcome) cut {
	c := cut{value: f.value, from: int32(len(f.sides)), reached: int32(f.reached), holdsPivot: result == pivotCutOff}
	if result == sourceCutOff || result == pivotCutOff {
		f.sides = append(f.sides, f.side(result)...)
	}
	c.end = int32(len(f.sides))
	return c
}

// boundary returns the capacity around the latest backward search.
func (f *finder) boundary(side []int32) (total int64) {
	for _, v := range side {
		for _, a := range f.row(v) {
			if f.vertices[a.head].mark < f.phase+firstBack {
				total += int64(a.residual)
			}
		}
	}
	return total
}
