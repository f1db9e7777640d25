package beam

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// The codes of the warnings that point to a slip in a unit.
const (
	codeShortSpan = "short-span"
	codeOddLoads  = plausible.OddLoads
)

func warning(code, subject, format string, args ...any) []diag.Diagnostic {
	return []diag.Diagnostic{diag.New(code, subject, format, args...)}
}

// inputWarnings catch input that is possible, but more likely a slip.
func (s span) inputWarnings(c Check) []diag.Diagnostic {
	warnings := slices.Concat(s.Span().Diagnostics(s.Section.H, s.Permanent, s.Variable), plausible.Utilisation(c.Utilisation), raisedResistance(s.Factors), s.closeRestraints())
	raised := s.Permanent.Level != ShearCentre || s.Variable.Level != ShearCentre
	if raised && len(s.Permanent.LineLoads)+len(s.Permanent.PointLoads)+len(s.Variable.LineLoads)+len(s.Variable.PointLoads) == 0 {
		warnings = append(warnings, diag.New("height-unused", "load", "The height of the loads has no effect, as they are all moments: give them as line or point loads."))
	}
	return warnings
}

// Diagnostics warns of a length or a load that looks to have the wrong unit or sign, and of loads and restraints
// that do nothing, as [ltb.Beam.Diagnostics] does. The section's depth is in m.
func (s Span) Diagnostics(depth float64, permanent Load, others ...Load) []diag.Diagnostic {
	all := append([]Load{permanent}, others...)
	warnings := slices.Concat(shortSpan(s.Length, depth), s.loadsAtTheEnd(all), s.idleParts(all...))
	if force := permanent.force(s.Length); force < 0 {
		warnings = append(warnings, diag.New("upward-permanent", "permanent", "The permanent load pulls upward, by %.4g kN in all: on a beam, downward loads are positive.", -force/unit.Kilonewton))
	}
	return warnings
}

// force is the downward sum of the line and point loads.
func (l Load) force(length float64) (sum float64) {
	for _, line := range l.LineLoads {
		stretch := line.To - line.From
		if line.To == 0 {
			stretch += length
		}
		sum += (line.Intensity + line.Rise/2) * stretch
	}
	for _, point := range l.PointLoads {
		sum += point.Force
	}
	return sum
}

func shortSpan(length, depth float64) []diag.Diagnostic {
	if length >= 2*depth {
		return nil
	}
	return warning(codeShortSpan, "length", "The span of %.4g m is less than twice the depth, where beam theory is rough: check its unit.", length)
}

func raisedResistance(f loads.Factors) []diag.Diagnostic {
	if f.GammaM == 0 || f.GammaM >= 1 {
		return nil
	}
	return warning("resistance-raised", "gamma-m", "γM divides the resistance, so %g raises it. A resistance factor φ = %[1]g is γM = %.4g.", f.GammaM, 1/f.GammaM)
}

// Clamps reports whether a further restraint at a position would lie so close to a support or a restraint
// that an analysis takes the two for a clamp, which no real pair so close is. The section's depth is in m.
func (s Span) Clamps(depth, position float64) bool {
	_, found := s.neighbour(depth, position)
	return found
}

func (s Span) neighbour(depth, position float64) (float64, bool) {
	var held []float64
	if s.Left.Support != ltb.Free {
		held = append(held, 0)
	}
	if s.Right.Support != ltb.Free {
		held = append(held, s.Length)
	}
	for _, r := range s.Restraints {
		held = append(held, r.Position)
	}
	const rounding = 1e-6
	for _, other := range held {
		if gap := math.Abs(position - other); gap > rounding*s.Length && gap < min(depth/2, s.Length/50) {
			return other, true
		}
	}
	return 0, false
}

func (s span) closeRestraints() []diag.Diagnostic {
	for _, r := range s.Restraints {
		if other, found := s.Span().neighbour(s.Section.H, r.Position); found {
			return warning("close-restraints", "restraint", "The beam is held at %.5g m and at %.5g m. So close a pair can act as a clamp here, and overstate Mcr: check the positions.",
				min(other, r.Position), max(other, r.Position))
		}
	}
	return nil
}

// loadsAtTheEnd catches a position in mm that was meant in m.
func (s Span) loadsAtTheEnd(all []Load) []diag.Diagnostic {
	var reaches []float64
	for _, load := range all {
		for _, l := range load.PointLoads {
			reaches = append(reaches, l.Position)
		}
		for _, l := range load.LineLoads {
			reaches = append(reaches, l.To)
		}
	}
	for _, reach := range reaches {
		if reach > 0 && reach < s.Length/500 {
			return warning("load-near-end", "load", "A load lies within %.4g m of the left end: check the unit of its position.", reach)
		}
	}
	return nil
}

// curveWarnings tell where the utilisation is not yet the check of any code.
func (s span) curveWarnings() []diag.Diagnostic {
	if s.american() && s.Factors.GammaM == 0 {
		return warning("nominal-resistance", "curve", "Mb,Rd is AISC's nominal Mn, without φ = 0.9. For LRFD set γM to 1.111, γG to 1.2 and γQ to 1.6, or use member with the code aisc.")
	}
	switch s.Curve.(type) {
	case ltb.EC3Rolled, *ltb.EC3Rolled:
		if !s.Section.DoublySymmetric() {
			return warning("curve-unsuited", "curve", "Clause 6.3.2.3 is for rolled and equivalent welded sections, and overstates one with unequal flanges: use ec3-general.")
		}
	case ltb.Kala, *ltb.Kala:
		return warning("not-a-design-curve", "curve", "Kala's curve leaves out residual stresses, so it is no design curve.")
	}
	return nil
}

func (s span) weightWarnings(c Check) []diag.Diagnostic {
	weight, err := s.action(Load{}, true)
	if err != nil || s.SelfWeight {
		return nil
	}
	return plausible.OmittedWeight(c.GammaG * weight.moment / c.MbRd)
}
