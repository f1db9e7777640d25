package beam

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/unit"
)

// Input is a random variable of a beam: Nominal times Ratio.
type Input struct {
	// Name is its name in the model and in Beam.Statistics, and Meaning says what it is in words.
	Name, Meaning string
	// Nominal is in SI units, of a Kind that is zero for a pure number.
	Nominal float64
	Kind    unit.Kind
	// Ratio is the distribution of the variable over its nominal value.
	Ratio dist.Distribution
}

// Inputs lists the random variables of [Beam.Model] in order, with the Statistics applied.
//
// Kala's model has h, b, tw, tf, r, e0, E, nu and fy; the nominal bow e0 is L/1000. Kudzys's has
// Mb, thetaR, thetaG and thetaQ; the nominal Mb is χLT Wy fy. Both have the loads G and Q, each
// as the magnitude of its largest moment. A variable whose nominal value is zero is left out.
func (b Beam) Inputs() ([]Input, error) {
	p, err := b.problem(context.Background())
	if err != nil {
		return nil, err
	}
	resistance, effect, err := p.inputs()
	return append(resistance, effect...), err
}

// poisson gives Kala's model its shear modulus, E/(2 + 2ν).
const poisson = 0.3

// Kala's Table 2, as ratios to the nominal IPE 200 in S235.
var (
	depthRatio  = dist.NewHermite(200.18/200, 0.8847/200, -0.409, 3.038)
	widthRatio  = dist.NewHermite(101.39/100, 0.9868/100, -0.3711, 3.730)
	webRatio    = dist.NewHermite(5.902/5.6, 0.2187/5.6, 0.5306, 4.9671)
	flangeRatio = dist.NewHermite(8.438/8.5, 0.3898/8.5, -0.1039, 2.7782)
	yieldRatio  = dist.NewHermite(297.3/235, 16.8/235, 0.3246, 2.5415)
)

func (p problem) kalaInputs() []Input {
	s, steel := p.Section, p.steel
	return []Input{
		{"h", "depth", s.H, unit.Length, depthRatio},
		{"b", "flange width", s.B, unit.Length, widthRatio},
		{"tw", "web thickness", s.Tw, unit.Length, webRatio},
		{"tf", "flange thickness", s.Tf, unit.Length, flangeRatio},
		{"r", "root radius", s.R, unit.Length, dist.NewNormal(1, 0.552/12)},
		{"e0", "initial bow", p.Length / 1000, unit.Length, dist.NewNormal(0, 1000.0/1960)},
		{"E", "modulus of elasticity", steel.E, unit.Stress, dist.NewNormal(1, 10.0/210)},
		{"nu", "Poisson's ratio", poisson, 0, dist.NewNormal(1, 0.009/poisson)},
		{"fy", "yield stress", steel.Fy, unit.Stress, yieldRatio},
	}
}

func (p problem) kudzysInputs() []Input {
	cov, uncertainty := 0.10, 0.05
	if p.Section.Welded {
		cov, uncertainty = 0.12, 0.10
	}
	bias := 1 / (1 - 1.645*cov)
	return []Input{
		{"Mb", "buckling resistance", p.characteristic(), unit.Moment, dist.NewNormal(bias, cov*bias)},
		{"thetaR", "model uncertainty of the resistance", 1, 0, dist.NewNormal(1, uncertainty)},
	}
}

func (p problem) loadInputs() []Input {
	inputs := []Input{
		{"G", "permanent moment", p.permanent.moment, unit.Moment, loads.Permanent(1)},
		{"Q", "variable moment, 50-year maximum", p.variable.moment, unit.Moment, loads.Variable(1)},
	}
	if p.model != Kudzys {
		return inputs
	}
	for i, action := range []string{"permanent", "variable"} {
		theta := Input{"theta" + inputs[i].Name, "model uncertainty of the " + action + " moment", 1, 0, dist.NewNormal(1, 0.10)}
		if inputs[i].Nominal == 0 {
			theta.Nominal = 0
		}
		inputs = append(inputs, theta)
	}
	return inputs
}

// inputs returns the variables of the resistance and those of the load effect.
func (p problem) inputs() (resistance, effect []Input, err error) {
	all := p.kalaInputs()
	if p.model == Kudzys {
		all = p.kudzysInputs()
	}
	count := len(all)
	all = append(all, p.loadInputs()...)
	if err := override(p.model.String(), p.Statistics, all); err != nil {
		return nil, nil, err
	}
	absent := func(in Input) bool { return in.Nominal == 0 }
	return slices.DeleteFunc(slices.Clone(all[:count]), absent), slices.DeleteFunc(all[count:], absent), nil
}

// override applies the statistics to the inputs of the named model.
func override(model string, statistics map[string]dist.Distribution, inputs []Input) error {
	names := make([]string, len(inputs))
	for i, in := range inputs {
		names[i] = in.Name
	}
	for _, name := range slices.Sorted(maps.Keys(statistics)) {
		i := slices.Index(names, name)
		if i < 0 {
			return diag.Errorf(diag.ErrUnknown, "statistic", "the %s model has no variable %.40q, only %s%s", model, name, strings.Join(names, ", "), suggest.Hint(name, names))
		}
		if err := checkRatio(name, statistics[name]); err != nil {
			return diag.Errorf(diag.ErrInvalid, name, "statistics of %s: %w", name, err)
		}
		inputs[i].Ratio = statistics[name]
	}
	return nil
}

// checkRatio refuses what is surely the variable itself, and not its ratio to the nominal value.
func checkRatio(name string, ratio dist.Distribution) error {
	if err := dist.Validate(ratio); err != nil {
		return err
	}
	lowest, highest := 0.3, 3.0
	switch name {
	case "e0":
		lowest, highest = -20, 20
	case "G", "Q":
		lowest, highest = 0.01, 10
	}
	if median := ratio.FromNormal(0); median < lowest || median > highest {
		return fmt.Errorf("the median is %.4g times the nominal value, outside the plausible %g to %g", median, lowest, highest)
	}
	if spread := ratio.FromNormal(1) - ratio.FromNormal(0); spread > highest {
		return fmt.Errorf("the scatter is about %.4g times the nominal value, above the plausible %g", spread, highest)
	}
	// The limit state follows each load in its own direction, and needs positive dimensions.
	const mostNegative = 0.05
	if negative := dist.Phi(ratio.ToNormal(-math.SmallestNonzeroFloat64)); name != "e0" && negative > mostNegative {
		return fmt.Errorf("it changes sign with a probability of %.2g, above the %g allowed; choose a distribution that stays positive", negative, mostNegative)
	}
	return nil
}
