package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/reliability"
)

// These bound the work of one sample: the variables in all, and those that act on one value.
const maxVariables, maxFactors = 20_000, 32

// Variable makes a property of a frame random. Several may act on the same thing, as a load and
// its model uncertainty do: their values are then multiplied.
type Variable struct {
	Name string
	// Dist is in SI units, or is a plain factor where the variable multiplies.
	Dist     dist.Distribution
	Property Property
	// Of names the members that it acts on, where empty means all. For a LoadFactor it names the
	// load cases, and empty means the case with the variable's own name. Sway takes none.
	Of []string
	// Independent gives each of those a variable of its own, named like "bow[C1.2]". Otherwise they share one.
	Independent bool
	// Relative makes it multiply the frame's value, which it otherwise replaces.
	// LoadFactor and SectionFactor always multiply.
	Relative bool
}

// Property is what a [Variable] acts on.
type Property int

// The properties. Those from Sway to WelY are the fields of the same name.
const (
	LoadFactor Property = iota // multiplies every load of a case
	Sway
	Bow
	Fy
	E
	A
	Iy
	WelY
	SectionFactor // multiplies A, Iy and WelY together, much as the thickness of the plates does
)

// String returns the property's name in words or symbols, such as "load factor" or "Fy".
func (p Property) String() string {
	names := [...]string{"load factor", "sway", "bow", "Fy", "E", "A", "Iy", "WelY", "section factor"}
	if p < 0 || int(p) >= len(names) {
		return fmt.Sprintf("property %d", int(p))
	}
	return names[p]
}

var memberProperties = map[Property][]int{
	Bow: {stiffness.OfBow}, Fy: {stiffness.OfFy}, E: {stiffness.OfE},
	A: {stiffness.OfA}, Iy: {stiffness.OfIy}, WelY: {stiffness.OfWelY},
	SectionFactor: {stiffness.OfA, stiffness.OfIy, stiffness.OfWelY},
}

// randomValues gives each of a structure's values as a constant times a product of variables.
type randomValues struct {
	variables []reliability.Variable
	stiffness.Products
	// origins gives for each the place of its Variable among the assessment's.
	origins []int
	// setBy names the variable that replaces each value, if any does.
	setBy []string
}

// target is a load case, a member or the sway, with the values that a variable acts on there.
type target struct {
	name   string
	values []int
}

func newRandomValues(s *structure, variables []Variable) (*randomValues, error) {
	if len(variables) == 0 {
		return nil, invalid("variables", "the assessment has no variables, so nothing is random")
	}
	r := &randomValues{Products: stiffness.Products{Constants: s.Nominal()}}
	r.Factors, r.setBy = make([][]int, len(r.Constants)), make([]string, len(r.Constants))
	for i, v := range variables {
		if v.Name == "" {
			return nil, inPart(invalid("name", "variable %d has no name", i+1), "Variables", i, "")
		}
		if err := r.add(s, v); err != nil {
			return nil, inPart(err, "Variables", i, "variable %q", v.Name)
		}
		r.origins = append(r.origins, slices.Repeat([]int{i}, len(r.variables)-len(r.origins))...)
	}
	for i, factors := range r.Factors {
		if len(factors) > 0 && r.Constants[i] == 0 {
			err := invalid("relative", "variable %q is relative, but the frame's value that it multiplies is zero", r.variables[factors[0]].Name)
			return nil, inPart(err, "Variables", r.origins[factors[0]], "")
		}
	}
	return r, r.checkPlausible(s)
}

func (r *randomValues) add(s *structure, v Variable) error {
	targets, err := s.targets(v)
	if err = cmp.Or(err, dist.Validate(v.Dist)); err != nil {
		return err
	}
	replaces := !v.Relative && v.Property != LoadFactor && v.Property != SectionFactor
	seen := make(map[string]bool, len(targets))
	for k, t := range targets {
		if seen[t.name] {
			return invalid("of", "it names %q twice", t.name)
		}
		seen[t.name] = true
		if v.Independent && v.Property != Sway {
			r.variables = append(r.variables, reliability.Variable{Name: v.Name + "[" + t.name + "]", Dist: v.Dist})
		} else if k == 0 {
			r.variables = append(r.variables, reliability.Variable{Name: v.Name, Dist: v.Dist})
		}
		for _, i := range t.values {
			if replaces && r.setBy[i] != "" {
				return invalid("relative", "variable %q already sets the %s of %s; make one of them relative", r.setBy[i], v.Property, t.name)
			}
			if replaces {
				r.Constants[i], r.setBy[i] = 1, v.Name
			}
			if r.Factors[i] = append(r.Factors[i], len(r.variables)-1); len(r.Factors[i]) > maxFactors {
				return unsupported("variables", "more variables act on the %s of %s than the limit of %d", v.Property, t.name, maxFactors)
			}
		}
	}
	if len(r.variables) > maxVariables {
		return unsupported("variables", "it brings the variables to %d, and the limit is %d", len(r.variables), maxVariables)
	}
	return nil
}

