package check

import (
	"slices"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// Name identifies a check.
type Name string

// The checks, in the order of a [Result].
const (
	Tension           Name = "tension"
	Compression       Name = "compression"
	Bending           Name = "bending"
	WebShear          Name = "shear"
	BendingWithShear  Name = "bending and shear"
	BendingWithAxial  Name = "bending and axial force"
	BucklingY         Name = "flexural buckling about y"
	BucklingZ         Name = "flexural buckling about z"
	TorsionalBuckling Name = "torsional buckling"
	LateralTorsional  Name = "lateral-torsional buckling"
	BeamColumnY       Name = "beam-column about y"
	BeamColumnZ       Name = "beam-column about z"
	Deflection        Name = "deflection"
)

var order = []Name{Tension, Compression, Bending, WebShear, BendingWithShear, BendingWithAxial,
	BucklingY, BucklingZ, TorsionalBuckling, LateralTorsional, BeamColumnY, BeamColumnZ, Deflection}

// Item is one check, under the combination that is worst for it.
type Item struct {
	Name   Name
	Clause string
	// Combination is in words, as "1.35 permanent + 1.5 imposed". Factors has one for each action of the member.
	Combination string
	Factors     []float64
	// Effect and Resistance are magnitudes of the Kind, in SI units. An interaction has no Kind, and a Resistance of 1.
	Effect, Resistance float64
	Kind               unit.Kind
	// Utilisation is Effect/Resistance.
	Utilisation float64
	// Formula gives the Utilisation from the values below.
	Formula string
	// Inputs are what the clause starts from, and Steps what it finds on the way.
	Inputs, Steps []ltb.Step
	// Notes tell the choices within the clause.
	Notes []string
}

// Value returns the input or step with that name, and whether there is one.
func (i Item) Value(name string) (float64, bool) {
	return ltb.Resistance{Steps: slices.Concat(i.Inputs, i.Steps)}.Step(name)
}

// input, step and formula do nothing to a nil Item, so that a rule can run without a record.
func (i *Item) input(name string, value float64, kind unit.Kind) *Item {
	if i != nil {
		i.Inputs = append(i.Inputs, ltb.Step{Name: name, Value: value, Kind: kind})
	}
	return i
}

func (i *Item) step(name string, value float64, kind unit.Kind) *Item {
	if i != nil {
		i.Steps = append(i.Steps, ltb.Step{Name: name, Value: value, Kind: kind})
	}
	return i
}

func (i *Item) formula(text string) *Item {
	if i != nil {
		i.Formula = text
	}
	return i
}

func (i *Item) compare(formula string, effect, resistance float64, kind unit.Kind) *Item {
	i.Formula, i.Effect, i.Resistance, i.Kind, i.Utilisation = formula, effect, resistance, kind, effect/resistance
	return i
}

// Omission is a check that applies and is not made.
type Omission struct {
	Name   Name
	Reason string
	// Needed stops a pass. A check that is not needed belongs to the details of the connections.
	Needed bool
}

// Result is the check of a member.
type Result struct {
	Code    Code
	Section Section
	// Class is the highest under any combination. It is zero under AISC.
	Class   int
	Checks  []Item
	Omitted []Omission
	// Utilisation is the highest of the Checks, and Strength the highest but for deflection.
	Utilisation, Strength float64
	// MbRd is the largest moment in the span, in N·m, at which the check of bending or of
	// lateral-torsional buckling is met. NbRd is the least resistance to compression and VRd that
	// to shear, in N. Each is a design value, and zero where it does not apply.
	MbRd, NbRd, VRd float64
	// Assumptions are the choices behind the check.
	Assumptions []string
}

// Complete reports whether every check that the member needs was made.
func (r Result) Complete() bool {
	return len(r.Checks) > 0 && !slices.ContainsFunc(r.Omitted, func(o Omission) bool { return o.Needed })
}

// Passes reports whether the result is [Result.Complete] and every check is met.
func (r Result) Passes() bool { return r.Complete() && r.Utilisation <= 1 }

// Item returns the check with that name, and whether it was made.
func (r Result) Item(name Name) (Item, bool) {
	for _, item := range r.Checks {
		if item.Name == name {
			return item, true
		}
	}
	return Item{}, false
}

// Governing returns the check with the highest utilisation.
func (r Result) Governing() (worst Item) {
	for _, item := range r.Checks {
		if item.Utilisation >= worst.Utilisation {
			worst = item
		}
	}
	return worst
}

// keep records a check unless another combination is worse for it, or as bad with no more actions.
func (r *Result) keep(item Item) {
	switch i := slices.IndexFunc(r.Checks, func(old Item) bool { return old.Name == item.Name }); {
	case i < 0:
		r.Checks = append(r.Checks, item)
	case item.Utilisation > r.Checks[i].Utilisation,
		item.Utilisation == r.Checks[i].Utilisation && item.actions() < r.Checks[i].actions():
		r.Checks[i] = item
	}
	r.Utilisation = max(r.Utilisation, item.Utilisation)
	if item.Name != Deflection {
		r.Strength = max(r.Strength, item.Utilisation)
	}
}

func (i Item) actions() (count int) {
	for _, factor := range i.Factors {
		if factor != 0 {
			count++
		}
	}
	return count
}

func (r *Result) omit(o Omission) {
	if !slices.ContainsFunc(r.Omitted, func(old Omission) bool { return old.Name == o.Name }) {
		r.Omitted = append(r.Omitted, o)
	}
}
