package ltb

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Buckling is the lowest elastic lateral-torsional mode of a beam.
type Buckling struct {
	// Mcr is the magnitude of the largest moment in the beam at buckling, in N·m.
	Mcr float64
	// LoadFactor is the multiple of all the loads at which the beam buckles.
	LoadFactor float64
	// Shape is the mode at the nodes of the last mesh, scaled to a largest twist of +1 rad.
	Shape []ShapePoint
	// Diagnostics are those of [Beam.Diagnostics].
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// ShapePoint is the buckled shape at a Position in m. The shear centre moves sideways by Lateral,
// in m, and a point at height z above it by Lateral + z·Twist.
type ShapePoint struct{ Position, Lateral, Twist float64 }

// Buckle finds the critical moment as the lowest positive eigenvalue of Vlasov's thin-walled beam,
// with load height and Wagner's monosymmetry term. Lateral movement and twist are cubic in each
// element, and the elements are halved until Mcr changes by less than 0.05 %.
func (b Beam) Buckle() (Buckling, error) {
	var w Workspace
	a, err := w.buckle(b)
	if err != nil {
		return Buckling{}, err
	}
	return Buckling{Mcr: a.eigenvalue, LoadFactor: a.loadFactor(), Shape: shape(w.modeShape(&a)), Diagnostics: b.Diagnostics()}, nil
}

// analysis is an eigenvalue problem, and its answer once it is solved.
type analysis struct {
	beam       Beam
	mode       Mode
	elastic    elastic
	diagram    Diagram
	braces     []node
	eigenvalue float64
}

// scale is a moment that measures the loads. Without axial force it makes the eigenvalue Mcr.
func (a *analysis) scale() float64 {
	return a.diagram.MaxMoment() + math.Abs(a.beam.Axial)*a.beam.Length
}

func (a *analysis) loadFactor() float64 { return a.eigenvalue / a.scale() }

// leastMoment, in N·m, is a load so small that the factor on it could overflow.
const leastMoment = 1e-100

// buckle solves the problem of a beam in bending alone.
func (w *Workspace) buckle(b Beam) (analysis, error) {
	a, err := w.pose(b)
	switch {
	case err != nil:
		return a, err
	case b.Axial != 0:
		return a, diag.Errorf(diag.ErrUnsupported, "axial force", "the axial force is %g N, but a critical moment and its curves are for bending alone", b.Axial)
	case a.scale() < leastMoment:
		return a, diag.Errorf(diag.ErrInvalid, "load", "the loads cause no bending moment, so the beam cannot buckle")
	}
	err = w.converge(&a)
	return a, err
}

// pose checks a beam, and finds its moments and its braces.
func (w *Workspace) pose(b Beam) (a analysis, err error) {
	a.beam = b
	if a.elastic, err = newElastic(b.Section, b.Properties, b.E, b.G); err != nil {
		return a, err
	}
	if a.diagram, err = w.Diagram(b); err != nil {
		return a, err
	}
	if err := cmp.Or(
		checkEach("restraint", b.Restraints, maxRestraints, b.checkRestraint),
		within("the number of elements", float64(b.Elements), 0, maxElements, ""),
	); err != nil {
		return a, err
	}
	if a.braces = w.braces(b, a.elastic); swings(a.braces) {
		return a, diag.Errorf(diag.ErrInvalid, "supports", "the beam is a mechanism: it can swing sideways about its root, which needs fixity against lateral bending")
	}
	return a, nil
}

// swings reports whether the beam can turn in plan as a rigid body.
func swings(braces []node) bool {
	held := 0
	for _, n := range braces {
		if n.stiffness[lateral] > 0 {
			held++
		}
		if n.stiffness[lateralSlope] > 0 {
			held++
		}
	}
	return held < 2
}

// converge finds the eigenvalue, and leaves the last mesh and its matrices in the workspace.
func (w *Workspace) converge(a *analysis) error {
	const settled, mostNodes = 5e-4, 20_000
	// Tension may prevent buckling altogether. It is taken to, once it strains the steel by this much.
	const mostStrain = 0.1
	b, s, scale := &a.beam, &a.elastic, a.scale()
	uniform, limit := s.uniformMcr(b.Length), math.Inf(1)
	guess := uniform / (a.diagram.MaxMoment()/scale + math.Abs(b.Axial)/scale*uniform/s.eulerLoad(b.Length))
	if b.Axial < 0 {
		limit = mostStrain * s.e * s.A / -b.Axial * scale
	}
	// Twist changes over this distance beside a load, a restraint or an end that cannot warp.
	layer := math.Sqrt(s.e * s.Iw / (s.g * s.It))
	if a.mode == FlexuralZ {
		layer = math.Inf(1)
	}
	w.pencil.assemble(w.firstMesh(a, layer), a)
	coarse, err := w.pencil.lowest(guess, 0.5, limit)
	for err == nil {
		if w.finer = refine(w.finer[:0], w.mesh); len(w.finer) == len(w.mesh) || len(w.finer) > mostNodes {
			return diag.Errorf(diag.ErrNotConverged, "", "the critical moment, about %.4g N·m, has not settled with %d elements: the buckle is too short for beam theory",
				coarse*a.diagram.MaxMoment()/scale, len(w.mesh)-1)
		}
		w.mesh, w.finer = w.finer, w.mesh
		w.pencil.assemble(w.mesh, a)
		a.eigenvalue, err = w.pencil.lowest(min(coarse, limit), settled/16, limit)
		if a.eigenvalue == coarse || math.Abs(a.eigenvalue-coarse) <= settled*a.eigenvalue {
			break
		}
		coarse = a.eigenvalue
	}
	return err
}

// shape scales a mode to a largest twist of +1.
func shape(mode []ModePoint) []ShapePoint {
	peak := slices.MaxFunc(mode, func(p, q ModePoint) int { return cmp.Compare(math.Abs(p.Twist), math.Abs(q.Twist)) }).Twist
	points := make([]ShapePoint, len(mode))
	for i, p := range mode {
		points[i] = ShapePoint{Position: p.Position, Lateral: p.Deflection / peak, Twist: p.Twist / peak}
	}
	return points
}
