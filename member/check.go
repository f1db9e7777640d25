package member

import (
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// Check is the design check of a member.
type Check struct {
	check.Result
	// Warnings point to input that is possible, but more likely a slip. Diagnostics are the same with their codes.
	Warnings    []string
	Diagnostics []diag.Diagnostic
}

// Check verifies the member by its code; see [check.Member.Check].
func (m Member) Check(ctx context.Context) (Check, error) {
	resolved, err := m.Resolve()
	if err != nil {
		return Check{}, err
	}
	result, err := resolved.Check(ctx)
	if err != nil {
		return Check{}, err
	}
	c := Check{Result: result}
	c.Assumptions = append(m.assumptions(result), c.Assumptions...)
	diag.Add(&c.Warnings, &c.Diagnostics, m.warnings(result)...)
	return c, nil
}

func (m Member) assumptions(r check.Result) (notes []string) {
	if m.Left == (ltb.End{}) || m.Right == (ltb.End{}) {
		notes = append(notes, "A fork holds an end against lateral movement and twist, and leaves it free to rotate and warp.")
	}
	added := "is not added"
	if m.SelfWeight {
		added = "acts across the span"
	}
	notes = append(notes, fmt.Sprintf("The self-weight of %.3g kN/m %s.", r.Section.Properties.Mass*unit.StandardGravity/unit.KilonewtonPerMeter, added))
	if slices.ContainsFunc(m.Actions, func(a Action) bool { return a.Height == "" && (a.Line != 0 || len(a.LineLoads)+len(a.PointLoads) > 0) }) {
		notes = append(notes, "Loads with no height act on the top face.")
	}
	return notes
}

func (m Member) warnings(r check.Result) []diag.Diagnostic {
	shape := r.Section.Shape
	span, dropped := m.span(shape.Depth())
	var (
		found     []diag.Diagnostic
		permanent beam.Load
		variable  []beam.Load
	)
	for _, action := range m.Actions {
		load, _ := action.Load() // The check has read it.
		if action.Kind == loads.PermanentKind {
			permanent.LineLoads, permanent.PointLoads = append(permanent.LineLoads, load.LineLoads...), append(permanent.PointLoads, load.PointLoads...)
			continue
		}
		if variable = append(variable, load); opposed(load) {
			found = append(found, diag.New("opposed-loads", string(action.Kind),
				"Two %s loads in one place oppose each other, and are added. If either may act alone, name them, as in down=2kN/m and up=-3kN/m.", action.Kind))
		}
	}
	if m.Factors.Xi != 0 && m.Factors.Xi != (loads.Factors{}).WithDefaults().Xi && m.Expression != loads.Expression610ab {
		found = append(found, diag.New("unused-xi", "xi", "ξ = %g has no effect in expression 6.10: choose 6.10ab to use it.", m.Factors.Xi))
	}
	for _, restraint := range dropped {
		found = append(found, diag.New("close-restraints", "restraint",
			"The restraint at %.5g m is left out: with its neighbour it would act as a clamp, which no real pair so close is. Check its position.", restraint.Position))
	}
	found = slices.Concat(found, span.Diagnostics(shape.Depth(), permanent, variable...), plausible.Utilisation(r.Strength))
	if weight, err := span.Resolve(shape, selfWeight(shape)); err == nil && !m.SelfWeight && r.MbRd > 0 {
		diagram, _ := weight.Diagram() // Resolve has drawn it.
		found = append(found, plausible.OmittedWeight(m.Factors.WithDefaults().GammaG*diagram.MaxMoment()/r.MbRd)...)
	}
	return found
}

func opposed(load beam.Load) bool {
	for _, a := range load.LineLoads {
		if slices.ContainsFunc(load.LineLoads, func(b ltb.LineLoad) bool { return a.From == b.From && a.To == b.To && a.Intensity*b.Intensity < 0 }) {
			return true
		}
	}
	return slices.ContainsFunc(load.PointLoads, func(a ltb.PointLoad) bool {
		return slices.ContainsFunc(load.PointLoads, func(b ltb.PointLoad) bool { return a.Position == b.Position && a.Force*b.Force < 0 })
	})
}
