// Package steps runs a job a step at a time.
//
// It is [iter.Pull] on a goroutine of its own. A coroutine would switch faster, but it ends
// the process if it is resumed from a thread that is locked differently.
package steps

import "runtime"

// Job is work that runs only while [Job.Next] waits for it.
type Job[T func() | struct{}] struct {
	resume  chan struct{}
	yielded chan T
	rethrow func() // set if the work has panicked
}

// Start returns a job that has not begun. Its work ends each step by calling yield.
func Start[T func() | struct{}](work func(yield func(T))) *Job[T] {
	j := &Job[T]{resume: make(chan struct{}), yielded: make(chan T)}
	stopped := false
	wait := func() {
		_, resumed := <-j.resume
		if stopped = !resumed; stopped {
			runtime.Goexit()
		}
	}
	go func() {
		defer close(j.yielded)
		defer func() {
			if fault := recover(); fault != nil {
				j.rethrow = func() { panic(fault) }
			}
		}()
		wait()
		work(func(value T) {
			if !stopped { // a deferred call may yield once more
				j.yielded <- value
			}
			wait()
		})
	}()
	return j
}

// Next runs the job to its next yield, and reports whether there was one. After false it
// must not be called again.
func (j *Job[T]) Next() (value T, more bool) {
	j.resume <- struct{}{}
	value, more = <-j.yielded
	if j.rethrow != nil {
		j.rethrow()
	}
	return value, more
}

// Stop ends the job where it stands, if it has not ended. It must be called only once.
func (j *Job[T]) Stop() {
	close(j.resume)
	<-j.yielded
}
