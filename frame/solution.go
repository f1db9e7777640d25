package frame

import (
	"context"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// The share of the largest force that rounding may leave over at a node: at all, and without a warning.
const maxImbalance, notedImbalance = 1e-3, 1e-5

// Solution is a frame in equilibrium. It is safe for concurrent use.
type Solution struct {
	// Nodes is in the order of the frame's.
	Nodes []NodeResponse
	// Warnings are reasons to doubt it, and Diagnostics gives each a code and a subject.
	Warnings    []string
	Diagnostics []diag.Diagnostic

	structure *structure
	solver    *stiffness.Solver
}

// NodeResponse is a node's displacement from the imperfect shape, and its reaction, in the frame's axes.
type NodeResponse struct {
	Name string
	// X and Y are in metres. Rotation is in radians, and zero if the node is Hinged.
	X, Y, Rotation float64
	// ReactionX and ReactionY, in N, and ReactionMoment, in Nm, are what the support exerts on the frame.
	ReactionX, ReactionY, ReactionMoment float64
	// Hinged says that only hinges meet here, so that the node has no rotation. [Solution.At] gives
	// that of each member's end.
	Hinged bool
}

// Analyse returns the frame's elastic response to all its loads together. A frame that cannot stand
// gives a [*MechanismError] or, to second order, a [*BucklingError].
func (f Frame) Analyse(order Order) (*Solution, error) {
	return f.AnalyseContext(context.Background(), order)
}

// AnalyseContext is [Frame.Analyse], but returns the context's error soon after it ends.
func (f Frame) AnalyseContext(ctx context.Context, order Order) (*Solution, error) {
	if err := order.check(); err != nil {
		return nil, err
	}
	s, err := newStructure(ctx, f)
	if err != nil {
		return nil, err
	}
	m, err := stiffness.NewMesh(ctx, s.Structure, s.Nominal(), 1)
	if err != nil {
		return nil, err
	}
	solver := stiffness.NewSolver(ctx, m)
	if outcome := solver.Solve(order.theory()); outcome != stiffness.Solved {
		return nil, s.explainFailure(ctx, outcome)
	}
	imbalance := solver.Imbalance()
	if imbalance > maxImbalance {
		return nil, errIllConditioned
	}
	solution := &Solution{Nodes: s.nodeResponses(solver), Diagnostics: s.analysisWarnings(ctx, solver, imbalance), structure: s, solver: solver}
	solution.Warnings = diag.Messages(solution.Diagnostics)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return solution, nil
}

func (o Order) check() error {
	if o != FirstOrder && o != SecondOrder {
		return invalid("order", "the order is %d, but must be FirstOrder or SecondOrder", o)
	}
	return nil
}

func (s *structure) nodeResponses(solver *stiffness.Solver) []NodeResponse {
	u, hinged := solver.U, s.HingedNodes()
	responses, reactions := make([]NodeResponse, len(s.Nodes)), make([]float64, len(u))
	for i, node := range s.Nodes {
		for k, spring := range node.Springs {
			if unknown := 3*i + k; node.Held[k] {
				reactions[unknown] -= solver.Residual[unknown]
			} else {
				reactions[unknown] -= spring * u[unknown]
			}
		}
		m := solver.Motions[i]
		responses[i] = NodeResponse{
			Name: s.nodeNames.names[i], X: m.X.Dot(u), Y: m.Y.Dot(u), Rotation: m.Turn.Dot(u), Hinged: hinged[i],
			ReactionX: m.X.Dot(reactions), ReactionY: m.Y.Dot(reactions), ReactionMoment: m.Turn.Dot(reactions),
		}
	}
	return responses
}

func (s *structure) analysisWarnings(ctx context.Context, solver *stiffness.Solver, imbalance float64) (warnings []diag.Diagnostic) {
	if imbalance > notedImbalance {
		warnings = append(warnings, diag.New("ill-conditioned", "frame",
			"stiffnesses differ so widely that rounding leaves forces uncertain by %.0e of the largest", imbalance))
	}
	bows, _ := s.smallBows(solver, solver.Values)
	return slices.Concat(warnings, largeRotations(solver), nearBuckling(ctx, solver),
		s.upwardLoads(solver.Values), s.duplicateMembers(), lowStress(solver), s.missingJoints(ctx), s.unfinishedLoads(), bows)
}

var errNoSolution = invalid("solution", "the solution is empty: it must come from Frame.Analyse")

// Node returns the response of the named node.
func (s *Solution) Node(name string) (NodeResponse, error) {
	if s == nil || s.solver == nil {
		return NodeResponse{}, errNoSolution
	}
	for _, node := range s.Nodes {
		if node.Name == name {
			return node, nil
		}
	}
	_, err := s.structure.nodeNames.find(name)
	return NodeResponse{}, err
}
