package flowtree

import (
	"runtime"
	"sync"
)

// together runs do(0), …, do(count-1) at the same time.
func together(count int, do func(i int)) {
	var group sync.WaitGroup
	for i := 1; i < count; i++ {
		group.Go(func() { do(i) })
	}
	do(0)
	group.Wait()
}

// pool is together for many short jobs in a row. Its helpers stay awake between
// them, since waking a thread can take longer than a job. The zero pool has no helpers.
type pool struct {
	jobs []chan func(i int) // by helper
	done chan struct{}
}

func newPool(count int) pool {
	p := pool{done: make(chan struct{}, count)}
	for i := 1; i < count; i++ {
		jobs := make(chan func(int), 1)
		p.jobs = append(p.jobs, jobs)
		go func() {
			for do := await(jobs); do != nil; do = await(jobs) {
				do(i)
				p.done <- struct{}{}
			}
		}()
	}
	return p
}

func (p pool) run(do func(i int)) {
	for _, jobs := range p.jobs {
		jobs <- do
	}
	do(0)
	for range p.jobs {
		await(p.done)
	}
}

func (p pool) stop() {
	for _, jobs := range p.jobs {
		close(jobs)
	}
}

// await polls for about a millisecond before it sleeps.
func await[T func(int) | struct{}](messages <-chan T) T {
	for range 1 << 13 {
		select {
		case message := <-messages:
			return message
		default:
			runtime.Gosched()
		}
	}
	return <-messages
}
