package reliability

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
)

// maxCorrelated limits the variables of a model with correlations, whose factor can grow as their square.
const maxCorrelated = 5000

// nataf finds the correlations of the normal variables that give the physical ones theirs (Liu and Der Kiureghian,
// "Multivariate distribution models with prescribed marginals and covariances", 1986).
type nataf struct {
	variables []Variable
	index     map[string]int
	// normal holds the correlation of each pair that was given, the later variable first, and rows the same by that variable.
	normal map[[2]int]float64
	rows   [][]entry
	series [][]float64 // each variable's Hermite coefficients, once needed
	recent []expansion
}

type expansion struct {
	dist   dist.Distribution
	series []float64
}

// newNataf checks the correlations one by one. It returns nil if there are none.
func newNataf(ctx context.Context, variables []Variable, correlations []Correlation) (*nataf, error) {
	n := len(variables)
	if len(correlations) == 0 {
		return nil, nil
	}
	if n > maxCorrelated {
		return nil, diag.Errorf(diag.ErrUnsupported, "variables", "the model has %d variables, but one with correlations may have at most %d", n, maxCorrelated)
	}
	m := &nataf{variables: variables, index: map[string]int{}, normal: map[[2]int]float64{}, series: make([][]float64, n), rows: make([][]entry, n)}
	for j, v := range variables {
		m.index[v.Name] = j
	}
	for k, c := range correlations {
		if err := m.add(c); err != nil {
			return nil, &words.EntryError{Index: k, Err: err}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// factorise returns the Cholesky factor of the normal variables' correlation matrix.
func (m *nataf) factorise(ctx context.Context) (factor cholesky, err error) {
	if m == nil || !slices.ContainsFunc(m.rows, func(row []entry) bool { return row != nil }) {
		return nil, nil
	}
	work := make([]float64, len(m.rows))
	for i, row := range m.rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !factor.extend(row, work) {
			return nil, diag.Errorf(diag.ErrInvalid, "correlation", "the correlations among %s cannot all hold: their matrix in standard space is not positive definite", m.linkedTo(i))
		}
	}
	return factor, nil
}

func (m *nataf) set(i, j int, rho float64) {
	m.normal[[2]int{i, j}], m.rows[i] = rho, append(m.rows[i], entry{j, rho})
}

func (m *nataf) add(c Correlation) error {
	for _, name := range []string{c.A, c.B} {
		if _, ok := m.index[name]; !ok {
			return diag.Errorf(diag.ErrUnknown, "correlation", "a correlation names the unknown variable %q%s", name, suggest.Hint(name, (&Space{variables: m.variables}).names()))
		}
	}
	i, j := max(m.index[c.A], m.index[c.B]), min(m.index[c.A], m.index[c.B])
	_, given := m.normal[[2]int{i, j}]
	switch {
	case i == j:
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q is correlated with itself", c.A)
	case given:
		return diag.Errorf(diag.ErrInvalid, "correlation", "the correlation between %q and %q is given twice", c.A, c.B)
	case math.Abs(c.Rho) == 1:
		return diag.Errorf(diag.ErrInvalid, "correlation", "a correlation of %g makes %q and %q one variable: write one in terms of the other", c.Rho, c.A, c.B)
	case !(math.Abs(c.Rho) < 1):
		return diag.Errorf(diag.ErrInvalid, "correlation", "the correlation %g between %q and %q is not between -1 and 1", c.Rho, c.A, c.B)
	}
	if c.Rho == 0 {
		m.normal[[2]int{i, j}] = 0
		return nil
	}
	if c.Rank {
		m.set(i, j, normalOfRank(c.Rho))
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
	m.set(i, j, solveRising(pearson, c.Rho))
	return nil
}

// normalOfRank returns the correlation of two normal variables with a given rank correlation.
func normalOfRank(rho float64) float64 { return 2 * math.Sin(math.Pi*rho/6) }

func checkScatter(v Variable) error {
	if v.Dist.FromNormal(-8) == v.Dist.FromNormal(8) {
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q has a standard deviation of 0, so it cannot have a correlation", v.Name)
	}
	return nil
}

// pearson returns the correlations with Pearson's in place of each rank correlation.
func (m *nataf) pearson(ctx context.Context, correlations []Correlation) ([]Correlation, error) {
	all := slices.Clone(correlations)
	for k, c := range all {
		if i, j := m.index[c.A], m.index[c.B]; c.Rank && c.Rho != 0 {
			if err := cmp.Or(m.expand(i), m.expand(j), ctx.Err()); err != nil {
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
	if sd := v.Dist.SD(); !(sd > 0) || !numeric.Finite(sd) {
		return diag.Errorf(diag.ErrInvalid, "correlation", "variable %q has a standard deviation of %g, so it cannot have a correlation", v.Name, sd)
	}
	if m.series[j] = m.seriesOf(v.Dist, len(m.variables) > fewVariables); m.series[j] == nil {
		return diag.Errorf(diag.ErrUnsupported, "correlation", "the tail of variable %q is too heavy for its correlation to be computed", v.Name)
	}
	return nil
}

// fewVariables is the most for which the fine rule's 2 ms a variable go unnoticed.
const fewVariables = 100

// seriesOf returns d's Hermite coefficients or nil. Equal distributions are usually listed together, and share them.
func (m *nataf) seriesOf(d dist.Distribution, trySmooth bool) (series []float64) {
	const remembered = 32
	if is[dist.Normal](d) {
		return []float64{1}
	}
	for _, known := range m.recent[max(0, len(m.recent)-remembered):] {
		if reflect.DeepEqual(known.dist, d) {
			return known.series
		}
	}
	if trySmooth {
		series = smoothRule.series(d)
	}
	if series == nil {
		series = fineRule.series(d)
	}
	m.recent = append(m.recent, expansion{d, series})
	return series
}

// solveRising returns the point of (−1, 1) at which a rising function has the given value.
func solveRising(f func(float64) float64, value float64) float64 {
	if f(value) == value {
		return value
	}
	low, high := numeric.Bisect(-1, 1, 0x1p-51, func(x float64) bool { return f(x) < value })
	return (low + high) / 2
}

// linkedTo names variable last and the earlier ones that correlations join to it.
func (m *nataf) linkedTo(last int) string {
	neighbours := make([][]int, last+1)
	for pair := range m.normal {
		if i, j := pair[0], pair[1]; i <= last {
			neighbours[i], neighbours[j] = append(neighbours[i], j), append(neighbours[j], i)
		}
	}
	linked, seen := []int{last}, map[int]bool{last: true}
	for next := 0; next < len(linked); next++ {
		slices.Sort(neighbours[linked[next]])
		for _, j := range neighbours[linked[next]] {
			if !seen[j] {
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
