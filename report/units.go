package report

import (
	"cmp"
	"fmt"

	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Units are those in which a text report shows its quantities. JSON is always in SI units.
type Units int

// The systems of units.
const (
	SI Units = iota // kN, m, mm and MPa
	US              // kips, feet, inches and ksi
)

type shownUnit struct {
	symbol string
	size   float64
}

var shownUnits = map[unit.Kind][2]shownUnit{
	unit.Length:              {{"mm", unit.Millimeter}, {"in", unit.Inch}},
	unit.Area:                {{"cm²", unit.Centimeter2}, {"in²", unit.Inch2}},
	unit.SectionModulus:      {{"cm³", unit.Centimeter3}, {"in³", unit.Inch3}},
	unit.Inertia:             {{"cm⁴", unit.Centimeter4}, {"in⁴", unit.Inch4}},
	unit.WarpingConstant:     {{"cm⁶", unit.Centimeter6}, {"in⁶", unit.Inch6}},
	unit.Force:               {{"kN", unit.Kilonewton}, {"kip", unit.Kip}},
	unit.Moment:              {{"kNm", unit.KilonewtonMeter}, {"kip-ft", unit.KipFoot}},
	unit.LineLoad:            {{"kN/m", unit.KilonewtonPerMeter}, {"kip/ft", unit.KipPerFoot}},
	unit.Stiffness:           {{"kN/m", unit.KilonewtonPerMeter}, {"kip/in", unit.Kip / unit.Inch}},
	unit.RotationalStiffness: {{"kNm/rad", unit.KilonewtonMeter}, {"kip-ft/rad", unit.KipFoot}},
	unit.Stress:              {{"MPa", unit.Megapascal}, {"ksi", unit.Ksi}},
}

// show gives a quantity in the unit that engineers use for it, and a pure number when kind is zero.
func (u Units) show(value float64, kind unit.Kind) string {
	in := u.of(kind)
	if in.size == 0 {
		return figures(value)
	}
	return figures(value/in.size) + " " + in.symbol
}

func (u Units) of(kind unit.Kind) shownUnit {
	if u == US {
		return shownUnits[kind][US]
	}
	return shownUnits[kind][SI]
}

// along gives a distance along the span.
func (u Units) along(length float64) string {
	if u == US {
		return fmt.Sprintf("%.5g ft", length/unit.Foot)
	}
	return fmt.Sprintf("%.5g m", length)
}

// mass takes kg/m.
func (u Units) mass(perMetre float64) string {
	if u == US {
		return figures(perMetre*unit.StandardGravity/unit.PoundForce*unit.Foot) + " lb/ft"
	}
	return figures(perMetre) + " kg/m"
}

// describeSteel gives the nominal material and its source in one line.
func (u Units) describeSteel(grade sections.Grade, steel sections.Steel) string {
	modulus := func(pascals float64) string {
		if u == US {
			return u.show(pascals, unit.Stress)
		}
		return figures(pascals/unit.Gigapascal) + " GPa"
	}
	return fmt.Sprintf("%v: fy %s (%s), E %s, G %s", grade, u.show(steel.Fy, unit.Stress),
		cmp.Or(grade.Standard(), "as given"), modulus(steel.E), modulus(steel.G))
}
