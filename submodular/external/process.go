package external

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/cuttree/cuttree/submodular"
)

// grace is how long a failed process may take to end by itself, and how long its
// children may hold its output after it has.
const grace = time.Second

// process is one copy of the command. It serves one goroutine at a time.
type process struct {
	ctx     context.Context
	kill    context.CancelFunc
	input   io.WriteCloser
	output  *os.File
	answers *bufio.Reader
	ended   chan struct{}
	exit    error // set before ended is closed
	close   func() error
}

func startProcess(parent context.Context, command string, stderr io.Writer) (*process, error) {
	output, childOutput, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childOutput.Close()
	ctx, kill := context.WithCancel(parent)
	p := &process{ctx: parent, kill: kill, output: output, answers: bufio.NewReader(output), ended: make(chan struct{})}
	p.close = sync.OnceValue(p.finish)
	cmd := shell(ctx, command)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = childOutput, stderr, grace
	if p.input, err = cmd.StdinPipe(); err == nil {
		err = cmd.Start()
	}
	if err != nil {
		kill()
		output.Close()
		return nil, err
	}
	go func() {
		if p.exit = cmd.Wait(); errors.Is(p.exit, exec.ErrWaitDelay) {
			p.exit = nil
		}
		close(p.ended)
		time.AfterFunc(grace, func() { output.SetReadDeadline(time.Now()) })
	}()
	return p, nil
}

// ask sends a chain's requests while it reads their answers. After an error the
// process is gone.
func (p *process) ask(start submodular.Set, steps [][]int, answered func(i int, answer string) error) (err error) {
	var sending sync.WaitGroup
	defer sending.Wait()
	sending.Go(func() { p.send(start, steps) })
	for i := 0; i < len(steps) && err == nil; i++ {
		switch line, readErr := p.answers.ReadSlice('\n'); {
		case readErr == bufio.ErrBufferFull:
			err = fmt.Errorf("the oracle answered with an endless line that begins %.40q", line)
		case readErr != nil:
			err = p.stopped()
		default:
			err = answered(i, strings.TrimSpace(string(line)))
		}
	}
	if err != nil {
		p.kill()
		p.input.Close()
	}
	return err
}

// send ignores errors: a process that does not read shows by not answering.
func (p *process) send(s submodular.Set, steps [][]int) {
	var pending []byte
	for i, step := range steps {
		s = s.With(step...)
		separator := ""
		for e := range s.All() {
			pending, separator = strconv.AppendInt(append(pending, separator...), int64(e), 10), " "
		}
		if pending = append(pending, '\n'); len(pending) > 1<<13 || i == len(steps)-1 {
			if _, err := p.input.Write(pending); err != nil {
				return
			}
			pending = pending[:0]
		}
	}
}

// stopped explains the end of the process's output.
func (p *process) stopped() error {
	select {
	case <-p.ended:
	case <-time.After(grace):
		return errors.New("the oracle closed its output before answering")
	}
	switch {
	case p.ctx.Err() != nil:
		return p.ctx.Err()
	case p.exit != nil:
		return fmt.Errorf("the oracle died before answering: %w", p.exit)
	}
	return errors.New("the oracle ended before answering")
}

func (p *process) finish() error {
	defer p.kill()
	defer p.output.Close()
	p.input.Close()
	const plenty = 1 << 20
	extra, _ := io.ReadAll(io.LimitReader(p.answers, plenty))
	if len(extra) == plenty {
		p.kill()
	}
	<-p.ended
	if text := strings.TrimSpace(string(extra)); text != "" {
		return fmt.Errorf("the oracle said more than it was asked: %.60q", text)
	}
	if p.exit != nil {
		return fmt.Errorf("the oracle ended with %w", p.exit)
	}
	return nil
}
