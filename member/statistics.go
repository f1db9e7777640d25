package member

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Variable is a random variable of a member. That of an action is a factor on its characteristic loads.
type Variable struct {
	beam.Input
	// Source says where its statistics come from.
	Source string
}

// The variables of the member itself, in the order of a model. Those that a member lacks are left out there.
const (
	yield = iota
	modulus
	depth
	width
	flange
	web
	bow
	inPlaneBow
	residual
	resistanceFactor
	effectFactor
	ownVariables
)

const (
	annexE = "EN 1993-1-1:2022 Annex E, unconfirmed"
	jcss   = "JCSS Probabilistic Model Code"
	ours   = "our choice"
	given  = "as given"
)

// Variables lists the member's random variables, which are independent, with any statistics replaced.
func (m Member) Variables() ([]Variable, error) {
	resolved, err := m.Resolve()
	if err != nil {
		return nil, err
	}
	section, err := check.NewSection(resolved.Shape, resolved.Grade)
	if err != nil {
		return nil, err
	}
	s, err := m.statistics(resolved, section)
	return s.variables, err
}

// statistics holds the variables, and where each part of the model finds its own. A place of −1 means none.
type statistics struct {
	variables []Variable
	own       [ownVariables]int
	actions   []actionVariables
}

type actionVariables struct {
	model loads.Model
	theta int
	// maxima are its largest values in periods that add up to 50 years. The first is that about another action's peak.
	maxima []int
	// ends has the years from the start of the first period to the end of each.
	ends []float64
}

func (a actionVariables) permanent() bool { return a.theta < 0 }

// yearsBeside is the period over which the action takes its maximum while another leads.
func (a actionVariables) yearsBeside(leader actionVariables) float64 {
	return min(max(a.model.Renewal, leader.model.Renewal), loads.ReferenceYears)
}

func (s *statistics) add(name, meaning string, nominal float64, kind unit.Kind, ratio dist.Distribution, source string) int {
	s.variables = append(s.variables, Variable{beam.Input{Name: name, Meaning: meaning, Nominal: nominal, Kind: kind, Ratio: ratio}, source})
	return len(s.variables) - 1
}

func (s *statistics) index(name string) int {
	return slices.IndexFunc(s.variables, func(v Variable) bool { return v.Name == name })
}

func lognormal(mean, cov float64) dist.Distribution { return dist.NewLognormal(mean, cov*mean) }

func normal(mean, cov float64) dist.Distribution { return dist.NewNormal(mean, cov*mean) }

func (m Member) statistics(resolved check.Member, section check.Section) (s statistics, err error) {
	s.addOwn(resolved, section)
	for i, action := range resolved.Actions {
		model := loads.SelfWeight()
		if i < len(m.Actions) {
			if model, err = m.Actions[i].model(); err != nil {
				return s, fmt.Errorf("%s load: %w", action.Name, err)
			}
		}
		s.addAction(action, model)
	}
	if err := s.replace(m); err != nil {
		return s, err
	}
	s.dividePeriod()
	return s, nil
}

func (a Action) model() (loads.Model, error) {
	if a.Model != nil {
		return *a.Model, a.Model.Validate()
	}
	return a.Kind.Model()
}

func (s *statistics) addOwn(resolved check.Member, section check.Section) {
	for i := range s.own {
		s.own[i] = -1
	}
	steel, outline := section.Steel, normal(1, 0.009)
	ratio, source := yieldStatistics(steel.Name)
	s.own[yield] = s.add("fy", "yield stress", steel.Fy, unit.Stress, ratio, source)
	s.own[modulus] = s.add("E", "modulus of elasticity, with G", steel.E, unit.Stress, lognormal(1, 0.03), jcss)
	s.own[depth] = s.add("h", "depth", section.Shape.Depth(), unit.Length, outline, annexE)
	stress := lognormal(0.7, 0.25) // This puts the nominal value near the 95 % fractile.
	switch shape := section.Shape.(type) {
	case sections.Section:
		s.own[width] = s.add("b", "flange width", shape.B, unit.Length, outline, annexE)
		s.own[flange] = s.add("tf", "flange thickness", shape.Tf, unit.Length, normal(0.98, 0.025), annexE)
		s.own[web] = s.add("tw", "web thickness", shape.Tw, unit.Length, normal(1, 0.025), annexE)
		if shape.Welded {
			stress = lognormal(0.9, 0.1)
		}
	case sections.Hollow:
		if !shape.Circular {
			s.own[width] = s.add("b", "width", shape.B, unit.Length, outline, annexE)
		}
		s.own[flange] = s.add("t", "wall thickness", shape.T, unit.Length, normal(0.98, 0.025), ours+", as for a flange")
	}
	// Of all members, 95 % are straighter than L/1000.
	straightness, kala := dist.NewNormal(0, 1/1.96), "Kala"
	nominal := collapse.Member{Section: section.Shape, Steel: steel, Span: resolved.Span}
	s.own[bow] = s.add("e0", "size of the buckling mode's imperfection", nominal.UnbracedLength()/1000, unit.Length, straightness, kala)
	if slices.ContainsFunc(resolved.Actions, func(a check.Action) bool { return a.Loads.Axial > 0 }) {
		s.own[inPlaneBow] = s.add("w0", "bow in the plane of bending", resolved.Span.Length/1000, unit.Length, straightness, kala)
	}
	s.own[residual] = s.add("sigmaR", "residual stress", nominal.NominalResidualStress(), unit.Stress, stress, ours)
	s.own[resistanceFactor] = s.add("thetaR", "model uncertainty of the resistance", 1, 0, lognormal(1, 0.05), jcss)
	s.own[effectFactor] = s.add("thetaE", "model uncertainty of the load effect", 1, 0, loads.EffectFactor(), loads.SelfWeight().Source)
}

