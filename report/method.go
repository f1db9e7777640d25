package report

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

// SolverInput chooses a solver by name, as --method and the sampling flags do.
// Zero leaves a setting to the method. A method that does not sample ignores them all.
type SolverInput struct {
	// Method is one of [Methods]. Empty means "auto".
	Method string `json:"method,omitempty"`
	// Samples is the number to draw, or with COV the most. COV is that of pf to stop at.
	Samples int64   `json:"samples,omitempty"`
	COV     float64 `json:"cov,omitempty"`
	// Seed chooses the random streams. The command's default is 1.
	Seed uint64 `json:"seed,omitempty"`
	// Batch is that of [surrogate.Solver].
	Batch int `json:"batch,omitempty"`
	// Dear says that evaluations are slow, as with a user's program. A system's modes are then not solved one by one.
	Dear bool `json:"-"`
	// Sensitivity is that of [surrogate.Solver].
	Sensitivity func(surrogate.Indices) `json:"-"`
	// Workers and Progress are for the program to set, not its caller. Neither changes the result.
	Workers  int                     `json:"-"`
	Progress func(done, total int64) `json:"-"`
}

// Solver returns the solver. Given a [reliability.System], it also solves each of its limit states alone,
// unless evaluations are dear.
func (in SolverInput) Solver() (reliability.Solver, error) {
	name := cmp.Or(words.Key(in.Method), "auto")
	if m, ok := findMethod(name); ok {
		// Crude sampling counts the modes in the same samples.
		if name == "surrogate" || in.Dear && name != "mc" {
			return m.solver(in), nil
		}
		return withModes{m.solver(in)}, nil
	}
	hint := cmp.Or(suggest.Hint(name, Methods()), "; the methods are "+strings.Join(Methods(), ", "))
	return nil, diag.Errorf(diag.ErrUnknown, "method", "unknown method %q%s", in.Method, hint)
}

type withModes struct{ solver reliability.Solver }

func (s withModes) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	if _, system := model.LimitState.(*reliability.System); !system {
		return s.solver.Solve(ctx, model)
	}
	if crude, ok := s.solver.(montecarlo.Crude); ok {
		return montecarlo.Modes(crude).Solve(ctx, model)
	}
	return reliability.EachMode{Solver: s.solver}.Solve(ctx, model)
}

type method struct {
	name, title string
	solver      func(SolverInput) reliability.Solver
}

var methods = []method{
	{"auto", "the automatic method", func(in SolverInput) reliability.Solver {
		return montecarlo.Auto{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"form", "FORM", fixed(reliability.FORM{})},
	{"sorm", "SORM", fixed(reliability.SORM{})},
	{"fosm", "mean-value FOSM", fixed(reliability.FOSM{})},
	{"mc", "crude Monte Carlo", func(in SolverInput) reliability.Solver {
		return montecarlo.Crude{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"importance", "importance sampling", func(in SolverInput) reliability.Solver {
		return montecarlo.Importance{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"subset", "subset simulation", func(in SolverInput) reliability.Solver {
		return montecarlo.Subset{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"conditional", "conditional Monte Carlo", func(in SolverInput) reliability.Solver {
		return montecarlo.Conditional{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"lhs", "Latin hypercube sampling", func(in SolverInput) reliability.Solver {
		return montecarlo.LatinHypercube{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"sobol", "scrambled Sobol points", func(in SolverInput) reliability.Solver {
		return montecarlo.Sobol{Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress}
	}},
	{"surrogate", "active learning of a surrogate", func(in SolverInput) reliability.Solver {
		return surrogate.Solver{
			Samples: in.Samples, Seed: in.Seed, Workers: in.Workers, TargetCOV: in.COV, Progress: in.Progress,
			Batch: in.Batch, Sensitivity: in.Sensitivity,
		}
	}},
}

func fixed(solver reliability.Solver) func(SolverInput) reliability.Solver {
	return func(SolverInput) reliability.Solver { return solver }
}

func findMethod(name string) (method, bool) {
	i := slices.IndexFunc(methods, func(m method) bool { return m.name == name })
	if i < 0 {
		return method{}, false
	}
	return methods[i], true
}

// Methods lists the names of the solvers.
func Methods() []string {
	names := make([]string, len(methods))
	for i, m := range methods {
		names[i] = m.name
	}
	return names
}
