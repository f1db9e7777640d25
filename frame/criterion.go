package frame

import (
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// Mode is a way of failing. A sample that is past buckling, does not converge or is physically
// impossible fails in every mode.
type Mode int

// The modes.
const (
	AnyFailure     Mode = iota // any of the others
	Yield                      // the stress passes Fy
	Deflection                 // a member passes its DeflectionLimit
	Drift                      // a node passes its DriftLimit
	Serviceability             // Deflection or Drift
	Buckling                   // no stable equilibrium is found
)

// String returns the mode in words, such as "yield" or "any failure".
func (m Mode) String() string {
	names := [...]string{"any failure", "yield", "deflection", "drift", "serviceability", "buckling"}
	if m < 0 || int(m) >= len(names) {
		return fmt.Sprintf("mode %d", int(m))
	}
	return names[m]
}

// Key returns the mode in one word, as [ParseMode] reads it: "any" for AnyFailure.
func (m Mode) Key() string {
	if m == AnyFailure {
		return "any"
	}
	return m.String()
}

// ModeKeys lists the key of each mode.
func ModeKeys() (keys []string) {
	for m := range Buckling + 1 {
		keys = append(keys, m.Key())
	}
	return keys
}

// ParseMode reads one of [ModeKeys], or a mode's String, in any case.
func ParseMode(text string) (Mode, error) {
	for m := range Buckling + 1 {
		if strings.EqualFold(text, m.Key()) || strings.EqualFold(text, m.String()) {
			return m, nil
		}
	}
	return 0, diag.Errorf(diag.ErrUnknown, "criterion", "unknown criterion %q; the criteria are %s", text, strings.Join(ModeKeys(), ", "))
}

// modeOf returns the way of failing by too much of an effect.
func modeOf(effect stiffness.Effect) Mode {
	return [...]Mode{stiffness.Stress: Yield, stiffness.Deflection: Deflection, stiffness.Drift: Drift}[effect]
}

func (m Mode) includes(other Mode) bool {
	return m == other || m == AnyFailure || m == Serviceability && (other == Deflection || other == Drift)
}

// Criterion is an event whose probability is wanted. The zero value is any failure anywhere.
type Criterion struct {
	Mode Mode
	// Of names a member for Yield and Deflection, or a DriftLimit for Drift. Empty means all.
	Of string
	// Station counts the member's stations from 1 at its start. Zero means anywhere along it.
	Station int
}

// String describes the criterion, as in "yield of B1.1 at station 11".
func (c Criterion) String() string {
	var text strings.Builder
	text.WriteString(c.Mode.String())
	if c.Of != "" {
		text.WriteString(" of " + c.Of)
	}
	if c.Station != 0 {
		fmt.Fprintf(&text, " at station %d", c.Station)
	}
	return text.String()
}

// selectGroups returns the checks whose union is the criterion.
func (p *plan) selectGroups(c Criterion) (groups []stiffness.Group, err error) {
	ofMember := c.Mode == Yield || c.Mode == Deflection
	switch {
	case c.Mode < AnyFailure || c.Mode > Buckling:
		return nil, invalid("criterion", "there is no %s", c.Mode)
	case c.Station != 0 && (!ofMember || c.Of == ""):
		return nil, invalid("station", "the criterion %q has a station, which only the yield or deflection of one member can have", c)
	case c.Of != "" && !ofMember && c.Mode != Drift:
		return nil, invalid("of", "%s is the whole frame's, and cannot be of %q", c.Mode, c.Of)
	case c.Mode == Buckling:
		return nil, nil
	}
	names := newDirectory(map[Mode]string{Yield: "member", Deflection: "deflection limit for member", Drift: "drift limit"}[c.Mode])
	for _, g := range p.groups {
		if c.Mode.includes(modeOf(g.Effect)) {
			groups = append(groups, g)
			names.intern(g.Name)
		}
	}
	if len(groups) == 0 {
		return nil, invalid("criterion", "the assessment sets no %s limit", c.Mode)
	}
	if c.Of == "" {
		return groups, nil
	}
	i, err := names.find(c.Of)
	if err != nil {
		return nil, err
	}
	g := groups[i]
	if c.Station < 0 || c.Station > len(g.Stations) {
		return nil, invalid("station", "member %q has stations 1 to %d, and no station %d", c.Of, len(g.Stations), c.Station)
	}
	if c.Station > 0 {
		g.Stations, g.Between = g.Stations[c.Station-1:c.Station], nil
	}
	return []stiffness.Group{g}, nil
}
