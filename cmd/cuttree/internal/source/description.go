package source

import (
	"context"
	"errors"
	"os"
)

// Description is any function that needs no server. One of its pointers is set.
type Description struct {
	Graph      *Graph      `json:"graph"`
	Hypergraph *Hypergraph `json:"hypergraph"`
	Table      *Table      `json:"table"`
	Sum        *Sum        `json:"sum"`
	File       *File       `json:"file"`
	// Learned is the text of package learn.
	Learned *string `json:"learned"`
	// Quiet leaves out the warnings of loading it, which the user has seen or can do without.
	Quiet bool `json:"quiet"`
}

// Load returns the function. A weight may be below 0 by the tolerance.
func (d *Description) Load(ctx context.Context, front Front, tolerance float64) (*Function, error) {
	if d.Quiet {
		front = quiet{front}
	}
	switch {
	case d.Graph != nil:
		return d.Graph.Load(front, tolerance)
	case d.Hypergraph != nil:
		return d.Hypergraph.Load(ctx, front, tolerance)
	case d.Table != nil:
		return d.Table.Load()
	case d.Sum != nil:
		return d.Sum.Load(ctx, front, tolerance)
	case d.Learned != nil:
		return ofLearned([]byte(*d.Learned))
	case d.File == nil:
		return nil, errors.New("no function is described")
	}
	content, err := os.Open(d.File.Path)
	if err != nil {
		return nil, err
	}
	defer content.Close()
	d.File.Tolerance = max(d.File.Tolerance, tolerance)
	return d.File.Load(ctx, front, content)
}

type quiet struct{ Front }

func (quiet) Warn(error) {}
