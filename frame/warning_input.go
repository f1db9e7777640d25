package frame

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/unit"
)

// This file warns of input that is possible, but more likely a mistake that makes a frame look safe.

// warning returns a list of one diagnostic.
func warning(code, subject, format string, args ...any) []diag.Diagnostic {
	return []diag.Diagnostic{diag.New(code, subject, format, args...)}
}

var gravityCase = regexp.MustCompile(`(?i)dead|permanent|weight|gravity|snow|live|imposed`)

// upwardLoads catches gravity with the wrong sign: in all the loads, or in a case that is named for it.
func (s *structure) upwardLoads(v stiffness.Values) []diag.Diagnostic {
	lift := make([]float64, len(s.cases.names))
	var size float64
	add := func(loadCase int, x, y float64) {
		factor := v[stiffness.CaseIndex(loadCase)]
		lift[loadCase] += factor * y
		size += math.Abs(factor) * math.Hypot(x, y)
	}
	for _, l := range s.NodalLoads {
		add(l.LoadCase, l.X, l.Y)
	}
	for _, m := range s.Members {
		for _, l := range m.Loads {
			extent := l.Extent(m.Length)
			add(l.LoadCase, extent*(l.Along*m.Cos-l.Across*m.Sin), extent*(l.Along*m.Sin+l.Across*m.Cos))
		}
	}
	upward := func(subject, loads string, force float64) []diag.Diagnostic {
		return warning("upward-gravity", subject, "%s add up to %.4g kN upward: y points up, so gravity is negative", loads, force/unit.Kilonewton)
	}
	const rounding = 1e-9
	var total float64
	for i, name := range s.cases.names {
		if lift[i] > rounding*size && gravityCase.MatchString(name) {
			return upward(name, fmt.Sprintf("the loads of case %q", name), lift[i])
		}
		total += lift[i]
	}
	if total > size/2 {
		return upward("loads", "the loads", total)
	}
	return nil
}

// duplicateMembers catches a member that was written twice, and so doubles the strength there.
func (s *structure) duplicateMembers() []diag.Diagnostic {
	between := make(map[[2]int]string, len(s.Members))
	for _, m := range s.Members {
		ends := [2]int{min(m.Nodes[0], m.Nodes[1]), max(m.Nodes[0], m.Nodes[1])}
		if twin, ok := between[ends]; ok {
			return warning("duplicate-member", m.Name, "members %q and %q join the same two nodes, and share the load there", twin, m.Name)
		}
		between[ends] = m.Name
	}
	return nil
}

// lowStress catches loads in N that were meant in kN, in a solved frame.
func lowStress(s *stiffness.Solver) []diag.Diagnostic {
	const faint = 0.01
	var most float64
	for i, e := range s.Elements {
		ends, fy := s.Ends(i), s.Properties(s.Values, e.Member)[stiffness.OfFy]
		for _, xi := range []float64{0, 0.5, 1} {
			// A member with no Fy or WelY gives NaN or +Inf, and the frame is then not judged.
			if most = max(most, s.Response(stiffness.Point{Element: i, Xi: xi, Side: stiffness.Inside(xi)}, ends).Stress/fy); !(most < faint) {
				return nil
			}
		}
	}
	if most == 0 {
		return nil
	}
	return warning("low-stress", "loads",
		"the stresses reach only about %.2g %% of the yield stress: check the units of the loads and the lengths", 100*most)
}

// replacedValues catches a variable that takes the place of a quite different value, as one
// distribution of Fy does in a frame of two grades.
func (r *randomValues) replacedValues(s *structure) (warnings []diag.Diagnostic) {
	medians := r.at(0)
	for _, property := range []Property{Fy, E, A, Iy, WelY} {
		lowest, highest := 0.8, 1.25
		if property == Fy {
			lowest, highest = 0.9, 1.5 // the nominal value is a low fractile
		}
		k := memberProperties[property][0]
		for i, m := range s.Members {
			index, written := s.PropertyIndex(i, k), m.Nominal[k]
			if ratio := medians[index] / written; r.setBy[index] != "" && written != 0 && (ratio < lowest || ratio > highest) {
				warnings = append(warnings, diag.New("variable-replaces-value", r.setBy[index],
					"variable %q replaces the %v of member %q with typically %.3g times its value: "+
						"give that member a variable of its own, or make this one relative", r.setBy[index], property, m.Name, ratio))
				break
			}
		}
	}
	return warnings
}

func (p *plan) warnOfInput(ctx context.Context) {
	s := p.structure
	p.warnings = slices.Concat(p.warnings, s.upwardLoads(p.random.at(0)), s.duplicateMembers(), p.random.replacedValues(s))
	heavy := stiffness.NewSolver(ctx, p.mesh)
	if heavy.Values = p.random.typical(s, rareLoad); heavy.Solve(stiffness.Theory{}) == stiffness.Solved {
		p.warnings = append(p.warnings, lowStress(heavy)...)
	}
}
