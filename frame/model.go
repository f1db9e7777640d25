package frame

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
)

// Model returns one criterion as an ordinary model, for any solver. It fails in the same samples as
// that criterion does in [Assessment.Run].
//
// The margin is 1 − utilisation while that is positive, or αcr − 1 if that is less, so that it also
// leads a solver towards buckling. It falls from 0 to −1 as the utilisation grows without bound,
// and from −1 to −2 past buckling, so it is always finite. For [Buckling] the utilisation is 1/αcr.
func (a Assessment) Model(c Criterion) (reliability.Model, error) {
	return a.ModelContext(context.Background(), c)
}

// ModelContext is [Assessment.Model] for a frame so large that one analysis takes long. Give it the
// solver's context: once that has ended, the limit state gives up its analyses and returns NaN.
func (a Assessment) ModelContext(ctx context.Context, c Criterion) (reliability.Model, error) {
	p, err := newReviewedPlan(ctx, a)
	if err != nil {
		return reliability.Model{}, err
	}
	groups, err := p.selectGroups(c)
	if err != nil {
		return reliability.Model{}, err
	}
	state := &limitState{
		plan: p, groups: groups, ctx: ctx,
		program: sync.OnceValue(func() *lanes.Program { return p.compile(ctx, groups, lanes.Margin) }),
		mode:    sync.OnceValue(func() []float64 { return p.typicalMode(ctx) }),
	}
	return reliability.Model{
		Variables: p.space.Variables(), Correlations: slices.Clone(a.Correlations),
		LimitState:  state,
		Assumptions: slices.Clone(p.assumptions), Diagnostics: slices.Clone(p.warnings), Doubt: p.doubt(c),
	}, nil
}

// AutoSettings fills in, where they are zero, the target cov and the samples that suit montecarlo.Auto on
// a frame's model. They are looser and fewer than its own, since each evaluation is a whole analysis.
func AutoSettings(cov float64, samples int64) (float64, int64) {
	const usualCOV, usualSamples = 0.05, 300_000
	cov = cmp.Or(cov, usualCOV)
	effort := max(usualCOV/cov, 1)
	return cov, cmp.Or(samples, int64(min(usualSamples*effort*effort, words.MaxSamples)))
}

func (p *plan) typicalMode(ctx context.Context) []float64 {
	const precision = 1e-6
	s := stiffness.NewSolver(ctx, p.mesh)
	if s.Values = p.random.typical(p.structure, 1); s.Solve(stiffness.Theory{}) != stiffness.Solved {
		return nil
	}
	s.SetReferenceLoad()
	return s.Mode(s.CriticalFactor(precision))
}

// The margins of samples that have no utilisation.
const (
	unconvergedMargin = -1
	impossibleMargin  = -2
)

type limitState struct {
	*plan
	// ctx is kept because a limit state is called without one.
	ctx context.Context
	// groups is empty when the criterion is buckling.
	groups []stiffness.Group
	idle   sync.Pool

	// program and mode are found when first needed. mode is how the frame buckles under typical loads.
	program func() *lanes.Program
	mode    func() []float64
}

// marginSolver finds a limit state's margins on one goroutine.
type marginSolver struct {
	*limitState
	solver      *stiffness.Solver
	batch       *lanes.Batch
	utilisation []float64
	point       [][]float64
}

func (l *limitState) newMarginSolver() *marginSolver {
	// Where responses are checked they take most of the time, and need the general forms anyway.
	solver := stiffness.NewSolver(l.ctx, l.mesh)
	solver.Quick = len(l.groups) == 0
	return &marginSolver{
		limitState: l, solver: solver,
		utilisation: make([]float64, stiffness.MostChecks(l.groups)), point: make([][]float64, len(l.random.variables)),
	}
}

func (l *limitState) VariableNames() []string {
	names := make([]string, len(l.random.variables))
	for j, v := range l.random.variables {
		names[j] = v.Name
	}
	return names
}

