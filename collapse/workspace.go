package collapse

import (
	"context"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// Workspace keeps the memory of one analysis for the next, so that repeated ones do not allocate.
// Its zero value is ready, and serves one goroutine. It has no bearing on the results.
type Workspace struct {
	buckling ltb.Workspace
	path     path
	// The imperfections, of unit size.
	outOfPlane, inPlane []float64
	lowest, other       Result
	restraints          []ltb.Restraint
}

// Analyse is [Member.Analyse]. The result's slices hold until the next call.
func (w *Workspace) Analyse(ctx context.Context, m Member) (Result, error) {
	b, err := w.build(&m)
	if err != nil {
		return Result{}, err
	}
	first, err := w.buckling.Critical(b, ltb.AnyMode)
	if err != nil {
		return Result{}, err
	}
	length, err := w.imperfections(&m, b, first)
	if err != nil {
		return Result{}, err
	}
	// Each case has a size out of the plane, and one downward.
	cases, count := [3][2]float64{{m.Bow.over(length), 0}}, 1
	if bow := m.Bow.over(b.Length); m.InPlaneBow != nil {
		cases[0][1] = m.InPlaneBow.over(b.Length)
	} else if first.Mode == ltb.FlexuralY && m.Imperfection != Sine {
		cases[1][1], cases[2][1], count = bow, -bow, 3
	}
	w.lowest.LoadFactor = math.Inf(1)
	try := func(sizes [2]float64, bow float64) error {
		r := &w.other
		r.CriticalFactor, r.CriticalMode, r.Bow, r.ResidualStress = first.Factor, first.Mode, bow, m.residualStress()
		err := w.run(ctx, &b, sizes, r)
		// Mirror images tie, and the first of them counts.
		if r.LoadFactor < (1-precision)*w.lowest.LoadFactor {
			w.lowest, w.other = w.other, w.lowest
		}
		return err
	}
	for i, sizes := range cases[:count] {
		if err := try(sizes, sizes[min(i, 1)]); err != nil {
			return Result{}, err
		}
	}
	if m.Imperfection != Sine {
		braced, err := w.setBracedMode(&m, b)
		if braced > 0 {
			bow := cases[0][0] * braced / length
			err = try([2]float64{bow, cases[0][1]}, bow)
		}
		if err != nil {
			return Result{}, err
		}
	}
	if err := w.checkClass(&m, b); err != nil {
		return Result{}, err
	}
	return w.lowest, nil
}

// checkClass refuses a section that would buckle locally under the forces at collapse.
func (w *Workspace) checkClass(m *Member, b ltb.Beam) error {
	diagram, err := w.buckling.Diagram(b)
	if err != nil || m.AnyClass {
		return err
	}
	sagging, hogging := diagram.Extremes()
	for _, moment := range [...]float64{sagging, -hogging} {
		if moment == 0 && (sagging+hogging > 0 || b.Axial < 0) {
			continue
		}
		factor := w.lowest.LoadFactor
		class, err := sections.Classify(m.Section, m.Steel.Fy, sections.ClassCase{Axial: factor * b.Axial, Moment: factor * moment})
		if err != nil {
			return err
		}
		if name, part := "web", class.Web; class.Class == 4 {
			if part.Class < 4 {
				name, part = "flange", class.Flange
			}
			return diag.Errorf(diag.ErrUnsupported, "section", "%v is class 4 under these loads: its %s has c/t = %.3g, over the limit of %.3g, and the analysis does not see local buckling",
				m.Section, name, part.Ratio, part.Limits[2])
		}
	}
	return nil
}

// build turns the member into finite elements, and returns it as ltb takes it.
func (w *Workspace) build(m *Member) (ltb.Beam, error) {
	b, s := m.Span, &w.path.structure
	err := m.validate()
	if err != nil {
		return b, err
	}
	if b.Properties, err = m.Section.Properties(); err != nil {
		return b, err
	}
	b.E, b.G = m.Steel.E, m.Steel.G
	nodes, err := w.buckling.Mesh(b)
	if err != nil {
		return b, err
	}
	s.section = section{e: b.E, fy: m.Steel.Fy}
	switch shape := m.Section.(type) {
	case sections.Section:
		s.section.addISection(shape, -b.Properties.Zs, m.pattern(), m.residualStress())
	case sections.Hollow:
		s.section.addHollow(shape, m.residualStress())
	}
	s.unloaded = s.section.unloaded()
	s.torsion, s.centroid, s.depth = b.G*b.Properties.It, b.Properties.Zc-b.Properties.Zs, m.Section.Depth()
	s.divide(&b, nodes)
	s.load(&b)
	return b, nil
}

// run follows the member with imperfections of the given sizes.
func (w *Workspace) run(ctx context.Context, b *ltb.Beam, sizes [2]float64, r *Result) error {
	p, s := &w.path, &w.path.structure
	s.initial = resized(s.initial, s.size())
	bend := func() {
		for i := range s.initial {
			s.initial[i] = sizes[0]*w.outOfPlane[i] - sizes[1]*w.inPlane[i]
		}
	}
	bend()
	if phi := math.Abs(s.largest(s.initial, twist, 0)); !(phi < twistLimit) {
		return diag.Errorf(diag.ErrInvalid, "bow", "a bow of %.4g m in the buckling mode twists the member by %.2g rad, which is past the limit of %g", sizes[0], phi, twistLimit)
	}
	p.bifurcation = math.Inf(1)
	if len(b.PointLoads)+len(b.LineLoads)+len(b.Couples) == 0 && b.EndMoments == [2]float64{} {
		p.bifurcation = r.CriticalFactor // A column does not deflect before it buckles.
	}
	err := p.follow(ctx, r)
	// Deflection lowers the critical load only under compression, and residual stress only by a few per cent.
	if ctx.Err() != nil || r.LoadFactor < 0.8*r.CriticalFactor && b.Axial <= 0 || r.LoadFactor == 0 || p.straightIsStable(r.LoadFactor) {
		return err
	}
	p.bifurcation, _ = numeric.Bisect(0, r.LoadFactor, precision/10*r.LoadFactor, p.straightIsStable)
	bend()
	return p.follow(ctx, r)
}
