package external

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

// grace is how long a failed process may take to end by itself, and how long its
// children may hold its output after it has.
const grace = time.Second

// process is one copy of the command. It serves one goroutine at a time.
type process struct {
	ctx      context.Context
	kill     context.CancelFunc
	timeout  time.Duration
	input    io.WriteCloser
	requests *bufio.Writer
	output   *os.File
	answers  *bufio.Reader
	ended    chan struct{}
	exit     error // set before ended is closed
	close    func() error

	failed  bool // so answers that were asked for may be unread
	drain   func()
	drained chan struct{}
	chatter string // the first line after the last answer; set before drained is closed
	surplus atomic.Pointer[error]
}

func startProcess(parent context.Context, command string, o Options) (*process, error) {
	output, childOutput, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer childOutput.Close()
	ctx, kill := context.WithCancel(parent)
	p := &process{ctx: parent, kill: kill, timeout: o.Timeout, output: output, answers: bufio.NewReader(output), ended: make(chan struct{})}
	p.close = sync.OnceValue(p.finish)
	p.drained = make(chan struct{})
	p.drain = sync.OnceFunc(func() { go p.readTheRest() })
	cmd := shell(ctx, command)
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = childOutput, o.Stderr, grace
	if p.input, err = cmd.StdinPipe(); err == nil {
		err = cmd.Start()
	}
	if err != nil {
		kill()
		output.Close()
		return nil, err
	}
	p.requests = bufio.NewWriterSize(p.input, 1<<13)
	go func() {
		if p.exit = cmd.Wait(); errors.Is(p.exit, exec.ErrWaitDelay) {
			p.exit = nil
		}
		close(p.ended)
		time.AfterFunc(grace, func() { output.SetReadDeadline(time.Now()) })
	}()
	return p, nil
}

// ask sends a request while it reads the answers. After an error the process is gone.
func (p *process) ask(r request, answered func(i int, answer string) error) (err error) {
	sent := make(chan struct{})
	defer func() { <-sent }()
	go func() {
		defer close(sent)
		r.write(p.requests)
	}()
	for i := 0; i < len(r.sets) && err == nil; i++ {
		inTime := p.watch()
		switch line, readErr := p.answers.ReadSlice('\n'); {
		case !inTime():
			err = fmt.Errorf("%w for %v on the set %v", ErrSilent, p.timeout, r.sets[i])
		case readErr == bufio.ErrBufferFull:
			err = fmt.Errorf("the oracle answered with an endless line that begins %.40q", line)
		case readErr != nil:
			err = p.stopped()
		default:
			err = answered(i, strings.TrimSpace(string(line)))
		}
	}
	if err == nil {
		err = p.awaitSending(sent)
	}
	if err != nil {
		p.failed = true
		p.kill()
		p.input.Close()
	}
	return err
}

// awaitSending notices a process that has answered a request without reading it.
func (p *process) awaitSending(sent <-chan struct{}) error {
	const ample = 5 * grace
	select {
	case <-sent:
		return nil
	case <-time.After(ample):
		return fmt.Errorf("%w: it does not read its input", ErrOutOfStep)
	}
}

// watch kills the process after its timeout, unless the function returned is called first.
func (p *process) watch() (inTime func() bool) {
	if p.timeout <= 0 {
		return func() bool { return true }
	}
	return time.AfterFunc(p.timeout, p.kill).Stop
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

// readTheRest ends the process's input, and reads what it says after its last answer.
func (p *process) readTheRest() {
	defer close(p.drained)
	p.input.Close()
	const plenty = 1 << 20
	rest := &io.LimitedReader{R: p.answers, N: plenty}
	lines := bufio.NewScanner(rest)
	for lines.Scan() {
		line := strings.TrimSpace(lines.Text())
		p.chatter = cmp.Or(p.chatter, line)
		if _, err := parseFloat(line); err == nil && !p.failed {
			p.surplus.Store(new(fmt.Errorf("%w, such as %.60q", ErrOutOfStep, line)))
			p.kill()
			return
		}
	}
	if rest.N == 0 || lines.Err() == bufio.ErrTooLong {
		p.kill()
	}
}

func (p *process) finish() error {
	defer p.kill()
	defer p.output.Close()
	defer p.watch()()
	p.drain()
	<-p.drained
	<-p.ended
	switch {
	case p.surplus.Load() != nil:
		return *p.surplus.Load()
	case p.chatter != "":
		return fmt.Errorf("the oracle said more than it was asked: %.60q", p.chatter)
	case p.exit != nil:
		return fmt.Errorf("the oracle ended with %w", p.exit)
	}
	return nil
}
