package member

import (
	"context"
	"slices"
)

// loadCase is one of Turkstra's: the permanent actions, a variable one at its 50-year maximum, and its companions.
// It has the number of each action's maxima that count, which is zero for one that is absent.
type loadCase []int

// loads returns the factor on each action in a sample.
func (p *problem) loads(c loadCase, x []float64) (f factors) {
	for i, count := range c {
		a := &p.actions[i]
		for _, v := range a.maxima[:count] {
			f[i] = max(f[i], x[v])
		}
		if !a.permanent() {
			f[i] *= max(0, x[a.theta])
		}
	}
	return f
}

// caseOf returns the case that a variable action leads with all the others, or for −1 the permanent actions alone.
func (p *problem) caseOf(leader int) loadCase {
	c := make(loadCase, len(p.actions))
	for i, a := range p.actions {
		switch {
		case p.sizes[i] == 0 || leader < 0 && !a.permanent():
		case a.permanent() || i == leader:
			c[i] = len(a.maxima)
		default:
			c[i] = 1 + slices.Index(a.ends, a.yearsBeside(p.actions[leader]))
		}
	}
	return c
}

// leaders lists the variable actions that do anything.
func (p *problem) leaders() (leaders []int) {
	for i, a := range p.actions {
		if !a.permanent() && p.sizes[i] > 0 {
			leaders = append(leaders, i)
		}
	}
	return leaders
}

// dominant returns typical loads of a case, with one action raised until it outweighs the others twice over.
func (p *problem) dominant(c loadCase, action int) factors {
	f := p.loads(c, p.at(0))
	f[action] = max(2*(p.weigh(&p.sizes, &f)-p.sizes[action]*f[action])/p.sizes[action], f[action], 1)
	return f
}

// findCases lists the load cases that can govern, each with the ways in which it can fail.
// Collapse analyses tell which actions relieve the member, since their signs alone do not.
func (p *problem) findCases(ctx context.Context) error {
	permanent := p.caseOf(-1)
	// The utilisation is convex in the loads. So an action that adds to it from the start makes every case worse than this one.
	if present := p.present(permanent); present != nil {
		slopes, err := p.slopes(ctx, p.loads(permanent, p.at(0)))
		if err == nil && !slices.ContainsFunc(p.leaders(), func(i int) bool { return slopes[i] > 0 }) {
			err = p.addCase(ctx, permanent, present[0])
		}
		if err != nil {
			return err
		}
	}
	for _, leader := range p.leaders() {
		if err := p.addLeader(ctx, leader); err != nil {
			return err
		}
	}
	return nil
}

// addLeader leaves out each companion that relieves. Those that do so only at times get a second case.
func (p *problem) addLeader(ctx context.Context, leader int) error {
	all, alone := p.caseOf(leader), p.caseOf(-1)
	if len(p.leaders()) == 1 {
		return p.addCase(ctx, all, leader)
	}
	alone[leader] = all[leader]
	always, sometimes := slices.Clone(all), slices.Clone(alone)
	// A companion that adds to the leader may relieve a permanent action, so each of them dominates in turn.
	const slight = 0.1 // A permanent action this much smaller than the leader never does.
	for _, action := range p.present(alone) {
		if action != leader && p.sizes[action] < slight*p.sizes[leader] {
			continue
		}
		f := p.dominant(alone, action)
		slopes, err := p.slopes(ctx, f)
		if err != nil {
			return err
		}
		for _, i := range p.leaders() {
			if i != leader && slopes[i] < 0 {
				if always[i] = 0; action != leader {
					continue
				}
				const large = 3 // in standard space
				with := trial{ratios: p.typical(), loads: f}
				with.loads[i] = p.loads(all, p.at(large))[i]
				if err := p.analyse(ctx, &with); err != nil {
					return err
				}
				if with.utilisation <= p.weigh(&slopes, &f) {
					continue
				}
			}
			// Where the leader relieves, the companion's own case is the worse.
			if slopes[leader] > 0 {
				sometimes[i] = all[i]
			}
		}
	}
	for i, count := range always {
		sometimes[i] = max(sometimes[i], count)
	}
	if err := p.addCase(ctx, always, leader); err != nil || slices.Equal(always, sometimes) {
		return err
	}
	return p.addCase(ctx, sometimes, leader)
}

// alike is the share of a utilisation that a plane must reach to stand for it.
const alike = 0.9

// addCase adds the failure region in which an action dominates, and one for each action that fails the member
// in another way: by opposing it, say, or as an axial force beside bending.
func (p *problem) addCase(ctx context.Context, c loadCase, leader int) error {
	p.cases = append(p.cases, c)
	first := len(p.regions)
	mixes := []factors{p.dominant(c, leader)}
	for _, action := range p.present(c) {
		if action != leader {
			mixes = append(mixes, p.dominant(c, action))
		}
	}
	// Tension can keep a beam from buckling under all but the most extreme of its leader's loads.
	const low, extreme = -1, 5
	if slices.ContainsFunc(p.present(c), func(i int) bool { return p.Actions[i].Loads.Axial < 0 }) {
		f := p.loads(c, p.at(low))
		f[leader] = p.loads(c, p.at(extreme))[leader]
		mixes = append(mixes, f)
	}
	for k, f := range mixes {
		t := trial{ratios: p.typical(), loads: f}
		if k > 0 {
			if err := p.analyse(ctx, &t); err != nil {
				return err
			}
		}
		if slices.ContainsFunc(p.regions[first:], func(r *region) bool { return p.weigh(&r.slopes, &t.loads) > alike*t.utilisation }) {
			continue
		}
		slopes, err := p.slopes(ctx, t.loads)
		if err != nil {
			return err
		}
		p.regions = append(p.regions, &region{loadCase: c, slopes: slopes, reference: t.loads})
	}
	return nil
}

func (p *problem) present(c loadCase) (actions []int) {
	for i, count := range c {
		if count > 0 {
			actions = append(actions, i)
		}
	}
	return actions
}

// typical is the member at the medians, but for a bow in the plane. Its median of zero would be a perfect member.
func (p *problem) typical() ratios {
	r := p.median
	if i := p.own[inPlaneBow]; i >= 0 && symmetric(p.variables[i].Ratio) {
		r[inPlaneBow] = 1e-3
	}
	return r
}

// slopes returns the derivative of a typical member's utilisation by each action's factor.
// They are scaled so that their sum, weighed by the loads, is the utilisation there.
func (p *problem) slopes(ctx context.Context, f factors) (slopes factors, err error) {
	const share = 0.05 // of the loads; the analysis is smooth to 0.0002
	trials, steps := []trial{{ratios: p.typical(), loads: f}}, factors{}
	for i := range p.Actions {
		if p.sizes[i] > 0 {
			steps[i] = share * p.weigh(&p.sizes, &f) / p.sizes[i]
			t := trials[0]
			t.loads[i] += steps[i]
			trials = append(trials, t)
		}
	}
	if err := p.analyseAll(ctx, trials); err != nil {
		return slopes, err
	}
	rest := trials[1:]
	for i, step := range steps {
		if step > 0 {
			slopes[i], rest = (rest[0].utilisation-trials[0].utilisation)/step, rest[1:]
		}
	}
	if sum := p.weigh(&slopes, &f); sum > 0 && trials[0].utilisation > 0 {
		for i := range slopes {
			slopes[i] *= trials[0].utilisation / sum
		}
	}
	return slopes, nil
}
