package check

import (
	"fmt"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// segment is a length between braces, once it is checked in bending alone.
type segment struct {
	diagram ltb.Diagram
	// ratio is its largest moment over its design resistance, and chi its reduction for buckling.
	ratio, chi float64
}

// segments checks lateral-torsional buckling with a curve, whose resistance gamma divides.
// The critical moments are those of the loads without the axial force, so tension gives no relief.
func (l loading) segments(curve ltb.Curve, modulus, gamma float64, describe func(*Item, ltb.Resistance)) ([]segment, error) {
	members, err := l.bent.Segments(l.Steel.Fy)
	if err != nil {
		return nil, err
	}
	segments := make([]segment, len(members))
	for i, m := range members {
		m.Modulus = modulus
		r, err := curve.Resistance(m)
		if err != nil {
			return nil, err
		}
		item := &Item{Name: LateralTorsional, Clause: r.Method, Notes: r.Assumptions}
		describe(item.input("Mcr", r.Mcr, unit.Moment), r)
		l.place(item, m.Diagram)
		l.recordBending(item.compare(item.Formula, m.Diagram.MaxMoment(), r.Moment/gamma, unit.Moment))
		segments[i] = segment{m.Diagram, item.Utilisation, r.Chi}
	}
	return segments, nil
}

// place notes the extent of a segment that is not the whole span.
func (l loading) place(item *Item, d ltb.Diagram) {
	if from, to := d.Extent(); to-from < l.bare.Length {
		item.Notes = append(item.Notes, fmt.Sprintf("The segment from %.4g m to %.4g m governs.", from, to))
	}
}
