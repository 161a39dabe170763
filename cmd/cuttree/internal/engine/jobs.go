package engine

import (
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/submodular/external"
)

// call is a request at work. As a [source.Front] it keeps only the warnings.
type call struct {
	ctx     context.Context
	request *request
	reply   reply
}

func (*call) Note(string)                           {}
func (*call) Progress(string) func(done, total int) { return nil }
func (c *call) Warn(warning error) {
	c.reply.Warnings = append(c.reply.Warnings, keywords.Text(warning))
}

var jobsOnFunctions = map[string]func(*call, *job.Run) error{
	"build":    (*call).build,
	"cut":      func(c *call, r *job.Run) error { return c.keepCuts(r.Cut(c.request.Cut)) },
	"minimize": func(c *call, r *job.Run) error { return c.keepCuts(r.Minimize()) },
	"balance":  (*call).balance,
	"learn":    (*call).learn,
	"verify":   (*call).verify,
	"check":    (*call).check,
	"compare":  (*call).compare,
}

func (e *engine) answer(ctx context.Context, q *request) *reply {
	c := &call{ctx: ctx, request: q}
	if err := e.do(c); err != nil {
		c.reply.Failure = faultOf(ctx, err)
	}
	return &c.reply
}

func (e *engine) do(c *call) error {
	name := c.request.Job
	if work, ok := jobsOnFunctions[name]; ok {
		return e.run(c, work)
	}
	if work, ok := jobsOnFiles[name]; ok {
		return work(c)
	}
	if question, ok := questions[name]; ok {
		return c.ask(question)
	}
	if name == "evaluate" {
		return e.evaluate(c)
	}
	return fmt.Errorf("unknown job %q", name)
}

func (e *engine) run(c *call, work func(*call, *job.Run) error) error {
	f, err := e.functionOf(c)
	if err != nil {
		return err
	}
	r := job.NewRun(c.ctx, c, c.request.Settings)
	err = r.Open(f)
	if err == nil {
		err = work(c, r)
	}
	err = r.Close(err)
	if r.HasStarted() {
		if err != nil {
			r.MarkIncomplete(keywords.Text(err))
		}
		c.reply.Costs = &r.Costs
	}
	return err
}

func (e *engine) functionOf(c *call) (*source.Function, error) {
	f := c.request.Callable
	if f == nil {
		return c.loadFunction()
	}
	if err := source.CheckSize("a function of so many elements", f.Size); err != nil {
		return nil, err
	}
	return source.Served(external.Connect(e.out, e.in, f.Size), f.Connectivity), nil
}

func (c *call) loadFunction() (*source.Function, error) {
	return c.request.Function.Load(c.ctx, c, c.request.Settings.StatedTolerance())
}

func (e *engine) evaluate(c *call) error {
	q := c.request
	if q.Function != nil {
		f, err := c.loadFunction()
		if err != nil {
			return err
		}
		e.held[q.Slot] = f
	}
	c.reply.Value = job.Evaluate(e.held[q.Slot], q.Elements)
	return nil
}

func (c *call) build(r *job.Run) error {
	file, err := r.Build(c.request.Build)
	if err == nil {
		file.Costs, err = r.Costs.Totals()
	}
	if file != nil {
		c.reply.Tree = treeOf(file)
	}
	if file != nil && job.IsNearlyStar(file) {
		c.reply.Star = job.StarNote
	}
	return err
}

func (c *call) balance(r *job.Run) error {
	found, err := r.Balance(c.request.Balanced)
	if err == nil {
		c.reply.Value, c.reply.Sets = found.Value, found.Sets
	}
	return err
}

func (c *call) keepCuts(cuts *job.Cuts, err error) error {
	if err != nil {
		return err
	}
	c.reply.Value = cuts.Value
	for side := range cuts.Sides {
		if c.ctx.Err() != nil {
			break
		}
		c.reply.Sets = append(c.reply.Sets, append([]int{}, side...))
	}
	return c.ctx.Err()
}

func (c *call) learn(r *job.Run) error {
	learned, err := r.Learn()
	if err != nil {
		return err
	}
	var text strings.Builder
	err = learned.WriteJSON(&text)
	c.reply.Text = text.String()
	return err
}

func (c *call) verify(r *job.Run) error {
	_, err := r.Verify(job.VerifyRequest{Tree: c.request.Tree.file()})
	return err
}

func (c *call) check(r *job.Run) error {
	_, err := r.Check(c.request.Check)
	return err
}

// compare gives the rows that the command saves, so that the two have the same columns.
func (c *call) compare(r *job.Run) error {
	runs, err := r.Compare(c.request.Compare)
	if err != nil {
		return err
	}
	var table strings.Builder
	writing := (&compare.Report{Runs: runs, CostExponent: 1}).WriteCSV(&table)
	c.reply.Rows, err = csv.NewReader(strings.NewReader(table.String())).ReadAll()
	return cmp.Or(writing, err)
}
