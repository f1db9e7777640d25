package calibrate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// maxAxis bounds the slendernesses and the load ratios of a study.
const maxAxis = 1000

// Study is Kala's study for any doubly symmetric section of class 1 or 2: beams of many slendernesses,
// under uniform moment between forks, each loaded until the design check is just met (his eqs. 2 to 7):
//
//	KFI (γG Gk + γQ Qk) = Rk/γM,  Rk = χLT Wpl fy,  load ratio δ = Qk/(Gk + Qk)
//
// The resistance is his imperfect beam, [beam.Kala], which leaves out residual stresses and model
// uncertainty, or with Member the model of package member. For any other beam, use a [Sweep].
type Study struct {
	Section sections.Section
	Grade   sections.Grade
	// Curve gives χLT. Nil means ltb.EC3General.
	Curve ltb.Curve
	// Quartic chooses [beam.KalaQuartic].
	Quartic bool
	// Member takes the collapse analysis and the statistics of package member in place of Kala's, and class 3 too.
	// Its response surface may put pf out by a few per cent, which the intervals leave out.
	Member bool
	// Variable is the kind of a Member's variable load. Empty means imposed.
	Variable loads.Kind
	// Statistics replaces distributions, as in [beam.Beam], or for a Member as its Ratios do.
	Statistics map[string]dist.Distribution

	// Slendernesses must rise, and number 1000 at most. None means 0 to 4 in steps of 0.05,
	// or for a Member, which needs 0.2 or more, 0.2 to 3 in steps of 0.2.
	Slendernesses []float64
	// Samples is the number of resistances drawn at each slenderness, rounded up to a multiple of 32 768.
	// Zero means 65 536, and the limit is 2²¹.
	Samples int64
	Seed    uint64
	// Workers is the number of goroutines, here and in the Calibration. Zero means all cores.
	Workers int
}

// Calibration holds the distribution of the resistance at each slenderness of a Study. pf depends on
// the partial factors only through γM (γG (1 − δ) + γQ δ), so it answers for every load ratio and every
// set of factors with no more sampling. It is safe for concurrent use.
type Calibration struct {
	study      Study
	capacities []capacity
	// permanent and variable are the loads for characteristic values of one, and theta is a factor on the latter.
	permanent, variable, theta dist.Distribution
	assumptions                []string
}

// Run samples the resistance, with importance sampling of weak beams on scrambled Halton points.
// The loads are not sampled: pf is the mean over the resistance of the probability that they exceed it.
func (s Study) Run(ctx context.Context) (*Calibration, error) {
	if err := s.fillDefaults(); err != nil {
		return nil, err
	}
	c := &Calibration{study: s, capacities: make([]capacity, len(s.Slendernesses))}
	var variables int
	err := parallel.Guarded(func() (err error) {
		variables, err = c.readInputs(ctx)
		return err
	})
	if err != nil {
		return nil, err
	}
	points := newNormalPoints(variables, int(s.Samples/batch), s.Seed)
	err = parallel.Each(ctx, s.Workers, len(s.Slendernesses), func(ctx context.Context, j int) (err error) {
		if c.capacities[j], err = s.capacityAt(ctx, s.Slendernesses[j], points); err != nil {
			return fmt.Errorf("at slenderness %g: %w", s.Slendernesses[j], err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

func (s *Study) fillDefaults() error {
	const maxSamples = 1 << 21
	if s.Samples < 0 || s.Samples > maxSamples {
		return diag.Errorf(diag.ErrInvalid, "samples", "a study takes up to %d samples a slenderness, not %d", maxSamples, s.Samples)
	}
	s.Samples = (cmp.Or(s.Samples, 2*batch) + batch - 1) / batch * batch
	if len(s.Slendernesses) > maxAxis {
		return diag.Errorf(diag.ErrInvalid, "slendernesses", "a study takes up to %d slendernesses, not %d", maxAxis, len(s.Slendernesses))
	}
	if s.Slendernesses = slices.Clone(s.Slendernesses); len(s.Slendernesses) == 0 {
		if s.Slendernesses = Steps(0, 4, 81); s.Member {
			s.Slendernesses = Steps(stockiest, 3, 15)
		}
	}
	if s.Variable != "" && !s.Member {
		return diag.Errorf(diag.ErrInvalid, "variable", "Kala's model has one variable load, so the kind %q needs Member", s.Variable)
	}
	if s.Curve == nil {
		s.Curve = ltb.EC3General{}
	}
	return checkRising(s.Slendernesses)
}

func checkRising(slendernesses []float64) error {
	for j, x := range slendernesses {
		if !numeric.Finite(x) || x < 0 || j > 0 && x <= slendernesses[j-1] {
			return diag.Errorf(diag.ErrInvalid, "slendernesses", "the slendernesses must rise from zero or more, but number %d is %g", j+1, x)
		}
	}
	return nil
}

// beamAt returns the beam of a slenderness. Its loads are there to be described; their size plays no part.
func (s Study) beamAt(slenderness float64) (b beam.Beam, err error) {
	load := beam.Load{Moment: unit.KilonewtonMeter}
	b = beam.Beam{Section: s.Section, Grade: s.Grade, Curve: s.Curve, Statistics: s.Statistics,
		ResistanceModel: beam.Kala, Permanent: load, Variable: load}
	if s.Quartic {
		b.ResistanceModel = beam.KalaQuartic
	}
	if s.Member {
		b.ResistanceModel, b.Statistics = beam.Auto, nil
	}
	b.Length, err = b.LengthFor(slenderness)
	return b, err
}

// readInputs keeps the loads and the assumptions, which are the same at every slenderness,
// and returns the number of the resistance's variables.
func (c *Calibration) readInputs(ctx context.Context) (int, error) {
	b, err := c.study.beamAt(c.study.Slendernesses[0])
	if err != nil {
		return 0, err
	}
	check, err := b.Check()
	if err != nil {
		return 0, err
	}
	if c.study.Member {
		return c.readMember(ctx, b, check)
	}
	model, err := b.Model()
	if err != nil {
		return 0, err
	}
	c.assumptions, c.theta = slices.Clip(model.Assumptions), dist.NewConstant(1)
	inputs, err := b.Inputs()
	for _, in := range inputs {
		switch in.Name {
		case "G":
			c.permanent = in.Ratio
		case "Q":
			c.variable = in.Ratio
		}
	}
	return len(inputs) - 2, err
}

func (s Study) capacityAt(ctx context.Context, slenderness float64, points normalPoints) (capacity, error) {
	b, err := s.beamAt(slenderness)
	if err != nil {
		return capacity{}, err
	}
	check, err := b.Check()
	if err != nil {
		return capacity{}, err
	}
	var model reliability.Model
	if s.Member {
		model, err = s.memberResistance(ctx, b, check)
	} else {
		model, err = b.Resistance()
	}
	if err != nil {
		return capacity{}, err
	}
	return sampleCapacity(model, check.MbRd*check.GammaM, points)
}

// Slendernesses returns those of the study. Every list that a Calibration returns follows them.
func (c *Calibration) Slendernesses() []float64 { return slices.Clone(c.study.Slendernesses) }
