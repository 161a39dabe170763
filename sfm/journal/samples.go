package journal

// A function that has changed in one place shows it on about half of the sets that split
// the elements evenly, and on few of the others. Neighbouring records are much alike. So the
// samples are the most even sets of stretches of the file.

const (
	// One answer in sampleShare is asked again, but at least fewestSamples and at most mostSamples.
	sampleShare, fewestSamples, mostSamples = 64, 6, 16
	// A build begins by testing the laws on random sets, which are the best samples. So
	// the first stretches stay short.
	openingStretches, openingLength = 16, 5
)

type sample struct {
	set         bitmap
	smallerSide int
}

type sampler struct {
	opening, rest []sample
	offered       int
	doublings     int // of the length of a stretch in rest
}

func evener(a, b sample) sample {
	if b.smallerSide > a.smallerSide {
		return b
	}
	return a
}

func (s *sampler) offer(set bitmap, n int) {
	stretches, i := &s.opening, s.offered/openingLength
	if past := s.offered - openingStretches*openingLength; past >= 0 {
		if past>>s.doublings == mostSamples {
			for k := range mostSamples / 2 {
				s.rest[k] = evener(s.rest[2*k], s.rest[2*k+1])
			}
			s.rest, s.doublings = s.rest[:mostSamples/2], s.doublings+1
		}
		stretches, i = &s.rest, past>>s.doublings
	}
	inside := set.count()
	next := sample{set, min(inside, n-inside)}
	if s.offered++; i == len(*stretches) {
		*stretches = append(*stretches, next)
	}
	(*stretches)[i] = evener((*stretches)[i], next)
}

func (s *sampler) chosen() []bitmap {
	sets := s.all()
	return sets[:min(len(sets), max(s.offered/sampleShare, fewestSamples), mostSamples)]
}

// others returns the samples that are not chosen, if there are so many in all that a changed
// function would hardly show on just one.
func (s *sampler) others() []bitmap {
	if sets := s.all(); len(sets) >= mostSamples {
		return sets[len(s.chosen()):]
	}
	return nil
}

// all takes from the opening and from the end of the rest in turn.
func (s *sampler) all() (sets []bitmap) {
	for i := range mostSamples {
		if i < len(s.opening) {
			sets = append(sets, s.opening[len(s.opening)-1-i].set)
		}
		if i < len(s.rest) {
			sets = append(sets, s.rest[len(s.rest)-1-i].set)
		}
	}
	return sets
}
