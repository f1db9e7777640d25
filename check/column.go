package check

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// BucklingCurve is a column curve of EN 1993-1-1 6.3.1.2: "a0", "a", "b", "c" or "d".
type BucklingCurve string

// alpha returns the imperfection factor of Table 6.1, and that of d for a curve that is not there.
func (c BucklingCurve) alpha() float64 {
	switch c {
	case "a0":
		return 0.13
	case "a":
		return ltb.AlphaA
	case "b":
		return ltb.AlphaB
	case "c":
		return ltb.AlphaC
	}
	return ltb.AlphaD
}

// BucklingCurves returns the curves of Table 6.2 for flexural buckling about y and z.
// A grade counts as S460 where a thin plate of it yields at 460 MPa or more. AISC takes the curves of EC3.
func (c Code) BucklingCurves(shape sections.Shape, grade sections.Grade) (y, z BucklingCurve) {
	const rounding = 1 + 1e-9
	thinFy, _ := grade.Fy(3 * unit.Millimeter) // A grade with no yield stress is not S460.
	strong := thinFy >= 460*unit.Megapascal
	if tube, ok := shape.(sections.Hollow); ok {
		switch {
		case !tube.HotFinished:
			return "c", "c"
		case strong:
			return "a0", "a0"
		}
		return "a", "a"
	}
	s, _ := shape.(sections.Section)
	flange := max(s.Tf, s.BottomTf) / unit.Millimeter / rounding
	deep := s.H > 1.2*rounding*s.B
	// The rows hold y and z, then y and z for S460, then z for S460 in 2022.
	row := [5]BucklingCurve{"b", "c", "a", "a", "b"}
	switch {
	case s.Welded && flange <= 40:
		return "b", "c"
	case s.Welded:
		return "c", "d"
	case deep && flange <= 40:
		row = [5]BucklingCurve{"a", "b", "a0", "a0", "a"}
	case !deep && flange > 100:
		row = [5]BucklingCurve{"d", "d", "c", "c", "c"}
	}
	switch {
	case !strong:
		return row[0], row[1]
	case c == EC3Of2022:
		return row[2], row[4]
	}
	return row[2], row[3]
}

// mode is a way in which the member buckles under axial force alone.
type mode struct {
	name Name
	// critical is Ncr in N.
	critical float64
	note     string
}

// columnModes returns the mode about y first. Unequal flanges, or a restraint off the shear centre,
// couple lateral movement with twist, and the torsional mode is then the coupled one.
func (v *verifier) columnModes() ([]mode, error) {
	column := v.bare
	column.Axial = unit.Kilonewton
	modes, kinds := []mode{{name: BucklingY}, {name: BucklingZ}}, []ltb.Mode{ltb.FlexuralY, ltb.FlexuralZ}
	eccentric := slices.ContainsFunc(column.Restraints, func(r ltb.Restraint) bool { return r.Lateral > 0 && r.Height != 0 })
	if _, open := v.Section.Shape.(sections.Section); eccentric || !v.symmetric() {
		modes = append(modes, mode{name: TorsionalBuckling, note: "Ncr is that of lateral movement and twist together."})
		kinds = append(kinds, ltb.LateralTorsional)
	} else if open {
		modes, kinds = append(modes, mode{name: TorsionalBuckling}), append(kinds, ltb.Torsional)
	}
	for i, kind := range kinds {
		c, err := column.Critical(kind)
		if err != nil {
			return nil, err
		}
		modes[i].critical = c.Factor * column.Axial
	}
	return modes, nil
}

// item starts the check of the mode.
func (m mode) item(s Section, clause string) *Item {
	item := &Item{Name: m.name, Clause: clause}
	item.input("Ncr", m.critical, unit.Force)
	if inertia, flexural := map[Name]float64{BucklingY: s.Properties.Iy, BucklingZ: s.Properties.Iz}[m.name]; flexural {
		item.step("Lcr", math.Pi*math.Sqrt(s.Steel.E*inertia/m.critical), unit.Length)
	}
	if m.note != "" {
		item.Notes = []string{m.note}
	}
	return item
}
