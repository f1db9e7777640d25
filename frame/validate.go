package frame

import (
	"cmp"
	"math"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/suggest"
)

// The limits on size bound the memory and the time that one input can take.
const (
	maxMembers        = 20_000
	maxLoads          = 200_000
	maxLoadsPerMember = 1000

	defaultE = 210e9

	// overhang is the share by which a load may pass a member's end, as when a sloping length is rounded.
	overhang = 1e-4
)

// Values outside these ranges cannot have been meant. E reaches far above steel's, for rigid links.
var (
	lengthRange  = plausible.Range{Min: 1e-6, Max: 1000, SI: "m", Likely: []plausible.Unit{{Symbol: "m", Size: 1}, {Symbol: "mm", Size: 1e-3}}}
	eRange       = plausible.Range{Min: 1e9, Max: 1e24, SI: "Pa", Likely: []plausible.Unit{{Symbol: "MPa", Size: 1e6}, {Symbol: "GPa", Size: 1e9}}}
	fyRange      = plausible.Range{Min: 1e6, Max: 1e10, SI: "Pa", Likely: []plausible.Unit{{Symbol: "MPa", Size: 1e6}}}
	areaRange    = plausible.Range{Min: 1e-12, Max: 10, SI: "m²", Likely: []plausible.Unit{{Symbol: "cm²", Size: 1e-4}}}
	inertiaRange = plausible.Range{Min: 1e-24, Max: 100, SI: "m⁴", Likely: []plausible.Unit{{Symbol: "cm⁴", Size: 1e-8}}}
	modulusRange = plausible.Range{Min: 1e-18, Max: 10, SI: "m³", Likely: []plausible.Unit{{Symbol: "cm³", Size: 1e-6}}}
)

// maxSway, in radians, is twenty times the code's, and as far as small rotations reach.
const maxSway = 0.1

func checkWithin(name string, value, limit float64, unit string) error {
	if math.Abs(value) <= limit {
		return nil
	}
	return invalid(name, "the %s is %.6g %s, but must be within ±%.3g %s", name, value, unit, limit, unit)
}

func checkSway(sway float64) error { return checkWithin("sway", sway, maxSway, "rad") }

// checkProperties checks a member's properties, in the order of values. WelY and Fy may be absent.
func checkProperties(p [6]float64, length float64) error {
	err := cmp.Or(
		areaRange.Check("area A", p[stiffness.OfA]),
		inertiaRange.Check("second moment Iy", p[stiffness.OfIy]),
		eRange.Check("modulus E", p[stiffness.OfE]),
		checkWithin("bow", p[stiffness.OfBow], length/10, "m"),
	)
	if err == nil && p[stiffness.OfWelY] != 0 {
		err = modulusRange.Check("section modulus WelY", p[stiffness.OfWelY])
	}
	if err == nil && p[stiffness.OfFy] != 0 {
		err = fyRange.Check("yield stress Fy", p[stiffness.OfFy])
	}
	return err
}

func checkFinite(what string, values ...float64) error {
	for _, value := range values {
		if !(math.Abs(value) < 1e100) {
			return invalid(strings.TrimPrefix(what, "a "), "%s is %g, but must be a finite number below 1e100", what, value)
		}
	}
	return nil
}

// directory finds things of one kind by name.
type directory struct {
	kind  string
	names []string
	index map[string]int
}

func newDirectory(kind string) *directory { return &directory{kind: kind, index: map[string]int{}} }

func (d *directory) add(name string) error {
	if name == "" {
		return invalid("name", "%s %d has no name", d.kind, len(d.names)+1)
	}
	if _, taken := d.index[name]; taken {
		return invalid("name", "two %ss are named %q", d.kind, name)
	}
	d.intern(name)
	return nil
}

// intern returns the index of a name, adding it when it is new.
func (d *directory) intern(name string) int {
	if _, known := d.index[name]; !known {
		d.index[name] = len(d.names)
		d.names = append(d.names, name)
	}
	return d.index[name]
}

func (d *directory) find(name string) (int, error) {
	if i, ok := d.index[name]; ok {
		return i, nil
	}
	return 0, diag.Errorf(diag.ErrUnknown, d.kind, "there is no %s %q%s", d.kind, name, suggest.Hint(name, d.names))
}

func (f Frame) checkSize() error {
	switch loads := len(f.NodalLoads) + len(f.LineLoads) + len(f.PointLoads); {
	case len(f.Members) == 0:
		return invalid("members", "the frame has no members")
	case len(f.Members) > maxMembers:
		return unsupported("members", "the frame has %d members, and the limit is %d", len(f.Members), maxMembers)
	case len(f.Nodes) > 2*maxMembers:
		return unsupported("nodes", "the frame has %d nodes, and the limit is %d", len(f.Nodes), 2*maxMembers)
	case loads > maxLoads:
		return unsupported("loads", "the frame has %d loads, and the limit is %d", loads, maxLoads)
	}
	return nil
}

func (n Node) check() error {
	s := n.Support
	return cmp.Or(
		checkFinite("a coordinate", n.X, n.Y),
		checkWithin("support's angle", s.Angle, 2*math.Pi, "rad"),
		checkSpring("along X", s.SpringX, s.HoldX),
		checkSpring("along Y", s.SpringY, s.HoldY),
		checkSpring("against rotation", s.SpringRotation, s.HoldRotation),
	)
}

func checkSpring(where string, stiffness float64, held bool) error {
	if !(stiffness >= 0 && stiffness < 1e100) {
		return invalid("spring", "the spring %s has a stiffness of %g, which must be finite and not negative", where, stiffness)
	}
	if held && stiffness > 0 {
		return invalid("spring", "it is held %s and also has a spring of %g there; choose one", where, stiffness)
	}
	return nil
}

func (m Member) check(length float64) error {
	if m.TensionOnly && (m.StartJoint.Stiffness != 0 || m.EndJoint.Stiffness != 0) {
		return invalid("joint", "it is tension-only, and so has hinges, not semi-rigid joints")
	}
	if _, err := EquivalentBow(cmp.Or(m.Curve, "a"), length); err != nil {
		return err
	}
	return cmp.Or(
		checkProperties(m.properties(), length),
		checkSpring("at its start", m.StartJoint.Stiffness, false),
		checkSpring("at its end", m.EndJoint.Stiffness, false),
	)
}
