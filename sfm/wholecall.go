package sfm

// A minimizer of the user's may keep state, so its call cannot rest while another runs. Where searches take
// turns, a call that overruns its turn is therefore cancelled, and posed again in the next. The values
// that it has asked are remembered, so a minimizer that asks the same again loses no queries.

import "context"

// WithinTurns returns an oracle that asks, before each round of such a call, whether it may go on.
func (h handle[V]) WithinTurns(mayGoOn func() bool) *Oracle[V] {
	limited := *h.o
	limited.mayGoOn = &mayGoOn
	return &limited
}

// callWhole gives each attempt of the minimizer one step.
func (o *Oracle[V]) callWhole(ctx context.Context, p *Problem[V]) (chosen Cut[V], err error) {
	run, search := p.account.run, p.account.search
	p.account.run, p.account.search = atOnce, nil
	for hasEnded := false; !hasEnded; {
		run(func() { chosen, hasEnded, err = o.attempt(ctx, p) })
	}
	p.account.run, p.account.search = run, search
	return chosen, err
}

// attempt records a call that it cancels, since that has reached the minimizer.
func (o *Oracle[V]) attempt(ctx context.Context, p *Problem[V]) (chosen Cut[V], hasEnded bool, err error) {
	if o.mayGoOn == nil || !o.solver.byQueries {
		chosen, err = o.solver.Minimize(ctx, p)
		return chosen, true, err
	}
	calling, cancel := context.WithCancel(ctx)
	defer cancel()
	p.account.run = func(round func()) {
		if !(*o.mayGoOn)() {
			cancel()
		}
		round()
	}
	chosen, err = o.solver.Minimize(calling, p)
	if calling.Err() == nil || ctx.Err() != nil {
		return chosen, true, err
	}
	o.record(p.account.Call)
	p.account.Queries, p.account.Rounds = 0, 0
	p.early = false
	return chosen, false, nil
}
