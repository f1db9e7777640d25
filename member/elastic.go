package member

import (
	"slices"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/ltb"
)

// envelope holds a first-order effect of each action at the places where their sum can be largest.
type envelope []factors

// add takes in an effect of either sign, unless another place has at least as much of every action.
func (e *envelope) add(effects factors) {
	exceeds := func(a, b *factors) bool {
		for i := range a {
			if a[i] < b[i] {
				return false
			}
		}
		return true
	}
	for range 2 {
		if !slices.ContainsFunc(*e, func(other factors) bool { return exceeds(&other, &effects) }) {
			*e = append(slices.DeleteFunc(*e, func(other factors) bool { return exceeds(&effects, &other) }), effects)
		}
		for i := range effects {
			effects[i] = -effects[i]
		}
	}
}

// largest returns the greatest effect under the loads, where a variable action that relieves is absent.
func (p *problem) largest(e envelope, f *factors) (largest float64) {
	for k := range e {
		sum := 0.0
		for i := range p.actions {
			if effect := e[k][i] * f[i]; effect > 0 || p.actions[i].permanent() {
				sum += effect
			}
		}
		largest = max(largest, sum)
	}
	return largest
}

// elastic holds the limit states that rest on first-order effects.
type elastic struct {
	*problem
	// all has each leader's case with all its companions, or else the permanent actions alone.
	all                       []loadCase
	shear, stress, deflection envelope
	// thrust is the axial force over the critical one in the plane of bending.
	thrust envelope
}

// stations returns the places to look at: both sides of every load's end, and a grid that
// misses the peak of a parabola by 0.1 % at the most.
func (p *problem) stations() []float64 {
	const intervals, beside = 32, 1e-8
	length := p.Span.Length
	var at []float64
	for i := range intervals + 1 {
		at = append(at, float64(i)/intervals*length)
	}
	for _, action := range p.Actions {
		for _, l := range action.Loads.PointLoads {
			at = append(at, max(0, l.Position-beside*length), min(length, l.Position+beside*length))
		}
		for _, l := range action.Loads.LineLoads {
			at = append(at, l.From, min(length, l.To))
		}
	}
	return at
}

func (p *problem) elastic() (*elastic, error) {
	e, at, s := &elastic{problem: p}, p.stations(), &p.check.Section
	for _, leader := range p.leaders() {
		e.all = append(e.all, p.caseOf(leader))
	}
	if e.all == nil {
		e.all = []loadCase{p.caseOf(-1)}
	}
	bare := p.Span
	bare.Properties, bare.E, bare.G = s.Properties, s.Steel.E, s.Steel.G
	effects, thrust := make([][4]factors, len(at)), factors{}
	for i, action := range p.Actions {
		b := bare.Plus(1, action.Loads)
		diagram, err := b.Diagram()
		if err != nil {
			return nil, err
		}
		deflections, err := b.Deflections(at)
		if err != nil {
			return nil, err
		}
		for k, x := range at {
			moment, axial := diagram.Moment(x), b.Axial/s.Properties.A
			effects[k][0][i] = diagram.Shear(x)
			effects[k][1][i], effects[k][2][i] = axial+moment/s.Properties.WelYTop, axial-moment/s.Properties.WelYBottom
			if !p.VariableDeflection || !p.actions[i].permanent() {
				effects[k][3][i] = deflections[k]
			}
		}
		thrust[i] = b.Axial
	}
	for _, effect := range effects {
		e.shear.add(effect[0])
		e.stress.add(effect[1])
		e.stress.add(effect[2])
		e.deflection.add(effect[3])
	}
	bare.Axial = 1
	critical, err := bare.Critical(ltb.FlexuralY)
	for i := range thrust {
		thrust[i] /= critical.Factor
	}
	e.thrust = envelope{thrust}
	return e, err
}

// worst returns the greatest effect in any case.
func (e *elastic) worst(effects envelope, x []float64) (worst float64) {
	for _, c := range e.all {
		f := e.loads(c, x)
		worst = max(worst, e.largest(effects, &f))
	}
	return worst
}

// section returns that of a sample, and whether there is such a section.
func (e *elastic) section(x []float64) (s check.Section, ok bool) {
	r := e.ratios(x)
	s.Shape, s.Steel = e.sampled(&r)
	s.WebFy = r[yield] * e.check.Section.WebFy
	var err error
	s.Properties, err = s.Shape.Properties()
	return s, err == nil && s.Steel.Fy > 0 && s.Steel.E > 0
}

// impossible is the utilisation of a sample that is no section at all, as one with no web. It fails.
const impossible = 1e6

// shearUsed compares the largest shear force with the web's resistance by EN 1993-1-1 and 1-5, without a partial factor.
func (e *elastic) shearUsed(x []float64) float64 {
	s, ok := e.section(x)
	if !ok {
		return impossible
	}
	return e.modelFactor(x) * e.worst(e.shear, x) / check.Rules{}.ShearResistance(s).Nominal
}

// stressUsed compares the largest elastic stress with fy, which caps a section of class 3.
func (e *elastic) stressUsed(x []float64) float64 {
	s, ok := e.section(x)
	if !ok {
		return impossible
	}
	return e.modelFactor(x) * e.worst(e.stress, x) * e.check.Section.Properties.WelY / (s.Properties.WelY * s.Steel.Fy)
}

// deflectionUsed is below one where the deflection, amplified by 1/(1 − N/Ncr), is within its limit.
func (e *elastic) deflectionUsed(x []float64) (used float64) {
	s, ok := e.section(x)
	if !ok {
		return impossible
	}
	nominal := &e.check.Section
	for _, c := range e.all {
		f := e.loads(c, x)
		used = max(used, e.largest(e.deflection, &f)/e.AllowedDeflection()+e.largest(e.thrust, &f))
	}
	return used * x[e.own[effectFactor]] * nominal.Steel.E * nominal.Properties.Iy / (s.Steel.E * s.Properties.Iy)
}

// none reports that the actions have no such effect, beyond rounding against a value of its kind.
func (e envelope) none(scale float64) bool {
	return !slices.ContainsFunc(e, func(f factors) bool { return slices.Max(f[:]) > 1e-9*scale })
}
