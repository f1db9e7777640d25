package reliability

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Solver estimates a model's probability of failure. The zero value of each of ours is ready to use.
type Solver interface {
	// Solve returns an error rather than an answer that it cannot stand behind. When ctx ends,
	// a sampler returns its estimate so far together with the context's error.
	Solve(ctx context.Context, model Model) (Result, error)
}

// Result is what every solver returns.
type Result struct {
	// Method names the method that gave Pf, such as "form" or "mc".
	Method string
	// Pf is the probability of failure and Beta the signed reliability index, −Φ⁻¹(Pf).
	Pf, Beta float64
	// Evaluations counts the points at which the limit state was evaluated.
	Evaluations int64

	// Samples is the size of the sample behind Pf. It is zero for a method that does not
	// sample, and COV and CI95 then mean nothing.
	Samples int64
	// COV is the coefficient of variation of Pf: +Inf when no sample failed.
	COV float64
	// CI95 is the 95 % confidence interval of Pf. When no sample failed, its upper end is the answer.
	CI95 [2]float64

	// DesignPoints holds the most likely failure points found, the nearest first.
	DesignPoints []DesignPoint
	// Modes holds the result of each mode of a [System], from the solvers that say they give it.
	Modes []ModeResult
	// Steps lists in order what a solver that combines several methods did.
	Steps []Step

	// Warnings are reasons to doubt Pf, and Diagnostics the same with their codes, which the package lists.
	Warnings    []string
	Diagnostics []diag.Diagnostic `json:",omitempty"`
	// Doubt, unless it is zero, is a range in which pf may lie instead, for a reason that a warning or a step gives:
	// that of a method which disagrees, say, or up to one where a failure region was left out.
	// [Result.Verdict] allows for it.
	Doubt [2]float64 `json:",omitzero"`
	// Assumptions are the choices behind Pf that the user did not make.
	Assumptions []string
}

// DesignPoint is a point of the failure surface that is locally nearest to the origin of standard space.
type DesignPoint struct {
	// Beta is its distance from the origin, negative when the origin fails.
	Beta float64
	// Variables has one row for each of the model's variables, in order.
	Variables []DesignValue
	// Correlations has a row for each of the model's correlations, in order, but for a zero that can have no other value.
	Correlations []CorrelationSensitivity `json:",omitempty"`
	// History is the path of the search that found it, from its starting point.
	History []Iteration
}

// CorrelationSensitivity is the derivative of a design point's β with respect to a correlation's Rho.
type CorrelationSensitivity struct {
	Correlation
	BetaPerRho float64
}

// Iteration is one point on the path of a search for a design point.
type Iteration struct {
	// Beta is its distance from the origin of standard space, negative when the origin fails.
	Beta float64
	// Margin is g at X, which holds the model's variables in order.
	Margin float64
	X      []float64
}

// Ranking returns a copy of the Variables, the most important first: by the size of Alpha.
func (p DesignPoint) Ranking() []DesignValue {
	return slices.SortedStableFunc(slices.Values(p.Variables), func(a, b DesignValue) int {
		return cmp.Compare(math.Abs(b.Alpha), math.Abs(a.Alpha))
	})
}

// DesignValue is one variable's row of a design point.
type DesignValue struct {
	Name string
	// X is the design value in the variable's own unit, and U its place in standard space.
	X, U float64
	// Alpha is the sensitivity factor with the sign of EN 1990 Annex C: positive for a resistance
	// and negative for a load. The squares sum to one. Among independent variables U = −Alpha·β.
	// Among correlated ones it is Der Kiureghian's importance vector, which ignores their order.
	Alpha float64
	// EquivalentMean and EquivalentSD describe the normal variable that has the same density
	// and the same cumulative probability at X (Rackwitz and Fiessler).
	EquivalentMean, EquivalentSD float64
	// BetaPerMean and BetaPerSD are the derivatives of the design point's β with respect to the
	// variable's mean and standard deviation, each with the other held. A lognormal, gamma, Weibull
	// or Fréchet variable stays in its family; any other is shifted and stretched. The correlations
	// are held as the model gives them. For a constant, BetaPerMean is the derivative with respect to its
	// value, or zero if the limit state jumps with it.
	BetaPerMean, BetaPerSD float64
}

// PartialFactor returns the factor that turns a characteristic value into the design value
// (EN 1990 C7): characteristic/X for a resistance, and X/characteristic for a load.
// It has a meaning only where the two have the same sign.
func (v DesignValue) PartialFactor(characteristic float64) float64 {
	if v.Alpha*characteristic > 0 {
		return characteristic / v.X
	}
	return v.X / characteristic
}

// ModeResult is the result for one mode of a system, taken alone.
type ModeResult struct {
	Name string
	Result
}

// Step is one stage of a solver that combines several methods.
type Step struct {
	Method string
	// Pf and COV are the stage's own estimate. COV is zero where the method does not sample,
	// and +Inf where the stage gave no estimate.
	Pf, COV     float64
	Evaluations int64
	// Note says what the stage was for, or what came of it.
	Note string
}

// String describes the step in a line.
func (s Step) String() string {
	estimate := fmt.Sprintf("pf %.4g", s.Pf)
	if math.IsInf(s.COV, 1) {
		estimate = "no estimate"
	} else if s.COV > 0 {
		estimate += fmt.Sprintf(" (cov %.1f %%)", 100*s.COV)
	}
	return fmt.Sprintf("%s: %s from %d evaluations; %s", s.Method, estimate, s.Evaluations, s.Note)
}
