package frame

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

const (
	// maxChecks bounds the stations of all members together, and so the size of a result.
	maxChecks = 500_000
	// serviceabilityPf is Φ(−1.5), for irreversible serviceability over 50 years in EN 1990 Table C2.
	serviceabilityPf = 0.0668072012688581
	// rareLoad is the u of the high loads, for which members are divided and warnings judged. It is near the default target's β.
	rareLoad = 4
	// characteristicBow is the u at which a random bow is compared with the equivalent one: 95 % of bows are smaller.
	characteristicBow = 2
)

// plan is an assessment that has been checked and laid out for sampling. Workers share it.
type plan struct {
	Assessment
	*structure
	mesh   *stiffness.Mesh
	random *randomValues
	space  *reliability.Space
	// groups holds the yield of each member, in order, then the deflections and the drifts.
	groups []stiffness.Group
	// checks counts the stations of all groups.
	checks      int
	warnings    []diag.Diagnostic
	assumptions []string
	// misdrawn says that a joint seems to be missing. tooStraight names the members that an equivalent bow could make yield.
	misdrawn    bool
	tooStraight []string
}

func newPlan(ctx context.Context, a Assessment) (*plan, error) {
	stations, err := stationCount(a.Stations)
	err = cmp.Or(err, a.Order.check(), checkTarget("safety", a.SafetyTarget), checkTarget("serviceability", a.ServiceabilityTarget))
	if err != nil {
		return nil, err
	}
	s, err := newStructure(ctx, a.Frame)
	if err != nil {
		return nil, err
	}
	if checks := len(s.Members) * stations; checks > maxChecks {
		return nil, unsupported("stations", "%d stations in %d members make %d, and the limit is %d", stations, len(s.Members), checks, maxChecks)
	}
	p := &plan{Assessment: a, structure: s}
	if p.random, err = newRandomValues(s, a.Variables); err != nil {
		return nil, err
	}
	if p.space, err = reliability.NewSpace(p.random.variables, a.Correlations); err != nil {
		return nil, err
	}
	if p.mesh, err = stiffness.NewMesh(ctx, s.Structure, p.random.typical(s, rareLoad), 1); err != nil {
		return nil, err
	}
	for i, m := range s.Members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g := stiffness.Group{Effect: stiffness.Stress, Name: m.Name, Member: i, Stations: p.mesh.Stations(i, stations)}
		g.Between = p.mesh.BetweenStations(i, g.Stations, checkedDivisions)
		p.addGroup(g)
	}
	if err := cmp.Or(p.addDeflections(), p.addDrifts(), checkConditioning(ctx, p.mesh, p.random.typical(s, 1))); err != nil {
		return nil, err
	}
	return p, ctx.Err()
}

// newReviewedPlan also finds the warnings and assumptions of a result, which takes several analyses.
func newReviewedPlan(ctx context.Context, a Assessment) (*plan, error) {
	p, err := newPlan(ctx, a)
	if err != nil {
		return nil, err
	}
	p.warnOfTheory(ctx)
	p.warnOfInput(ctx)
	p.noteAssumptions()
	return p, ctx.Err()
}

func checkTarget(name string, pf float64) error {
	if !(pf >= 0 && pf < 1) {
		return invalid(name+" target", "the %s target is %g, but must be a probability of failure between 0 and 1, such as 7e-5", name, pf)
	}
	return nil
}

func (p *plan) addGroup(g stiffness.Group) {
	g.First = p.checks
	p.groups, p.checks = append(p.groups, g), p.checks+g.Size()
}

// checkConditioning refuses a frame that rounding would spoil in every sample.
func checkConditioning(ctx context.Context, mesh *stiffness.Mesh, typical stiffness.Values) error {
	s := stiffness.NewSolver(ctx, mesh)
	s.Values, s.KeepSlack = typical, true
	if err := checkFinite("a typical value of the variables", s.Values...); err != nil {
		return err
	}
	if s.Solve(stiffness.Theory{}) != stiffness.Solved || s.Imbalance() > maxImbalance {
		return cmp.Or(ctx.Err(), errIllConditioned)
	}
	return nil
}

func (p *plan) noteAssumptions() {
	p.assumptions = []string{
		"the frame is elastic, without shear deformation, and is held against buckling out of its plane",
		p.Frame.weightAssumption(),
		"a member fails at first yield, |N|/A + |M|/WelY > Fy",
		"a sample that is past buckling, does not converge or is physically impossible fails every criterion",
	}
	if slices.ContainsFunc(p.Frame.Members, func(m Member) bool { return m.E == 0 }) &&
		!slices.ContainsFunc(p.Variables, func(v Variable) bool { return v.Property == E && !v.Relative && len(v.Of) == 0 }) {
		p.assumptions = append(p.assumptions, "E is 210 GPa where it is not given")
	}
}

func (f Frame) weightAssumption() string {
	if f.SelfWeight {
		return fmt.Sprintf("members weigh %d kg/m³, with nothing for their connections", sections.Density)
	}
	return "members weigh nothing unless a load says so"
}

func (p *plan) limitsServiceability() bool { return len(p.groups) > len(p.mesh.Members) }

// newSampleSolver returns a solver for analyse.
func (p *plan) newSampleSolver(ctx context.Context) *stiffness.Solver {
	s := stiffness.NewSolver(ctx, p.mesh)
	s.Quick = true
	return s
}

// analyse solves sample i of the columns x.
func (p *plan) analyse(s *stiffness.Solver, x [][]float64, i int) stiffness.Outcome {
	p.random.Fill(s.Values, x, i)
	if !s.Possible(s.Values) {
		return stiffness.Impossible
	}
	result := s.Solve(p.Order.theory())
	if result == stiffness.IllConditioned {
		return stiffness.Unconverged
	}
	if result == stiffness.Solved && p.Order == FirstOrder {
		// First-order theory cannot see buckling, yet a buckled frame must not count as safe.
		s.SetReferenceLoad()
		if !s.StableAt(1) {
			return stiffness.Buckled
		}
		s.Restore()
	}
	return result
}

// compile returns nil when the lanes cannot serve.
func (p *plan) compile(ctx context.Context, groups []stiffness.Group, goal lanes.Goal) *lanes.Program {
	problem := lanes.Problem{
		Mesh: p.mesh, Theory: p.Order.theory(), Groups: groups, Space: p.space, Products: &p.random.Products, Median: p.random.at(0),
	}
	return problem.Compile(ctx, goal)
}
