package stiffness

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/sparse"
)

// Outcome is how the analysis of one set of values ended.
type Outcome uint8

// The outcomes. Impossible is for values that fail [Structure.Possible].
const (
	Solved Outcome = iota
	Buckled
	Unconverged
	Impossible
	IllConditioned
)

// Theory says what the axial forces act on.
type Theory struct{ Imperfections, Deflections bool }

const (
	// MaxIterations is far more than a frame needs unless it is on the point of buckling.
	MaxIterations = 100
	// maxRetreats is how often a step may be halved to stay stable, before the frame counts as buckled.
	maxRetreats = 20
	// Tolerance ends an iteration when its step is this small beside the displacements, both in the energy norm.
	Tolerance = 1e-11
	// quickTolerance takes its place in sampling. After a step below smallStep, sampling keeps its factorisation.
	quickTolerance, smallStep = 1e-9, 1e-3
	// A step this small is also accepted once rounding keeps it from shrinking.
	roundingTolerance = 1e-7
)

// Solver analyses a mesh for one set of values at a time, without allocating.
type Solver struct {
	*Mesh
	Values Values
	Theory Theory
	// Quick is for sampling: it iterates with closed forms and fewer factorisations, to nine figures.
	Quick  bool
	Matrix *sparse.Skyline
	States []elementState
	// U holds the displacements, and Residual the forces that are out of balance or go to supports.
	U, Residual        []float64
	step, previousStep []float64
	previousResidual   []float64
	// Compression is the reference load of a buckling analysis: the axial forces that a critical factor multiplies.
	Compression []float64
	// Slack marks the elements that are slack ties. KeepSlack stops a solution from changing it.
	Slack, slackBefore []bool
	KeepSlack          bool
	// loads holds the forces that the loads put on the unknowns to first order.
	loads []float64
	// unloaded says that Matrix is factorised for unloadedStates.
	unloaded       bool
	unloadedStates []elementState
	// mode is the buckling mode so far, and modalStresses its forces in each element, with their rates.
	mode          []float64
	modalStresses [][2]strains
}

type elementState struct {
	// EA and EI are EA/L and EI/L.
	EA, EI float64
	// N is the mean axial force, positive in tension.
	N float64
	beamcolumn.Element
	stiffness beamcolumn.Stiffness
}

// NewSolver returns a solver at the nominal values. Once ctx has ended its methods return soon, with
// results that mean nothing, so a caller looks at ctx before it uses them.
func NewSolver(ctx context.Context, m *Mesh) *Solver {
	vector := func() []float64 { return make([]float64, len(m.Held)) }
	return &Solver{
		Mesh: m, Values: m.Nominal(), Matrix: sparse.NewSkyline(ctx, m.Profile),
		States: make([]elementState, len(m.Elements)), Compression: make([]float64, len(m.Elements)),
		U: vector(), Residual: vector(), step: vector(), previousStep: vector(), previousResidual: vector(), loads: vector(),
		mode: vector(), modalStresses: make([][2]strains, len(m.Elements)),
		Slack: make([]bool, len(m.Elements)), slackBefore: make([]bool, len(m.Elements)),
	}
}

// Clone returns a solver with the same values, displacements and forces, for trials that would spoil those.
func (s *Solver) Clone(ctx context.Context) *Solver {
	clone := NewSolver(ctx, s.Mesh)
	copy(clone.Values, s.Values)
	copy(clone.States, s.States)
	copy(clone.U, s.U)
	copy(clone.Slack, s.Slack)
	copy(clone.loads, s.loads)
	return clone
}

// Solve finds equilibrium for s.Values. To first order, Buckled means that slack ties leave a mechanism.
func (s *Solver) Solve(t Theory) Outcome {
	outcome := s.findSlack(s.U, func() Outcome { return s.solve(t) })
	for i := 0; i < len(s.States) && s.Quick && outcome == Solved; i++ {
		s.States[i].Element = beamcolumn.New(s.States[i].Z)
	}
	return outcome
}

func (s *Solver) solve(t Theory) Outcome {
	energy, ok := s.solveLinear()
	if !ok {
		return IllConditioned
	}
	s.Theory = t
	if t.Deflections && !s.factorise() {
		return Buckled
	}
	return s.iterate(energy)
}

// SolveLinear solves the perfect frame to first order, and returns the work of the loads.
func (s *Solver) SolveLinear() (energy float64, ok bool) {
	outcome := s.findSlack(s.U, func() Outcome {
		if energy, ok = s.solveLinear(); !ok {
			return IllConditioned
		}
		return Solved
	})
	return energy, outcome == Solved
}

