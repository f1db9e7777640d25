package reliability

import (
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Model is a reliability problem: named random variables and a limit state over them.
type Model struct {
	Variables []Variable
	// Correlations lists the dependent pairs. All other pairs are independent.
	Correlations []Correlation
	LimitState   LimitState
	// Assumptions are choices made on the user's behalf. Solvers copy them into the result.
	Assumptions []string
	// Diagnostics are reasons to doubt the model itself. Solvers copy them into the result's warnings.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
	// Doubt, unless it is zero, is where pf may lie instead for one of those reasons. Solvers add it to [Result.Doubt].
	Doubt [2]float64 `json:",omitzero"`
}

// Variable is a named random variable.
type Variable struct {
	Name string
	Dist dist.Distribution
}

// Correlation is the correlation Rho between the variables named A and B.
type Correlation struct {
	A, B string
	Rho  float64
	// Rank says that Rho is Spearman's rank correlation rather than Pearson's. Any two distributions can
	// have it, however skewed. Their normal variables get 2 sin(π Rho/6), which is exact if neither has ties.
	Rank bool `json:",omitempty"`
}
