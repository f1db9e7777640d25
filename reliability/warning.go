package reliability

import (
	"cmp"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// warn adds a warning with its code and subject.
func (r *Result) warn(code, subject, format string, args ...any) {
	diag.Add(&r.Warnings, &r.Diagnostics, diag.New(code, subject, format, args...))
}

// Annotate returns r with the model's warnings and assumptions before its own.
// Every solver does this once, and so should one of yours.
func (m Model) Annotate(r Result) Result {
	all := slices.Clone(m.Diagnostics)
	if i := slices.IndexFunc(m.Correlations, func(c Correlation) bool { return c.Rho == 0 }); i >= 0 {
		c := m.Correlations[i]
		all = append(all, diag.New("correlation-zero", c.A+", "+c.B, "the correlation between %q and %q is zero, which is the same as giving none", c.A, c.B))
	}
	r.Diagnostics = append(all, diag.Of(r.Warnings, r.Diagnostics)...)
	r.Warnings, r.Assumptions = diag.Messages(r.Diagnostics), slices.Concat(m.Assumptions, r.Assumptions)
	if m.Doubt != [2]float64{} {
		own := cmp.Or(r.Doubt, [2]float64{r.Pf, r.Pf})
		r.Doubt = [2]float64{min(own[0], m.Doubt[0]), max(own[1], m.Doubt[1])}
	}
	return r
}
