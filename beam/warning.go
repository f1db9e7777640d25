package beam

import (
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// The codes of the warnings that point to a slip in a unit.
const (
	codeShortSpan = "short-span"
	codeOddLoads  = "odd-loads"
)

func warning(code, subject, format string, args ...any) []diag.Diagnostic {
	return []diag.Diagnostic{diag.New(code, subject, format, args...)}
}

// inputWarnings catch input that is possible, but more likely a slip.
func (s span) inputWarnings(c Check) []diag.Diagnostic {
	warnings := slices.Concat(shortSpan(s.Length, s.Section.H), oddLoads(c.Utilisation), raisedResistance(s.Factors), s.closeRestraints(), s.loadsAtTheEnd(),
		s.Span().Diagnostics(s.Permanent, s.Variable))
	raised := s.Permanent.Level != ShearCentre || s.Variable.Level != ShearCentre
	if raised && len(s.Permanent.LineLoads)+len(s.Permanent.PointLoads)+len(s.Variable.LineLoads)+len(s.Variable.PointLoads) == 0 {
		warnings = append(warnings, diag.New("height-unused", "load", "The height of the loads has no effect, as they are all moments: give them as line or point loads."))
	}
	if force := s.Permanent.force(s.Length); force < 0 {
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

func oddLoads(utilisation float64) []diag.Diagnostic {
	switch {
	case utilisation > 20:
		return warning(codeOddLoads, "load", "The loads are %.0f times the resistance: check their units.", utilisation)
	case utilisation > 0 && utilisation < 0.01:
		return warning(codeOddLoads, "load", "The loads are %.2g times the resistance: check their units.", utilisation)
	}
	return nil
}

func raisedResistance(f loads.Factors) []diag.Diagnostic {
	if f.GammaM == 0 || f.GammaM >= 1 {
		return nil
	}
	return warning("resistance-raised", "gamma-m", "γM divides the resistance, so %g raises it. A resistance factor φ = %[1]g is γM = %.4g.", f.GammaM, 1/f.GammaM)
}

// closeRestraints warns of a pair that the analysis takes for a clamp, which no real pair so close is.
func (s span) closeRestraints() []diag.Diagnostic {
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
	slices.Sort(held)
	const rounding = 1e-6
	for i := 1; i < len(held); i++ {
		if gap := held[i] - held[i-1]; gap > rounding*s.Length && gap < min(s.Section.H/2, s.Length/50) {
			return warning("close-restraints", "restraint", "The beam is held at %.5g m and at %.5g m. So close a pair can act as a clamp here, and overstate Mcr: check the positions.", held[i-1], held[i])
		}
	}
	return nil
}

// loadsAtTheEnd catches a position in mm that was meant in m.
func (s span) loadsAtTheEnd() []diag.Diagnostic {
	var reaches []float64
	for _, l := range slices.Concat(s.Permanent.PointLoads, s.Variable.PointLoads) {
		reaches = append(reaches, l.Position)
	}
	for _, l := range slices.Concat(s.Permanent.LineLoads, s.Variable.LineLoads) {
		reaches = append(reaches, l.To)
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
	switch s.Curve.(type) {
	case ltb.AISC360, ltb.AISC1986, *ltb.AISC360, *ltb.AISC1986:
		if s.Factors.GammaM == 0 {
			return warning("nominal-resistance", "curve", "Mb,Rd is AISC's nominal Mn, without φ = 0.9. For LRFD set γM to 1.111, γG to 1.2 and γQ to 1.6, and check 1.4 Gk alone too.")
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
	return forgottenWeight(c.GammaG * weight.moment / c.MbRd)
}

// forgottenWeight warns where a self-weight that is left out would use a notable share of the resistance.
func forgottenWeight(share float64) []diag.Diagnostic {
	const notable = 0.05
	if share < notable {
		return nil
	}
	return warning("self-weight-omitted", "permanent", "The self-weight is not added, and would use %.0f %% of the bending resistance: add it, unless the permanent load includes it.", 100*share)
}
