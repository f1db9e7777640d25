package report

import (
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// describeLoad says back each part of a load as it was understood.
func (u Units) describeLoad(load beam.Load) []string {
	var parts []string
	if load.Axial > 0 {
		parts = append(parts, u.show(load.Axial, unit.Force)+" of compression")
	} else if load.Axial < 0 {
		parts = append(parts, u.show(-load.Axial, unit.Force)+" of tension")
	}
	if load.Moment != 0 {
		parts = append(parts, "uniform moment "+u.show(load.Moment, unit.Moment))
	}
	for i, side := range []string{"left", "right"} {
		if load.EndMoments[i] != 0 {
			parts = append(parts, fmt.Sprintf("%s at the %s end", u.show(load.EndMoments[i], unit.Moment), side))
		}
	}
	for _, l := range load.LineLoads {
		stretch := "over the span"
		if l.To != 0 {
			stretch = fmt.Sprintf("from %s to %s", u.along(l.From), u.along(l.To))
		}
		parts = append(parts, fmt.Sprintf("%s %s, %s", u.show(l.Intensity, unit.LineLoad), stretch, u.describeHeight(load.Level, l.Height)))
	}
	for _, l := range load.PointLoads {
		parts = append(parts, fmt.Sprintf("%s at %s, %s", u.show(l.Force, unit.Force), u.along(l.Position), u.describeHeight(load.Level, l.Height)))
	}
	return parts
}

func (u Units) describeHeight(level beam.Level, offset float64) string {
	switch {
	case offset > 0:
		return fmt.Sprintf("%s above the %v", u.show(offset, unit.Length), level)
	case offset < 0:
		return fmt.Sprintf("%s below the %v", u.show(-offset, unit.Length), level)
	}
	return fmt.Sprintf("at the %v", level)
}

func (u Units) describeStiffness(stiffness float64, kind unit.Kind) string {
	if stiffness >= ltb.Rigid {
		return "held"
	}
	return "sprung by " + u.show(stiffness, kind)
}

func (u Units) describeEnd(end ltb.End) string {
	text := map[ltb.Support]string{ltb.Fork: "fork", ltb.FixedInPlane: "fixed in the plane of bending", ltb.BuiltIn: "built in", ltb.Free: "free"}[end.Support]
	if end.LateralBending > 0 {
		text += " (lateral bending " + u.describeStiffness(end.LateralBending, unit.RotationalStiffness) + ")"
	}
	if end.Warping > 0 {
		text += " (warping held)"
	}
	return text
}

func (u Units) describeRestraint(r beam.Restraint) string {
	var parts []string
	if r.Lateral > 0 {
		parts = append(parts, "lateral movement "+u.describeStiffness(r.Lateral, unit.Stiffness)+" "+u.describeHeight(r.Level, r.Height))
	}
	if r.Twist > 0 {
		parts = append(parts, "twist "+u.describeStiffness(r.Twist, unit.RotationalStiffness))
	}
	return fmt.Sprintf("at %s: %s", u.along(r.Position), strings.Join(parts, ", "))
}
