package reliability

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/suggest"
)

// maxCorrelated limits the variables of a model with correlations, whose factor grows as their square.
const maxCorrelated = 5000

// natafFactor returns the rows of the Cholesky factor of the normal variables' correlation matrix,
// or nil if the variables are independent.
func natafFactor(variables []Variable, correlations []Correlation) ([][]float64, error) {
	if len(correlations) == 0 {
		return nil, nil
	}
	if len(variables) > maxCorrelated {
		return nil, diag.Errorf(diag.ErrUnsupported, "variables", "the model has %d variables, but one with correlations may have at most %d", len(variables), maxCorrelated)
	}
	m := newNataf(variables)
	for _, c := range correlations {
		if err := m.add(c); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(correlations, func(c Correlation) bool { return c.Rho != 0 }) {
		return nil, nil
	}
	return m.rows, m.factorise()
}

// nataf builds the lower triangle of the correlation matrix of the normal variables.
type nataf struct {
	variables []Variable
	index     map[string]int
	given     map[[2]int]bool
	series    [][]float64 // each variable's Hermite coefficients, once needed
	rows      [][]float64
}

func newNataf(variables []Variable) *nataf {
	n := len(variables)
	m := &nataf{variables: variables, index: map[string]int{}, given: map[[2]int]bool{}, series: make([][]float64, n), rows: make([][]float64, n)}
	for j, v := range variables {
		m.index[v.Name] = j
		m.rows[j] = make([]float64, j+1)
		m.rows[j][j] = 1
	}
	return m
}

func (m *nataf) add(c Correlation) error {
	for _, name := range []string{c.A, c.B} {
		if _, ok := m.index[name]; !ok {
			return diag.Errorf(diag.ErrUnknown, "correlation", "a correlation names the unknown variable %q%s", name, suggest.Hint(name, (&Space{variables: m.variables}).names()))
		}
	}
	i, j := max(m.index[c.A], m.index[c.B]), min(m.index[c.A], m.index[c.B])
	switch {
	case i == j:
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q is correlated with itself", c.A)
	case m.given[[2]int{i, j}]:
		return diag.Errorf(diag.ErrInvalid, "correlation", "the correlation between %q and %q is given twice", c.A, c.B)
	case math.Abs(c.Rho) == 1:
		return diag.Errorf(diag.ErrInvalid, "correlation", "a correlation of %g makes %q and %q one variable: write one in terms of the other", c.Rho, c.A, c.B)
	case !(math.Abs(c.Rho) < 1):
		return diag.Errorf(diag.ErrInvalid, "correlation", "the correlation %g between %q and %q is not between -1 and 1", c.Rho, c.A, c.B)
	}
	m.given[[2]int{i, j}] = true
	if c.Rho == 0 {
		return nil
	}
	if c.Rank {
		m.rows[i][j] = normalOfRank(c.Rho)
		return cmp.Or(checkScatter(m.variables[i]), checkScatter(m.variables[j]))
	}
	for _, k := range []int{i, j} {
		if err := m.expand(k); err != nil {
			return err
		}
	}
	pearson := func(rho float64) float64 { return mehler(m.series[i], m.series[j], rho) }
	if low, high := pearson(-1), pearson(1); c.Rho <= low || c.Rho >= high {
		return diag.Errorf(diag.ErrInvalid, "correlation", "%q and %q cannot have a correlation of %g: with their distributions it lies between %.4g and %.4g", c.A, c.B, c.Rho, low, high)
	}
	m.rows[i][j] = solveRising(pearson, c.Rho)
	return nil
}

// normalOfRank returns the correlation of two normal variables with a given rank correlation (Pearson, 1907).
func normalOfRank(rho float64) float64 { return 2 * math.Sin(math.Pi*rho/6) }

func checkScatter(v Variable) error {
	if v.Dist.FromNormal(-8) == v.Dist.FromNormal(8) {
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q has a standard deviation of 0, so it cannot have a correlation", v.Name)
	}
	return nil
}

// pearsonCorrelations returns those of a checked model, with Pearson's in place of each rank correlation.
func pearsonCorrelations(model Model) ([]Correlation, error) {
	if !slices.ContainsFunc(model.Correlations, func(c Correlation) bool { return c.Rank }) {
		return model.Correlations, nil
	}
	m, all := newNataf(model.Variables), slices.Clone(model.Correlations)
	for k, c := range all {
		if i, j := m.index[c.A], m.index[c.B]; c.Rank && c.Rho != 0 {
			if err := cmp.Or(m.expand(i), m.expand(j)); err != nil {
				return nil, err
			}
			all[k] = Correlation{A: c.A, B: c.B, Rho: mehler(m.series[i], m.series[j], normalOfRank(c.Rho))}
		}
	}
	return all, nil
}

func (m *nataf) expand(j int) error {
	if m.series[j] != nil {
		return nil
	}
	v := m.variables[j]
	if sd := v.Dist.SD(); !(sd > 0) || !finite(sd) {
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q has a standard deviation of %g, so it cannot have a correlation", v.Name, sd)
	}
	if m.series[j] = hermiteSeries(v.Dist); m.series[j] == nil {
		return diag.Errorf(diag.ErrUnsupported, "correlation", "the tail of variable %q is too heavy for its correlation to be computed", v.Name)
	}
	return nil
}

// mehler returns the Pearson correlation of two variables whose normal variables have correlation
// rho, which is Σ a[k] b[k] rho^(k+1) in their Hermite coefficients.
func mehler(a, b []float64, rho float64) float64 {
	sum := 0.0
	for k := min(len(a), len(b)) - 1; k >= 0; k-- {
		sum = (sum + a[k]*b[k]) * rho
	}
	return sum
}

// solveRising returns the point of (−1, 1) at which a rising function has the given value.
func solveRising(f func(float64) float64, value float64) float64 {
	if f(value) == value {
		return value
	}
	low, high := numeric.Bisect(-1, 1, 0x1p-51, func(x float64) bool { return f(x) < value })
	return (low + high) / 2
}

// hermiteGrid holds the nodes of the trapezoidal rule in z with their weights under the normal density.
// Unlike Gauss's rule, it copes with the kinks of a histogram and reaches far into a heavy tail.
var hermiteGrid = sync.OnceValues(func() (nodes, weights []float64) {
	const spacing, reach = 1.0 / 64, 24
	for z := -float64(reach); z <= reach; z += spacing {
		nodes, weights = append(nodes, z), append(weights, spacing*normalDensity(z))
	}
	return nodes, weights
})

// hermiteSeries returns the coefficients of the standardised variable in the orthonormal Hermite
// polynomials of its normal variable, from the first degree up. It is nil if they miss its variance.
func hermiteSeries(d dist.Distribution) []float64 {
	if _, ok := d.(dist.Normal); ok {
		return []float64{1}
	}
	const degree = 200
	var roots [degree + 2]float64
	for k := range roots {
		roots[k] = math.Sqrt(float64(k))
	}
	series := make([]float64, degree)
	mean, sd := d.Mean(), d.SD()
	nodes, weights := hermiteGrid()
	for i, z := range nodes {
		term := weights[i] * (d.FromNormal(z) - mean) / sd
		if !finite(term) || math.Abs(term)*math.Exp(z*z/4) < 1e-17 {
			continue
		}
		previous, current := 1.0, z
		for k := range series {
			series[k] += term * current
			previous, current = current, (z*current-roots[k+1]*previous)/roots[k+2]
		}
	}
	if !(math.Abs(dot(series, series)-1) < 0.05) {
		return nil
	}
	return series
}

// factorise overwrites the rows with their Cholesky factor. gonum's would not say which row fails.
func (m *nataf) factorise() error {
	for i, row := range m.rows {
		first := slices.IndexFunc(row, func(rho float64) bool { return rho != 0 })
		for j := first; j < i; j++ {
			row[j] = (row[j] - dot(row[first:j], m.rows[j][first:j])) / m.rows[j][j]
		}
		rest := 1 - dot(row[:i], row[:i])
		if !(rest > 1e-12) {
			return diag.Errorf(diag.ErrInvalid, "correlation", "the correlations among %s cannot all hold: their matrix in standard space is not positive definite", m.linkedTo(i))
		}
		row[i] = math.Sqrt(rest)
	}
	return nil
}

// linkedTo names variable last and the earlier ones that correlations join to it.
func (m *nataf) linkedTo(last int) string {
	linked := []int{last}
	seen := map[int]bool{last: true}
	for next := 0; next < len(linked); next++ {
		for j := range last {
			if i := linked[next]; !seen[j] && m.given[[2]int{max(i, j), min(i, j)}] {
				linked, seen[j] = append(linked, j), true
			}
		}
	}
	const shown = 8
	more := ""
	if len(linked) > shown {
		linked, more = linked[:shown], fmt.Sprintf(" and %d more", len(linked)-shown)
	}
	slices.Sort(linked)
	names := make([]string, len(linked))
	for k, j := range linked {
		names[k] = m.variables[j].Name
	}
	return fmt.Sprintf("%q%s", names, more)
}