func yieldStatistics(grade string) (ratio dist.Distribution, source string) {
	switch strings.TrimSuffix(grade, "N") {
	case "S235", "S275":
		return lognormal(1.25, 0.055), annexE
	case "S355", "S420":
		return lognormal(1.20, 0.05), annexE
	case "S450", "S460":
		return lognormal(1.15, 0.045), annexE
	}
	return lognormal(1.10, 0.06), "our cautious choice, unconfirmed"
}

var notInName = regexp.MustCompile(`[^\pL\pN]+`)

func (s *statistics) addAction(action check.Action, model loads.Model) {
	stem := strings.Trim(notInName.ReplaceAllString(action.Name, "_"), "_")
	name := stem
	for n := 2; s.index(name) >= 0 || s.index(name+"_theta") >= 0; n++ {
		name = fmt.Sprintf("%s_%d", stem, n)
	}
	a := actionVariables{model: model, theta: -1, maxima: []int{len(s.variables)}}
	if action.Kind == loads.PermanentKind {
		s.add(name, action.Name+" load", 1, 0, model.Maximum, model.Source)
	} else {
		s.add(name, action.Name+" load, largest in 50 years", 1, 0, model.Maximum, model.Source)
		a.theta = s.add(name+"_theta", "model uncertainty of the "+action.Name+" load", 1, 0, model.Theta, model.Source)
	}
	s.actions = append(s.actions, a)
}

// replace puts the user's statistics in place of ours.
func (s *statistics) replace(m Member) error {
	var inputs []beam.Input
	var names []string
	for i := range s.variables {
		v := &s.variables[i]
		if ratio, ok := m.Ratios[v.Name]; ok {
			if err := dist.Validate(ratio.Dist); err != nil {
				return diag.Errorf(diag.ErrInvalid, "ratios", "the ratio of %s: %w", v.Name, err)
			}
			v.Ratio, v.Source = ratio.Dist, given
		}
		inputs, names = append(inputs, v.Input), append(names, v.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(m.Ratios)) {
		if s.index(name) < 0 {
			return diag.Errorf(diag.ErrUnknown, "ratios", "this member's variables are %s, and not %q%s", strings.Join(names, ", "), name, suggest.Hint(name, names))
		}
	}
	ratios, err := beam.ParseStatistics(inputs, m.Statistics...)
	for name, ratio := range ratios {
		v := &s.variables[s.index(name)]
		v.Ratio, v.Source = ratio, given
	}
	return words.InField("statistic", err)
}

// dividePeriod replaces each variable action's 50-year maximum by its independent maxima in the periods for which it
// accompanies others, and in the rest. As a companion it then never exceeds that maximum. If it could, an action of
// no size at all would add to pf, by giving the others a second chance.
func (s *statistics) dividePeriod() {
	for i := range s.actions {
		a := &s.actions[i]
		for k, other := range s.actions {
			if k != i && !a.permanent() && !other.permanent() {
				a.ends = append(a.ends, a.yearsBeside(other))
			}
		}
		a.ends = slices.Compact(slices.Sorted(slices.Values(append(a.ends, loads.ReferenceYears))))
		last := a.maxima[0]
		v, from := s.variables[last], 0.0
		whole := loads.Model{Maximum: v.Ratio}
		stem, _, _ := strings.Cut(v.Meaning, ", largest in 50")
		for _, to := range a.ends[:len(a.ends)-1] {
			period := fmt.Sprintf("years %g to %g", from+1, to)
			if to == from+1 {
				period = fmt.Sprintf("year %g", to)
			}
			index := s.add(fmt.Sprintf("%s_%gy", v.Name, to), stem+", largest in "+period, 1, 0, whole.MaximumOver(to-from), v.Source)
			a.maxima, from = slices.Insert(a.maxima, len(a.maxima)-1, index), to
		}
		if from > 0 {
			v.Meaning, v.Ratio = fmt.Sprintf("%s, largest in years %g to 50", stem, from+1), whole.MaximumOver(loads.ReferenceYears-from)
			s.variables[last] = v
		}
	}
}
