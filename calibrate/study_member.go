package calibrate

import (
	"cmp"
	"context"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
)

// stockiest is the least slenderness for the collapse analysis. An IPE is then little over twice as long as it is deep.
const stockiest = 0.2

// memberOf returns the beam as a member that just meets its check, and the sum of its characteristic moments.
// They only place the response surface, so they lie between the load ratios at which the resistance matters most and least.
func (s Study) memberOf(b beam.Beam, c beam.Check) (m member.Member, moment float64, err error) {
	const loadRatio = 0.2
	moment = c.MbRd / overallOf(loads.Factors{}.WithDefaults(), loadRatio)
	steel, err := s.Grade.MarshalText()
	m = member.Member{Dimensions: s.Section, Steel: string(steel), Length: b.Length, Ratios: map[string]dist.Text{}, Actions: []member.Action{
		{Kind: loads.PermanentKind, Moment: (1 - loadRatio) * moment}, {Kind: cmp.Or(s.Variable, loads.ImposedKind), Moment: loadRatio * moment}}}
	for name, ratio := range s.Statistics {
		m.Ratios[name] = dist.Text{Dist: ratio}
	}
	return m, moment, err
}

// loadVariables is the number that ends a member's variables: the permanent load, the variable one and its θ.
const loadVariables = 3

// readMember is readInputs for the member's model.
func (c *Calibration) readMember(ctx context.Context, b beam.Beam, check beam.Check) (int, error) {
	if c.study.Quartic || c.study.Variable == loads.PermanentKind {
		return 0, diag.Errorf(diag.ErrInvalid, "study", "a study of the member's model takes a variable kind of load, and not Quartic")
	}
	if least := c.study.Slendernesses[0]; least < stockiest {
		return 0, diag.Errorf(diag.ErrUnsupported, "slendernesses", "the collapse analysis needs a slenderness of %g or more, not %g", stockiest, least)
	}
	m, _, err := c.study.memberOf(b, check)
	if err != nil {
		return 0, err
	}
	model, err := m.Model(ctx, member.Method{Exact: true}) // This fits no surface.
	if err != nil {
		return 0, err
	}
	own := len(model.Variables) - loadVariables
	c.permanent, c.variable, c.theta = model.Variables[own].Dist, model.Variables[own+1].Dist, model.Variables[own+2].Dist
	c.assumptions = slices.Clip(model.Assumptions)
	return own, nil
}

// memberResistance returns the model whose margin is the moment that fails the member, with θR/θE in it.
// Both actions are uniform moments, so only their sum matters.
func (s Study) memberResistance(ctx context.Context, b beam.Beam, c beam.Check) (reliability.Model, error) {
	m, moment, err := s.memberOf(b, c)
	if err != nil {
		return reliability.Model{}, err
	}
	model, err := m.Model(ctx, member.Method{Seed: s.Seed, Workers: 1})
	if err != nil {
		return reliability.Model{}, err
	}
	if model.Doubt != [2]float64{} {
		return reliability.Model{}, diag.Errorf(diag.ErrNotConverged, "", "the response surface of the collapse load failed its check")
	}
	own := len(model.Variables) - loadVariables
	// Each slenderness has one goroutine, so one point serves.
	x := slices.Repeat([]float64{1}, len(model.Variables))
	return reliability.Model{Variables: model.Variables[:own], LimitState: reliability.Func(func(sample []float64) float64 {
		copy(x, sample)
		return moment / (1 - model.LimitState.Margin(x))
	})}, nil
}
