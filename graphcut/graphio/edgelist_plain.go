package graphio

import (
	"slices"
	"sync"

	"github.com/cuttree/cuttree/graphcut"
	"github.com/cuttree/cuttree/internal/guess"
	"github.com/cuttree/cuttree/internal/textio"
)

const (
	// After so many plain rows on end, a second goroutine adds the edges while the next rows are parsed.
	rowsBeforePipeline = 1 << 12
	batchesInPipeline  = 8
)

// plainEdges reads the runs of plain numbers in an edge list, a batch at a time.
type plainEdges struct {
	draft   *draft
	layout  *guess.Layout
	names   numberedNames
	batches []textio.PlainRows // none if a row of numbers needs more than this type does
}

func newPlainEdges(d *draft, l *guess.Layout) *plainEdges {
	p := &plainEdges{draft: d, layout: l, names: numberedNames{names: &d.names}}
	width := textio.UsualWidth(l.Sample)
	if width <= max(l.Source, l.Target) || l.Source == l.Target || d.Bipartite || l.Attributes || l.Header != nil && width > len(l.Header) {
		return p
	}
	batch := textio.PlainRows{Width: width, Fractional: guess.NoColumn}
	if l.Rows.Decimal == '.' {
		batch.Fractional = l.Weight
	}
	p.batches = slices.Repeat([]textio.PlainRows{batch}, batchesInPipeline)
	return p
}

// addAll stops before the first row that is not plain.
func (p *plainEdges) addAll() error {
	defer p.names.spell()
	for rows := 0; rows < rowsBeforePipeline; rows += p.batches[0].Len() {
		if p.batches == nil || !p.parse(&p.batches[0]) {
			return p.draft.checkRoom(p.draft.records)
		}
		p.add(p.batches[0])
	}
	return p.addInPipeline()
}

func (p *plainEdges) addInPipeline() error {
	// Beside those that wait, one batch is being parsed and one added.
	parsed := make(chan textio.PlainRows, len(p.batches)-2)
	edges := p.draft.records
	var adding sync.WaitGroup
	defer adding.Wait()
	defer close(parsed)
	adding.Go(func() {
		for batch := range parsed {
			p.add(batch)
		}
	})
	for i := 0; p.parse(&p.batches[i]); i = (i + 1) % len(p.batches) {
		edges += p.batches[i].Len()
		parsed <- p.batches[i]
		if err := p.draft.checkRoom(edges); err != nil {
			return err
		}
	}
	return nil
}

// parse fills a batch, with vertices in place of the ends' labels.
func (p *plainEdges) parse(batch *textio.PlainRows) bool {
	if !p.layout.Rows.NextPlain(batch) {
		return false
	}
	values, width := batch.Values, batch.Width
	source, target := p.layout.Source, p.layout.Target
	for row := 0; row < len(values); row += width {
		values[row+source] = int64(p.names.vertex(int(values[row+source])))
		values[row+target] = int64(p.names.vertex(int(values[row+target])))
	}
	return true
}

func (p *plainEdges) add(batch textio.PlainRows) {
	d, l := p.draft, p.layout
	way, weight := arcIf(l.Directed, listed), unit
	isWeighted := 0 <= l.Weight && l.Weight < batch.Width
	if !isWeighted {
		d.unweighed += batch.Len()
	}
	for i := range batch.Len() {
		if isWeighted {
			x := batch.Number(i, l.Weight)
			weight = graphcut.UnitWeight(x.Digits, int(x.Places))
		}
		row := batch.Values[i*batch.Width:]
		d.add(int(row[l.Source]), int(row[l.Target]), weight, way)
	}
}
