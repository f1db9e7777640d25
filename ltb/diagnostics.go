package ltb

import (
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

// Diagnostics warns of loads and restraints that do nothing, as they do when a field is left at zero.
//
//	load-on-support      a point load stands on a support, and so bends nothing
//	load-zero            a point load has no Force, a line load no Intensity or Rise, or a couple no Moment
//	restraint-empty      a restraint has neither a Lateral nor a Twist stiffness
//	restraint-on-support a restraint has no Position, and the left support holds the beam there already
func (b Beam) Diagnostics() (found []diag.Diagnostic) {
	warn := func(code, subject, format string, args ...any) {
		if d := diag.New(code, subject, format, args...); !slices.Contains(found, d) {
			found = append(found, d)
		}
	}
	for _, l := range b.PointLoads {
		if l.Force == 0 {
			warn("load-zero", "load", "The point load at %.5g m has no force.", l.Position)
		} else if side := b.supportAt(l.Position); side != "" {
			warn("load-on-support", "load", "The point load of %.4g kN stands on the %s support, and so bends nothing: check its position.", l.Force/unit.Kilonewton, side)
		}
	}
	for _, l := range b.LineLoads {
		if from, to := l.extent(b.Length); l.Intensity == 0 && l.Rise == 0 {
			warn("load-zero", "load", "The line load from %.5g m to %.5g m has no intensity.", from, to)
		}
	}
	for _, c := range b.Couples {
		if c.Moment == 0 {
			warn("load-zero", "load", "The couple at %.5g m has no moment.", c.Position)
		}
	}
	for _, r := range b.Restraints {
		if r.Lateral == 0 && r.Twist == 0 {
			warn("restraint-empty", "restraint", "The restraint at %.5g m holds nothing: give it a lateral or a twist stiffness.", r.Position)
		} else if r.Position == 0 && b.Left.Support != Free {
			warn("restraint-on-support", "restraint", "A restraint stands on the left support, and so adds nothing: check its position.")
		}
	}
	return found
}

// supportAt names the end that is at the position, unless that end is free.
func (b Beam) supportAt(position float64) string {
	switch at := onSpan(position, b.Length); {
	case at == 0 && b.Left.Support != Free:
		return "left"
	case at == b.Length && b.Right.Support != Free:
		return "right"
	}
	return ""
}