func (l *limitState) Margin(x []float64) float64 {
	if len(x) != len(l.random.variables) {
		return math.NaN()
	}
	m, ok := l.idle.Get().(*marginSolver)
	if !ok {
		m = l.newMarginSolver()
	}
	defer l.idle.Put(m)
	for j := range x {
		m.point[j] = x[j : j+1]
	}
	defer clear(m.point)
	if margin := m.margin(m.point, 0); l.ctx.Err() == nil {
		return margin
	}
	return math.NaN()
}

func (l *limitState) NewColumnFunc() reliability.ColumnFunc {
	m := l.newMarginSolver()
	if program := l.program(); program != nil {
		m.batch = program.NewBatch()
	}
	return m.margins
}

func (m *marginSolver) margins(dst []float64, x [][]float64) {
	for from := 0; from < len(dst); from += vec.Lanes {
		size := min(vec.Lanes, len(dst)-from)
		for rest := lanes.FirstLanes(size) &^ m.laneMargins(dst[from:], x, from, size); rest != 0 && m.ctx.Err() == nil; rest &= rest - 1 {
			i := from + bits.TrailingZeros64(rest)
			dst[i] = m.margin(x, i)
		}
	}
	if m.ctx.Err() != nil {
		for i := range dst {
			dst[i] = math.NaN()
		}
	}
}

// laneMargins returns the lanes whose margins it has found.
func (m *marginSolver) laneMargins(dst []float64, x [][]float64, from, size int) (done uint64) {
	if m.batch == nil {
		return 0
	}
	done = m.batch.Solve(m.ctx, x, from, size)
	utilisation, instability := m.batch.Worst(m.ctx, done)
	for rest := done; rest != 0 && m.ctx.Err() == nil; rest &= rest - 1 {
		lane := bits.TrailingZeros64(rest)
		switch dst[lane] = marginOf(utilisation[lane]); {
		case len(m.groups) > 0 && instability[lane]*(1+dst[lane]) <= 1:
			// The lanes' lower bound on αcr shows that αcr − 1 is the larger.
		case len(m.mesh.Ties) > 0:
			done &^= 1 << lane
		default:
			m.random.Fill(m.solver.Values, x, from+lane)
			m.solver.ResetElements()
			m.batch.Compression(m.solver.Compression, lane)
			dst[lane] = m.withBuckling(dst[lane])
		}
	}
	return done
}

func (m *marginSolver) margin(x [][]float64, i int) float64 {
	s := m.solver
	switch m.analyse(s, x, i) {
	case stiffness.Impossible:
		return impossibleMargin
	case stiffness.Unconverged:
		return unconvergedMargin
	case stiffness.Buckled:
		shortfall := -1.0 // a mechanism, once its ties are slack
		if _, ok := s.SolveLinear(); ok {
			s.SetReferenceLoad()
			shortfall = min(s.CriticalFactorNear(m.mode())-1, -stiffness.Tolerance)
		}
		if len(m.groups) == 0 {
			return shortfall
		}
		return shortfall - 1
	}
	s.SetReferenceLoad()
	worst := 0.0
	for k := range m.groups {
		worst = max(worst, slices.Max(s.Utilisations(m.utilisation, &m.groups[k])))
	}
	return m.withBuckling(marginOf(worst))
}

// withBuckling completes the margin of a sample in equilibrium, whose forces are the solver's reference load.
func (m *marginSolver) withBuckling(margin float64) float64 {
	switch s := m.solver; {
	case len(m.groups) == 0:
		return max(marginOf(1/s.CriticalFactorNear(m.mode())), 0)
	case margin > 0 && !s.StableAt(1+margin):
		return max(s.CriticalFactorNear(m.mode())-1, 0)
	}
	return margin
}

// marginOf is smooth at a utilisation of one, and never below −1.
func marginOf(utilisation float64) float64 {
	switch {
	case utilisation <= 1:
		return 1 - utilisation
	case utilisation > 1:
		return 1/utilisation - 1
	}
	return unconvergedMargin
}
