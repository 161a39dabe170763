package external

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// Connect serves a function on n elements over two streams that are open already, in the protocol of
// [Options.Rounds]. The other end must read a whole round before it answers, and give a line for each of its sets.
//
// The server reads nothing beyond those lines and closes nothing, so the streams can be used again.
func Connect(requests io.Writer, answers *bufio.Reader, n int) *Server {
	s := &Server{size: n, rounds: true, idle: make(chan answerer, 1)}
	s.idle <- connection{bufio.NewWriter(requests), answers}
	return s
}

type connection struct {
	requests *bufio.Writer
	answers  *bufio.Reader
}

// ask reads on after a bad answer, so that the streams stay in step.
func (c connection) ask(r request, answered func(i int, answer string) error) (fault error) {
	r.write(c.requests)
	if err := c.requests.Flush(); err != nil {
		return fmt.Errorf("cannot reach the oracle: %w", err)
	}
	for i := range r.sets {
		line, err := c.answers.ReadString('\n')
		if err != nil {
			return fmt.Errorf("the oracle ended before answering: %w", err)
		}
		if fault == nil {
			fault = answered(i, strings.TrimSpace(line))
		}
	}
	return fault
}
