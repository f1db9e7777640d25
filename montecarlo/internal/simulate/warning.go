package simulate

import (
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
)

// Warn adds a warning about pf.
func Warn(r *reliability.Result, code, format string, args ...any) {
	diag.Add(&r.Warnings, &r.Diagnostics, diag.New(code, "pf", format, args...))
}
