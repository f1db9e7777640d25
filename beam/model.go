package beam

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/formula"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
)

// problem is a beam with its design check made and its resistance model chosen.
type problem struct {
	span
	design Check
	model  ResistanceModel
	reason string
	// slenderness is the nominal one of Kala's eq. 5, whatever the design curve makes of it.
	slenderness float64
}

func (b Beam) problem(ctx context.Context) (p problem, err error) {
	if p.span, err = b.span(ctx); err != nil {
		return problem{}, err
	}
	if p.design, err = p.check(); err != nil {
		return problem{}, err
	}
	if p.model, p.reason, err = p.chooseModel(p.design); err != nil || p.model == Kudzys {
		return p, err
	}
	mcr, err := ltb.Formula{Section: b.Section, E: p.steel.E, G: p.steel.G, Length: b.Length}.Mcr()
	p.slenderness = math.Sqrt(p.properties.WplY * p.steel.Fy / mcr)
	return p, err
}

// characteristic is the resistance of the design check before its partial factor.
func (p problem) characteristic() float64 { return p.design.MbRd * p.design.GammaM }

// Model returns the reliability problem of bending failure in 50 years, in N·m:
//
//	Kala     R(h, b, tw, tf, r, e0, E, nu, fy) − G − Q
//	Kudzys   thetaR Mb − thetaG G − thetaQ Q
//
// Where the actions differ in shape, height or sign, every sample has its own moment diagram.
// The margin is then the resistance to that diagram less its largest moment. The resistance is
// interpolated between buckling analyses, which aim at 0.1 %. A variable action that relieves the
// beam may also be absent. The partial factors play no part. Shear failure is not in the model.
//
// Its Diagnostics are the warnings of the check and those on the statistics, which solvers pass on.
// Its Assumptions end with those on shear and on the statistics too.
func (b Beam) Model() (reliability.Model, error) { return b.ModelContext(context.Background()) }

// ModelContext is [Beam.Model], which stops between its buckling analyses when ctx ends.
func (b Beam) ModelContext(ctx context.Context) (reliability.Model, error) {
	p, err := b.problem(ctx)
	if err != nil {
		return reliability.Model{}, err
	}
	model, err := p.margin()
	if err != nil {
		return reliability.Model{}, err
	}
	model.Assumptions = slices.Concat(model.Assumptions, diag.Messages(p.shearWarnings(p.design)), diag.Messages(p.statisticsWarnings()))
	return model, nil
}

func (p problem) margin() (reliability.Model, error) {
	if p.unloaded() {
		return reliability.Model{}, diag.Errorf(diag.ErrInvalid, "load", "no load bends the beam: give a permanent or a variable one")
	}
	resistance, effect, err := p.inputs()
	if err != nil {
		return reliability.Model{}, err
	}
	define := p.definitions()
	if define["S"], err = p.effect(); err != nil {
		return reliability.Model{}, err
	}
	return compile(append(resistance, effect...), define, "R - S", append(p.resistanceAssumptions(), p.loadAssumptions(effect)...),
		slices.Concat(p.design.Diagnostics, p.statisticsWarnings()))
}

// Resistance returns the model of the resistance alone: its margin is R in N·m, with no load
// taken off. One sample of it serves every size of the loads. The beam needs no loads,
// and then has the resistance to uniform moment.
func (b Beam) Resistance() (reliability.Model, error) {
	p, err := b.problem(context.Background())
	if err != nil {
		return reliability.Model{}, err
	}
	resistance, _, err := p.inputs()
	if err != nil {
		return reliability.Model{}, err
	}
	return compile(resistance, p.definitions(), "R", append(p.resistanceAssumptions(), diag.Messages(p.statisticsWarnings())...), p.statisticsWarnings())
}

func compile(inputs []Input, define map[string]string, margin string, assumptions []string, warnings []diag.Diagnostic) (reliability.Model, error) {
	model := reliability.Model{Assumptions: assumptions, Diagnostics: warnings}
	source := formula.Source{Define: define, Formula: margin}
	for _, in := range inputs {
		source.Variables = append(source.Variables, in.Name)
		model.Variables = append(model.Variables, reliability.Variable{Name: in.Name, Dist: dist.Scale(in.Ratio, in.Nominal)})
	}
	program, err := formula.Compile(source)
	if err != nil {
		return reliability.Model{}, fmt.Errorf("the beam's limit state: %w", err)
	}
	model.LimitState = program
	return model, nil
}

func (p problem) resistanceAssumptions() []string {
	notes := []string{p.reason}
	if p.model == Kudzys {
		if p.Statistics["Mb"] == nil {
			notes = append(notes, "The curve's resistance is taken as the 5 % fractile, with Kudzys's scatter for rolled or welded beams.")
		}
		return notes
	}
	notes = append(notes, "Kala's model leaves out residual stresses and model uncertainty.")
	if p.model == KalaQuartic {
		notes = append(notes, "Kala's eq. 11 is read as α = (1 + λ⁴)⁻⁴.")
	}
	if math.Abs(p.steel.G*(2+2*poisson)/p.steel.E-1) > 0.02 {
		notes = append(notes, "Kala's model takes G = E/(2 + 2ν), not the steel's own shear modulus.")
	}
	statistics := "Unless replaced, the statistics are those that Kala gives for a rolled IPE 200 in S235"
	if p.Section.Name != "IPE 200" || p.Section.Welded || p.steel.Fy != 235e6 {
		statistics += ", scaled to this beam with the same biases and coefficients of variation"
	}
	return append(notes, statistics+".")
}

// statisticsWarnings tell where the default statistics are likely to give too low a pf.
func (p problem) statisticsWarnings() []diag.Diagnostic {
	if p.model == Kudzys {
		if p.Statistics["Mb"] == nil && !strings.HasPrefix(p.design.Method, "EN 1993-1-1") {
			return warning("statistics-unsuited", "Mb", "Kudzys's statistics are for the curves of EN 1993-1-1. With a curve nearer the mean of the tests, pf is too low: replace the statistics of Mb.")
		}
		return nil
	}
	var warnings []diag.Diagnostic
	if p.Section.Welded {
		warnings = append(warnings, diag.New("no-residual-stress", "model", "Kala's model has no residual stresses, which are high in a welded beam, so pf is likely too low: compare Kudzys's model."))
	}
	if p.steel.Fy > 275e6 && p.Statistics["fy"] == nil {
		warnings = append(warnings, diag.New("statistics-unsuited", "fy", "The mean yield stress is taken as 1.265 times the nominal one, as for S235. Stronger steels usually have less in reserve, so pf may be too low: replace the statistics of fy."))
	}
	return warnings
}

func (p problem) loadAssumptions(effect []Input) []string {
	var notes []string
	for _, in := range effect {
		switch replaced, reversed := p.Statistics[in.Name] != nil, dist.Phi(in.Ratio.ToNormal(-math.SmallestNonzeroFloat64)); {
		case in.Name == "G" && !replaced:
			notes = append(notes, "The permanent load is normal, with mean Gk and standard deviation 0.1 Gk.")
		case in.Name == "Q" && !replaced:
			notes = append(notes, "The variable load is a Gumbel 50-year maximum, with mean 0.6 Qk and standard deviation 0.21 Qk. That suits imposed loads, and is too light for snow or wind.")
		case reversed > 1e-6:
			notes = append(notes, fmt.Sprintf("%s changes sign with a probability of %.2g; failure under the reversed load is not counted.", in.Name, reversed))
		}
	}
	return append(notes, "The variables are independent. pf is for bending alone, and is notional: it compares designs under these assumptions.")
}