func (s *Solver) solveLinear() (energy float64, ok bool) {
	clear(s.U)
	s.Theory = Theory{}
	s.ResetElements()
	if !s.factoriseUnloaded() {
		return 0, false
	}
	s.updateResidual()
	copy(s.loads, s.Residual)
	energy = s.Matrix.Solve(s.step, s.Residual)
	s.advance(1)
	return energy, true
}

// factoriseUnloaded is factorise with no axial forces. It keeps the last factorisation if that was the same,
// as it is when only loads and imperfections have changed.
func (s *Solver) factoriseUnloaded() bool {
	if s.unloaded && slices.EqualFunc(s.States, s.unloadedStates, func(a, b elementState) bool { return a.EA == b.EA && a.EI == b.EI }) {
		copy(s.States, s.unloadedStates)
		return true
	}
	s.unloaded = s.factorise()
	s.unloadedStates = append(s.unloadedStates[:0], s.States...)
	return s.unloaded
}

// ResetElements gives each element its stiffness and no axial force.
func (s *Solver) ResetElements() {
	for i := range s.Elements {
		e := &s.Elements[i]
		p := s.Properties(s.Values, e.Member)
		s.States[i] = elementState{EA: p[OfE] * p[OfA] / e.Length, EI: p[OfE] * p[OfIy] / e.Length}
	}
	s.resetTies()
}

// AxialStiffness returns an element's EA/L, slack or not.
func (s *Solver) AxialStiffness(i int) float64 {
	p := s.Properties(s.Values, s.Elements[i].Member)
	return p[OfE] * p[OfA] / s.Elements[i].Length
}

// resetTies leaves a slack tie no stiffness.
func (s *Solver) resetTies() {
	for _, i := range s.Ties {
		if s.States[i].EA = 0; !s.Slack[i] {
			s.States[i].EA = s.AxialStiffness(i)
		}
	}
}

// iterate corrects the displacements until the forces balance. Each correction comes from the
// residual of the exact element forces, so it also mends the rounding of the factorisation.
func (s *Solver) iterate(scale float64) Outcome {
	previous, relaxation, retreats := math.Inf(1), 1.0, 0
	tolerance, stale := Tolerance, false
	if s.Quick {
		tolerance = quickTolerance
	}
	for iteration := 0; iteration < MaxIterations && !s.Matrix.Cancelled(); iteration++ {
		s.updateResidual()
		energy := s.Matrix.Solve(s.step, s.Residual)
		if !(energy < math.Inf(1)) {
			return Unconverged
		}
		if iteration == 0 {
			scale += energy
		}
		stalled := energy >= previous
		if energy <= tolerance*tolerance*scale || stalled && (energy <= roundingTolerance*roundingTolerance*scale || s.balancedToRounding()) {
			if stale && !s.factorise() {
				return Buckled
			}
			return Solved
		}
		if iteration > 0 && energy > previous/1000 {
			relaxation = s.aitken(relaxation)
		} else {
			relaxation = 1
		}
		previous = energy
		copy(s.previousStep, s.step)
		copy(s.previousResidual, s.Residual)
		s.advance(relaxation)
		stale = s.Quick && s.Theory.Deflections && !stalled && energy < smallStep*smallStep*scale && s.updateStiffness()
		for s.Theory.Deflections && !stale && !s.factorise() {
			if retreats++; retreats > maxRetreats {
				return Buckled
			}
			relaxation /= 2
			s.advance(-relaxation)
		}
	}
	return Unconverged
}

// balancedToRounding reports whether the forces out of balance are mere rounding beside the reactions.
// Loads that stand on the supports do too little work to measure a step against.
func (s *Solver) balancedToRounding() bool {
	var unbalanced, largest float64
	for i, force := range s.Residual {
		if largest = max(largest, math.Abs(force)); !s.Held[i] {
			unbalanced = max(unbalanced, math.Abs(force))
		}
	}
	return unbalanced <= 1e-14*largest
}

// aitken returns the multiple of the step that would end a steadily shrinking or swinging iteration
// (Irons and Tuck). It stays positive, so that an unstable equilibrium still repels.
func (s *Solver) aitken(previous float64) float64 {
	var along, square float64
	for _, i := range s.Profile.Unknown {
		change := s.Residual[i] - s.previousResidual[i]
		along += s.previousStep[i] * change
		square += (s.step[i] - s.previousStep[i]) * change
	}
	if estimate := -previous * along / square; estimate > 0 {
		return min(max(estimate, 0.05), 5)
	}
	return 1
}

// advance moves by a multiple of the step, and updates the axial forces.
func (s *Solver) advance(multiple float64) {
	for i, step := range s.step {
		s.U[i] += multiple * step
	}
	for i := range s.States {
		s.States[i].N = s.States[i].EA * s.Elements[i].Stretch.Dot(s.U)
	}
}

