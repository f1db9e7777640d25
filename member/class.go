package member

import (
	"context"
	"slices"

	"github.com/steelrel/steelrel/check"
)

// classOf returns the class by EN 1993-1-1 in which a checked member would fail.
//
// That is the highest under any combination, with one exception. The web of most beams is class 4 in compression
// alone, so a small axial force would take the pf from a beam whenever its other loads may be absent.
// Where the checks of the axial force alone are far from governing, the combinations that govern in bending decide.
func classOf(ctx context.Context, m check.Member, r check.Result) (class int, err error) {
	const far = 0.5
	if m.Rules.Code == check.AISC {
		m.Rules = check.Rules{}
		if r, err = m.Check(ctx); err != nil {
			return 0, err
		}
	}
	if r.Class < 4 || !r.Complete() {
		return r.Class, nil
	}
	axialAlone := []check.Name{check.Compression, check.BucklingY, check.BucklingZ, check.TorsionalBuckling}
	for _, item := range r.Checks {
		if slices.Contains(axialAlone, item.Name) {
			if item.Utilisation > far*r.Strength {
				return 4, nil
			}
			continue
		}
		b := combine(&m, item.Factors)
		diagram, _ := b.Diagram() // The check has drawn it.
		sagging, hogging := diagram.Extremes()
		for _, moment := range slices.DeleteFunc([]float64{sagging, -hogging}, func(moment float64) bool { return moment == 0 }) {
			c, err := m.Rules.Code.Class(m.Shape, r.Section.Steel.Fy, b.Axial, moment)
			if err != nil {
				return 0, err
			}
			class = max(class, c.Class)
		}
	}
	if class == 0 {
		return 4, nil
	}
	return class, nil
}
