package check

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Member is one span under its characteristic actions.
type Member struct {
	Shape sections.Shape
	Grade sections.Grade
	// Span gives the length, the ends and the restraints. Its section, moduli and loads are not read.
	Span    ltb.Beam
	Actions []Action
	Rules   Rules
	// DeflectionLimit is the length over the allowed deflection, as 250 for L/250.
	// Zero means 250, or 125 for a cantilever. +Inf leaves the check out.
	DeflectionLimit float64
	// VariableDeflection applies that limit to the variable actions alone.
	VariableDeflection bool
}

// Action is a set of loads that rise and fall together.
type Action struct {
	// Name is a label. Empty means the Kind.
	Name string
	loads.Term
	// Loads are read as by [ltb.Beam.Plus], with their heights above the shear centre.
	Loads ltb.Beam
}

// Check verifies the member under every combination of its actions. It returns an error for
// input that is invalid, or that the code does not cover at all.
func (m Member) Check(ctx context.Context) (Result, error) {
	v, err := m.verifier()
	if err != nil {
		return Result{}, err
	}
	combinations, err := m.Rules.combinations(m.terms())
	if err != nil {
		return Result{}, err
	}
	for _, factors := range combinations {
		if err := cmp.Or(ctx.Err(), v.strength(factors)); err != nil {
			return Result{}, err
		}
	}
	if len(v.result.Checks) == 0 && len(v.result.Omitted) == 0 {
		return Result{}, diag.Errorf(diag.ErrInvalid, "load", "no load bends the member or acts along it")
	}
	if err := v.deflection(ctx); err != nil {
		return Result{}, err
	}
	slices.SortFunc(v.result.Checks, func(a, b Item) int { return slices.Index(order, a.Name) - slices.Index(order, b.Name) })
	v.disclose()
	return v.result, plausible.Finite("utilisation", v.result.Utilisation)
}

func (m Member) terms() []loads.Term {
	terms := make([]loads.Term, len(m.Actions))
	for i, action := range m.Actions {
		terms[i] = action.Term
	}
	return terms
}

// verifier gathers the checks of one member.
type verifier struct {
	Member
	Section
	// bare is the span in its section, with no load.
	bare ltb.Beam
	// modes are those of the member as a column, once a combination has needed them.
	modes []mode
	// bendingRatio is the highest utilisation behind the result's MbRd.
	bendingRatio float64
	// pointLoad is the largest design force at one place.
	pointLoad float64
	result    Result
}

func (m Member) verifier() (*verifier, error) {
	s, err := NewSection(m.Shape, m.Grade)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(m.Rules.validate(), m.Rules.Code.covers(s),
		plausible.Require(m.DeflectionLimit == 0 || m.DeflectionLimit >= 10, "span over the allowed deflection", m.DeflectionLimit, "10 or more: write 250 for L/250")); err != nil {
		return nil, err
	}
	v := &verifier{Member: m, Section: s, result: Result{Code: cmp.Or(m.Rules.Code, EC3), Section: s}}
	v.bare = ltb.Beam{Properties: s.Properties, E: s.Steel.E, G: s.Steel.G,
		Length: m.Span.Length, Left: m.Span.Left, Right: m.Span.Right, Restraints: m.Span.Restraints, Elements: m.Span.Elements}
	v.bare.Section, _ = m.Shape.(sections.Section)
	// This finds a fault in a restraint, or a mechanism, whatever the loads.
	if _, err := v.bare.Critical(ltb.LateralTorsional); err != nil {
		return nil, err
	}
	for _, action := range m.Actions {
		if _, err := v.bare.Plus(1, action.Loads).Diagram(); err != nil {
			return nil, fmt.Errorf("%s load: %w", action.label(), err)
		}
	}
	return v, nil
}

func (a Action) label() string { return cmp.Or(a.Name, string(a.Kind)) }

func (m Member) cantilever() bool {
	return m.Span.Left.Support == ltb.Free || m.Span.Right.Support == ltb.Free
}

// loading is the member under one combination.
type loading struct {
	*verifier
	factors []float64
	// bent has the combination's loads but for the axial force, which is positive in compression.
	bent    ltb.Beam
	axial   float64
	diagram ltb.Diagram
	// moment is the magnitude of the largest one.
	moment float64
}

func (v *verifier) combine(factors []float64) (l loading, err error) {
	l = loading{verifier: v, factors: factors, bent: v.bare}
	for i, action := range v.Actions {
		l.bent = l.bent.Plus(factors[i], action.Loads)
	}
	if l.diagram, err = l.bent.Diagram(); err != nil {
		return loading{}, err
	}
	l.axial, l.bent.Axial, l.moment = l.bent.Axial, 0, l.diagram.MaxMoment()
	// Actions that cancel leave only rounding.
	const negligible = 1e-12
	if math.Abs(l.axial) < negligible*v.Properties.A*v.Steel.Fy {
		l.axial = 0
	}
	if l.moment < negligible*v.Properties.WelY*v.Steel.Fy*min(1, v.bare.Length/v.Section.Shape.Depth()) {
		l.moment = 0
	}
	return l, nil
}

func (v *verifier) strength(factors []float64) error {
	l, err := v.combine(factors)
	if err != nil {
		return err
	}
	if shear := l.diagram.MaxShear(); l.moment > 0 && shear*v.bare.Length > 1e-9*l.moment {
		item := &Item{Name: WebShear}
		resistance := v.Rules.shear(v.Section, item)
		item.Clause, v.result.VRd = resistance.Clause, resistance.Design
		l.record(item.compare(item.Formula, shear, resistance.Design, unit.Force))
	}
	atPlace := map[float64]float64{}
	for _, load := range l.bent.PointLoads {
		atPlace[load.Position] += load.Force
	}
	for _, force := range atPlace {
		v.pointLoad = max(v.pointLoad, math.Abs(force))
	}
	if l.axial > 0 && v.modes == nil {
		if v.modes, err = v.columnModes(); err != nil {
			return err
		}
	}
	if v.Rules.Code == AISC {
		return l.aisc()
	}
	return l.eurocode()
}

func (l loading) record(item *Item) {
	var terms []string
	for i, factor := range l.factors {
		if factor != 0 {
			terms = append(terms, fmt.Sprintf("%.4g %s", factor, l.Actions[i].label()))
		}
	}
	item.Factors, item.Combination = l.factors, strings.Join(terms, " + ")
	l.result.keep(*item)
}

// recordBending also keeps the resistance, scaled from a segment to the largest moment in the span.
func (l loading) recordBending(item *Item) {
	if item.Utilisation > l.bendingRatio {
		l.bendingRatio, l.result.MbRd = item.Utilisation, l.moment/item.Utilisation
	}
	l.record(item)
}

func (l loading) recordCompression(item *Item) {
	l.result.NbRd = min(cmp.Or(l.result.NbRd, item.Resistance), item.Resistance)
	l.record(item)
}

// lacks lists a check that the member needs, and that is beyond these rules.
func (v *verifier) lacks(name Name, format string, args ...any) {
	v.result.omit(Omission{Name: name, Reason: fmt.Sprintf(format, args...), Needed: true})
}