// factorise factorises the stiffness under the present axial forces, and reports whether the frame is
// stable. By Wittrick and Williams, the number of buckling loads passed is the number of negative
// pivots plus those that the elements would pass with clamped ends, so both must be nil.
func (s *Solver) factorise() bool {
	if s.unloaded = false; s.Matrix.Cancelled() || !s.updateStiffness() {
		return false
	}
	clear(s.Matrix.Entries)
	for i := range s.Elements {
		e, state := &s.Elements[i], &s.States[i]
		s.Matrix.Add(state.EA, e.stencils[0])
		s.Matrix.Add(state.N*e.Length, e.stencils[1])
		s.Matrix.Add(state.EI*state.stiffness.Symmetric, e.stencils[2])
		s.Matrix.Add(state.EI*state.stiffness.Antisymmetric, e.stencils[3])
	}
	for _, spring := range s.Springs {
		s.Matrix.Add(spring.Stiffness, spring.stencil)
	}
	return s.Matrix.Factorise()
}

// updateStiffness sets the stability functions for the present axial forces, and reports whether every
// element stands them with its ends clamped.
func (s *Solver) updateStiffness() bool {
	for i := range s.Elements {
		e, state := &s.Elements[i], &s.States[i]
		z := -state.N * e.Length / state.EI
		if e.Tie {
			z = 0
		}
		if !(z < beamcolumn.ClampedBuckling) {
			return false
		}
		if s.Quick {
			state.Z, state.stiffness = z, beamcolumn.StiffnessAt(z)
		} else {
			state.Element = beamcolumn.New(z)
			state.stiffness = state.Stiffness()
		}
	}
	return true
}

// updateResidual sets the residual to the loads less the forces of the elements and springs.
func (s *Solver) updateResidual() {
	clear(s.Residual)
	for _, f := range s.Forces {
		f.Direction.AddTo(s.Residual, s.Values[CaseIndex(f.LoadCase)])
	}
	for _, spring := range s.Springs {
		spring.Strain.AddTo(s.Residual, -spring.Stiffness*spring.Strain.Dot(s.U))
	}
	for i := range s.Elements {
		e, state := &s.Elements[i], &s.States[i]
		var ends beamcolumn.Ends
		if s.Quick {
			s.addQuickEnds(&ends, i)
		} else {
			ends = s.Ends(i)
		}
		symmetric, antisymmetric := state.stiffness.EndMoments(&ends, state.EI*e.Difference.Dot(s.U), state.EI*e.Sum.Dot(s.U))
		e.Stretch.AddTo(s.Residual, -state.N)
		e.Chord.AddTo(s.Residual, -state.N*e.Length*s.chordRotation(e))
		e.Difference.AddTo(s.Residual, -symmetric)
		e.Sum.AddTo(s.Residual, -antisymmetric)
	}
}

// chordRotation returns the rotation of an element's chord on which its axial force acts.
func (s *Solver) chordRotation(e *Element) (rotation float64) {
	if s.Theory.Imperfections {
		rotation = e.ChordPerSway*s.Values[SwayIndex] + e.ChordPerBow*s.Properties(s.Values, e.Member)[OfBow]
	}
	if s.Theory.Deflections {
		rotation += e.Chord.Dot(s.U)
	}
	return rotation
}

// Ends returns the particular solution of an element's loads at its ends.
func (s *Solver) Ends(i int) beamcolumn.Ends {
	return beamcolumn.Ends{Start: s.particular(i, 0, beamcolumn.Before), End: s.particular(i, 1, beamcolumn.After)}
}

// addQuickEnds is Ends, for the end moments alone.
func (s *Solver) addQuickEnds(ends *beamcolumn.Ends, i int) {
	e, state := &s.Elements[i], &s.States[i]
	for k := range e.Loads {
		e.Loads[k].AddEnds(ends, e.Loads[k].Across.Dot(s.Values), state.Z, state.stiffness)
	}
	if height := s.Properties(s.Values, e.Member)[OfBow]; height != 0 && s.Theory.Imperfections {
		e.Bow().AddEnds(ends, state.N*height, state.Z, state.stiffness)
	}
}

// particular sums the particular solutions of an element's loads and bow.
func (s *Solver) particular(i int, xi float64, at beamcolumn.Side) (c beamcolumn.Curve) {
	e, state := &s.Elements[i], &s.States[i]
	for _, load := range e.Loads {
		c.Add(load.Across.Dot(s.Values), load.Particular(state.Z, xi, at))
	}
	if height := s.Properties(s.Values, e.Member)[OfBow]; height != 0 && s.Theory.Imperfections {
		c.Add(state.N*height, e.Bow().Particular(state.Z, xi, at))
	}
	return c
}
