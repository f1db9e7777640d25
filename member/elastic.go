package member

import (
	"math"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// elastic holds the limit states that rest on first-order effects.
type elastic struct {
	*problem
	// all has each leader's case with all its companions, or else the permanent actions alone.
	all []loadCase
	// The deflection is over its limit.
	shear, stress, plastic, deflection envelope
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
	effects, thrust := make([][6]factors, len(at)), factors{}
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
			effects[k][4][i], effects[k][5][i] = axial+moment/s.Properties.WplY, axial-moment/s.Properties.WplY
			if !p.VariableDeflection || !p.actions[i].permanent() {
				effects[k][3][i] = deflections[k] / p.AllowedDeflection()
			}
		}
		thrust[i] = b.Axial
	}
	for _, effect := range effects {
		e.shear.add(effect[0])
		e.stress.add(effect[1])
		e.stress.add(effect[2])
		e.deflection.add(effect[3])
		e.plastic.add(effect[4])
		e.plastic.add(effect[5])
	}
	bare.Axial = 1
	critical, err := bare.Critical(ltb.FlexuralY)
	for i := range thrust {
		thrust[i] /= critical.Factor
	}
	e.thrust = envelope{thrust}
	return e, err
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

// mode returns the limit state in which an effect exceeds a resistance. The function scale returns
// the utilisation of a sample under a unit effect, and other any further effect of its loads.
func (e *elastic) mode(name string, effects envelope, negligible float64, scale func(s check.Section, x []float64) float64, other envelope) mode {
	used := func(effects envelope, cases ...loadCase) usage {
		return func(x []float64) float64 {
			const impossible = 1e6 // A sample that is no section at all, as one with no web, fails.
			s, ok := e.section(x)
			if !ok {
				return impossible
			}
			worst := math.Inf(-1)
			for _, c := range cases {
				f := e.loads(c, x)
				worst = max(worst, e.largest(effects, &f)+e.largest(other, &f))
			}
			return worst * scale(s, x)
		}
	}
	m := mode{name: name, used: used(effects, e.all...)}
	for _, part := range effects.bySign(negligible) {
		for _, c := range e.all {
			m.parts = append(m.parts, casePart{c, used(part, c)})
		}
	}
	return m
}

// rounding is the share of a resistance below which an effect counts as none.
const rounding = 1e-9

// shearMode compares the shear force with the web's resistance by EN 1993-1-1 and 1-5, without a partial factor.
func (e *elastic) shearMode() mode {
	nominal := &e.check.Section
	return e.mode(ShearMode, e.shear, rounding*nominal.Properties.Av*nominal.Steel.Fy, func(s check.Section, x []float64) float64 {
		return e.modelFactor(x) / check.Rules{}.ShearResistance(s).Nominal
	}, envelope{{}})
}

// sectionMode compares the elastic stress with fy.
func (e *elastic) sectionMode() mode {
	return e.stressMode(SectionMode, e.stress, func(p sections.Properties) float64 { return p.WelY })
}

// hingeMode compares the elastic moment with the plastic one, and adds the share of the axial force.
func (e *elastic) hingeMode() mode {
	return e.stressMode("first hinge", e.plastic, func(p sections.Properties) float64 { return p.WplY })
}

// stressMode compares stresses in the nominal section with fy, and scales them by a sample's section modulus.
func (e *elastic) stressMode(name string, stresses envelope, modulus func(sections.Properties) float64) mode {
	nominal := modulus(e.check.Section.Properties)
	return e.mode(name, stresses, rounding*e.check.Section.Steel.Fy, func(s check.Section, x []float64) float64 {
		return e.modelFactor(x) * nominal / (modulus(s.Properties) * s.Steel.Fy)
	}, envelope{{}})
}

// deflectionMode compares δ/(1 − N/Ncr) with the limit, as δ/limit + N/Ncr with one.
func (e *elastic) deflectionMode() mode {
	nominal := &e.check.Section
	return e.mode("deflection", e.deflection, rounding, func(s check.Section, x []float64) float64 {
		return x[e.own[effectFactor]] * nominal.Steel.E * nominal.Properties.Iy / (s.Steel.E * s.Properties.Iy)
	}, e.thrust)
}
