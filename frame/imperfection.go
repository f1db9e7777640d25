package frame

import (
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/unit"
)

// bowRatios holds L/e0 for each buckling curve, from EN 1993-1-1:2005 Table 5.1 for an elastic analysis.
var bowRatios = map[check.BucklingCurve]float64{"a0": 350, "a": 300, "b": 250, "c": 200, "d": 150}

// EquivalentBow returns the bow e0 of EN 1993-1-1:2005 Table 5.1 for an elastic analysis, from L/350 for
// the buckling curve "a0" through "a", "b" and "c" to L/150 for "d". It stands for residual stress as
// well as crookedness: with a true bow alone, first yield can lie a tenth above the collapse load.
func EquivalentBow(curve check.BucklingCurve, length float64) (float64, error) {
	ratio, ok := bowRatios[curve]
	if !ok {
		return 0, diag.Errorf(diag.ErrUnknown, "curve", "there is no buckling curve %q; the curves are a0, a, b, c and d", curve)
	}
	return length / ratio, lengthRange.Check("length", length)
}

const (
	// slenderShare is the share of its Euler load above which a member needs a bow, by EN 1993-1-1 5.3.2(6).
	slenderShare = 0.25
	// roundedBow lets an equivalent bow be written to two figures.
	roundedBow = 0.95
	// basicSway is φ0 of EN 1993-1-1 5.3.2(3).
	basicSway = 1.0 / 200
	// notedStress is the share of the yield stress that an omitted sway may add without a warning.
	notedStress = 0.05
)

// smallBows catches the slender, heavily compressed members of a solved frame whose bow, as bows has it,
// is less than the equivalent one. It also returns those that the equivalent bow could make yield.
func (s *structure) smallBows(solver *stiffness.Solver, bows stiffness.Values) (warnings []diag.Diagnostic, doubted []string) {
	compression := make([]float64, len(s.Members))
	for i, e := range solver.Elements {
		compression[e.Member] -= solver.States[i].N * (e.To - e.From)
	}
	utilisations := roughUtilisations(solver)
	for i, m := range s.Members {
		p, curve := s.Properties(solver.Values, i), s.source.Members[i].Curve
		share := compression[i] * m.Length * m.Length / (math.Pi * math.Pi * p[stiffness.OfE] * p[stiffness.OfIy])
		bow, ratio, what := math.Abs(s.Properties(bows, i)[stiffness.OfBow]), bowRatios["a0"], "the least of"
		if curve != "" {
			ratio, what = bowRatios[curve], fmt.Sprintf("that of curve %s in", curve)
		}
		equivalent := m.Length / ratio
		if m.TensionOnly || p[stiffness.OfFy] == 0 || share <= slenderShare || bow >= roundedBow*equivalent {
			continue
		}
		added := compression[i] * equivalent / (1 - share) / (p[stiffness.OfWelY] * p[stiffness.OfFy])
		if share >= 1 || utilisations[i]+added > 1 {
			doubted = append(doubted, m.Name)
		}
		if len(warnings) < mostListed {
			warnings = append(warnings, diag.New("bow-too-small", m.Name, "member %q carries %.0f %% of its Euler load with a bow of %.3g mm: "+
				"first yield ignores residual stress, and can lie above collapse unless the bow is L/%g = %.3g mm, %s EN 1993-1-1 Table 5.1",
				m.Name, 100*share, bow/unit.Millimeter, ratio, equivalent/unit.Millimeter, what))
		}
	}
	return warnings, doubted
}

// omittedSway catches a frame that stands perfectly upright, solved to first order, where a sway would matter.
// It leaves the solver leaning.
func omittedSway(s *stiffness.Solver) []diag.Diagnostic {
	if s.Values[stiffness.SwayIndex] != 0 {
		return nil
	}
	before, gains := roughUtilisations(s), make([]float64, len(s.Members))
	for _, sway := range []float64{basicSway, -basicSway} {
		if s.Values[stiffness.SwayIndex] = sway; s.Solve(FirstOrder.theory()) == stiffness.Solved {
			for i, after := range roughUtilisations(s) {
				gains[i] = max(gains[i], after-before[i])
			}
		}
	}
	if most := slices.Max(gains); most > notedStress {
		return warning("sway-omitted", "sway", "the frame has no sway, though one of 1/200 (EN 1993-1-1 5.3.2) would add %.0f %% of the yield stress "+
			"to member %q under high loads", 100*most, s.Members[slices.Index(gains, most)].Name)
	}
	return nil
}
