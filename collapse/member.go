package collapse

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Member is one prismatic span with its imperfections. Those left out take their nominal values.
type Member struct {
	// Section is an I-section or a hot-finished hollow section.
	Section sections.Shape
	Steel   sections.Steel
	// Span has the length, supports, restraints and loads, and leaves its own section and moduli zero.
	// Its Elements sets the mesh. One end slides along the span, so the axial force is the one given.
	Span ltb.Beam

	Imperfection Imperfection
	// Bow is the size e0 of the imperfection. Nil means L/1000.
	Bow *Bow
	// InPlaneBow, downward, is a second imperfection in the plane of bending: a half-sine between forks,
	// and otherwise the column's mode in that plane. With it, [Mode] is the first mode out of the plane.
	InPlaneBow *Bow

	// Pattern is that of the residual stress in an I-section. Empty means the one that fits the section.
	Pattern Pattern
	// ResidualStress is σr in Pa. Nil means [Member.NominalResidualStress].
	ResidualStress *float64

	// AnyClass goes on with a section of class 4, whose local buckling the analysis cannot see. It is for
	// random samples of a section whose nominal class is known to be lower.
	AnyClass bool
}

// Pattern is the way that residual stress lies over an I-section. Each plate is in balance alone.
// A hollow section has σr in compression in the outer half of its wall, and in tension in the inner half.
type Pattern string

const (
	// Rolled runs linearly from tension σr where flange and web meet, to compression σr at the
	// flange's tips and the web's middle.
	Rolled Pattern = "rolled"
	// Welded has tension σr in the fifth of each plate that is nearest the welds, and compression σr/4 elsewhere.
	Welded Pattern = "welded"
)

// Analyse follows the member under rising loads until it collapses. An analysis that does not
// converge is an error of the kind [diag.ErrNotConverged], never a load.
func (m Member) Analyse(ctx context.Context) (Result, error) { return new(Workspace).Analyse(ctx, m) }

func (m *Member) pattern() Pattern {
	if s, _ := m.Section.(sections.Section); s.Welded {
		return cmp.Or(m.Pattern, Welded)
	}
	return cmp.Or(m.Pattern, Rolled)
}

// NominalResidualStress returns σr in Pa. The rolled pattern has 0.3 of 235 MPa where h/b > 1.2 and otherwise
// 0.5 of it, in any grade (ECCS Publication 33, 1984). The welded one has fy. A hollow section has a tenth of
// fy, which is our choice.
func (m Member) NominalResidualStress() float64 {
	s, ok := m.Section.(sections.Section)
	switch {
	case !ok:
		return m.Steel.Fy / 10
	case m.pattern() == Welded:
		return m.Steel.Fy
	case s.H > 1.2*max(s.B, s.BottomB)*(1+1e-12): // An HEB 360 is on the limit, whatever the rounding.
		return min(70.5*unit.Megapascal, m.Steel.Fy)
	}
	return min(117.5*unit.Megapascal, m.Steel.Fy)
}

func (m *Member) residualStress() float64 {
	if m.ResidualStress == nil {
		return m.NominalResidualStress()
	}
	return *m.ResidualStress
}

// validate checks all but the span, which ltb does.
func (m *Member) validate() error {
	if err := cmp.Or(sections.ValidateShape(m.Section), m.Steel.Validate(), m.Bow.validate("bow", m.Span.Length), m.InPlaneBow.validate("in-plane bow", m.Span.Length)); err != nil {
		return err
	}
	hollow, isHollow := m.Section.(sections.Hollow)
	switch b, stress := &m.Span, m.residualStress(); {
	case b.Section != (sections.Section{}) || b.Properties != (sections.Properties{}) || b.E != 0 || b.G != 0:
		return diag.Errorf(diag.ErrInvalid, "span", "the span has a section or moduli of its own: give them as the member's Section and Steel")
	case isHollow && !hollow.HotFinished:
		return diag.Errorf(diag.ErrUnsupported, "section", "%v has no collapse analysis: forming leaves stresses and hardened corners that the model lacks", m.Section)
	case m.Imperfection != "" && m.Imperfection != Mode && m.Imperfection != Sine:
		return diag.Errorf(diag.ErrUnknown, "imperfection", "unknown imperfection %.40q: it is mode or sine", m.Imperfection)
	case m.pattern() != Rolled && m.pattern() != Welded:
		return diag.Errorf(diag.ErrUnknown, "residual pattern", "unknown residual pattern %.40q: it is rolled or welded", m.Pattern)
	case isHollow && m.Pattern != "":
		return diag.Errorf(diag.ErrInvalid, "residual pattern", "the %s residual pattern is for an I-section, not for %v", m.Pattern, m.Section)
	case !(stress >= 0 && stress <= m.Steel.Fy):
		return diag.Errorf(diag.ErrInvalid, "residual stress", "the residual stress is %g MPa, but must lie between 0 and the yield stress, %g MPa",
			stress/unit.Megapascal, m.Steel.Fy/unit.Megapascal)
	case stress > 0:
		return residualRange.Check("residual stress", stress)
	}
	return nil
}

// residualRange catches a stress that was meant in MPa.
var residualRange = plausible.Range{Min: 2 * unit.Kilopascal, Max: math.Inf(1), SI: "Pa", Likely: []plausible.Unit{{Symbol: "MPa", Size: unit.Megapascal}}}