func (s *structure) targets(v Variable) (targets []target, err error) {
	switch properties, ofMember := memberProperties[v.Property]; {
	case v.Property == Sway && len(v.Of) > 0:
		return nil, invalid("of", "the sway is the whole frame's, and cannot be of %q", v.Of[0])
	case v.Property == Sway:
		return []target{{"the frame", []int{stiffness.SwayIndex}}}, nil
	case v.Property == LoadFactor:
		for _, name := range orElse(v.Of, []string{v.Name}) {
			i, err := s.cases.find(name)
			if err != nil {
				return nil, err
			}
			targets = append(targets, target{name, []int{stiffness.CaseIndex(i)}})
		}
	case ofMember:
		for _, name := range orElse(v.Of, s.memberNames.names) {
			i, err := s.memberNames.find(name)
			if err != nil {
				return nil, err
			}
			if v.Property == Bow && s.Members[i].TensionOnly {
				continue
			}
			t := target{name: name}
			for _, property := range properties {
				t.values = append(t.values, s.PropertyIndex(i, property))
			}
			targets = append(targets, t)
		}
	default:
		return nil, invalid("property", "there is no %s", v.Property)
	}
	if len(targets) == 0 {
		return nil, invalid("of", "it acts only on tension-only members, which have no bow")
	}
	return targets, nil
}

func orElse(names, fallback []string) []string {
	if len(names) == 0 {
		return fallback
	}
	return names
}

// at returns the values when every variable is at the same standard normal u.
func (r *randomValues) at(u float64) stiffness.Values {
	x := make([][]float64, len(r.variables))
	for j, v := range r.variables {
		x[j] = []float64{v.Dist.FromNormal(u)}
	}
	v := slices.Clone(r.Constants)
	r.Fill(v, x, 0)
	return v
}

// typical returns the medians, but for load factors and imperfections, whose median may well be
// zero, the larger size at ±u.
func (r *randomValues) typical(s *structure, u float64) stiffness.Values {
	v, low, high := r.at(0), r.at(-u), r.at(u)
	widen := func(i int) { v[i] = max(math.Abs(low[i]), math.Abs(high[i])) }
	widen(stiffness.SwayIndex)
	for i := range s.cases.names {
		widen(stiffness.CaseIndex(i))
	}
	for i := range s.Members {
		widen(s.PropertyIndex(i, stiffness.OfBow))
	}
	return v
}

// checkPlausible catches a distribution in the wrong unit.
func (r *randomValues) checkPlausible(s *structure) error {
	v := r.typical(s, 1)
	if err := checkSway(v[stiffness.SwayIndex]); err != nil {
		return r.blame(stiffness.SwayIndex, inPart(fmt.Errorf("in a typical sample %w", err), "Sway", 0, ""))
	}
	for i, m := range s.Members {
		p := s.Properties(v, i)
		switch {
		case p[stiffness.OfFy] == 0:
			return inPart(invalid("yield stress Fy", "member %q needs a yield stress Fy, from its steel or from a variable", m.Name), "Members", i, "")
		case p[stiffness.OfWelY] == 0:
			return inPart(invalid("section modulus WelY", "member %q needs a section modulus WelY", m.Name), "Members", i, "")
		}
		// The member's own values have passed, so changing one at a time finds the variable at fault.
		trial := m.Nominal
		for k := range trial {
			trial[k] = p[k]
			if err := checkProperties(trial, m.Length); err != nil {
				return r.blame(s.PropertyIndex(i, k), inPart(fmt.Errorf("in a typical sample %w", err), "Members", i, "member %q", m.Name))
			}
		}
	}
	return nil
}

// blame names the variable behind a value, where just one is.
func (r *randomValues) blame(value int, err error) error {
	if len(r.Factors[value]) != 1 {
		return err
	}
	j := r.Factors[value][0]
	return inPart(err, "Variables", r.origins[j], "variable %q", cmp.Or(r.setBy[value], r.variables[j].Name))
}
