package engine

import (
	"errors"
	"os"
	"strings"

	"github.com/cuttree/cuttree/cmd/cuttree/internal/job"
	"github.com/cuttree/cuttree/cmd/cuttree/internal/source"
	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/textio"
)

var jobsOnFiles = map[string]func(*call) error{
	"labels": (*call).labels,
	"load":   (*call).load,
	"save":   (*call).save,
	"page":   (*call).page,
}

func (c *call) labels() error {
	f, err := c.loadFunction()
	if err == nil {
		c.reply.Labels = f.About().Labels.Names
	}
	return err
}

func (c *call) load() error {
	content, err := os.Open(c.request.Path)
	if err != nil {
		return err
	}
	defer content.Close()
	return source.ReadText(c.ctx, c, c.request.Path, content, "", func(text *textio.Reader) error {
		file, err := treeio.Read(text)
		if err == nil {
			c.reply.Tree = treeOf(file)
			c.reply.Labels = file.Labels
		}
		return err
	})
}

func (c *call) save() error {
	file := c.request.Tree.file()
	if format, err := treeio.FormatOf(c.request.Path); err == nil && job.LosesEpsilon(file, format) {
		c.Warn(errors.New("only .json and .html keep a tree's ε, so this file will pass for an exact tree"))
	}
	return file.WriteFile(c.request.Path)
}

func (c *call) page() error {
	var page strings.Builder
	err := c.request.Tree.file().Write(&page, treeio.HTML)
	c.reply.Text = page.String()
	return err
}

type question func(c *call, t job.Tree) error

var questions = map[string]question{
	"global_min_cut": func(c *call, t job.Tree) error { return c.keepAnswer(t.GlobalMinCut(), nil) },
	"odd_cut":        func(c *call, t job.Tree) error { return c.keepAnswer(t.MinOddCut(c.request.Elements)) },
	"classes":        func(c *call, t job.Tree) error { return c.keepSets(t.Classes(c.request.Number)) },
	"partition":      func(c *call, t job.Tree) error { return c.keepSets(t.Partition(c.request.Parts)) },
	"by_ratio": func(c *call, t job.Tree) (err error) {
		c.reply.Ratios, err = t.ByRatio(c.request.Empty)
		return err
	},
	"pair_error_bound": func(c *call, t job.Tree) error {
		c.reply.Value = treeio.WeightOf(t.PairErrorBound(c.request.Elements[0], c.request.Elements[1]), 0)
		return nil
	},
}

func (c *call) ask(q question) error {
	if c.request.Tree.Size == 0 {
		return errors.New("the tree has no elements")
	}
	t, err := job.OpenTree(c.request.Tree.file())
	if err != nil {
		return err
	}
	return q(c, t)
}

func (c *call) keepAnswer(a job.Answer, err error) error {
	c.reply.Value = a.Value
	c.reply.AtLeast = a.AtLeast
	return c.keepSets([][]int{a.Side}, err)
}

func (c *call) keepSets(sets [][]int, err error) error {
	c.reply.Sets = sets
	return err
}
