// Package reliability states reliability problems, and solves those that need no sampling.
//
// A [Model] joins named random variables to a [LimitState], a margin g that is negative where the
// structure fails. Any [Solver] turns a model into a [Result], whose [Result.Verdict] compares it with
// a target such as that of the EN 1990 class [RC2]. [Series] and [Parallel] join several failure modes.
//
// The solvers here are quick, and exact or approximate as each says:
//
//   - [FORM] finds the design points, with the sensitivities and partial factors that follow from them.
//   - [SORM] corrects FORM for curvature.
//   - [ClosedForm] and [Quadrature] are exact for a resistance minus a load.
//   - [Recurrent] covers a load that acts many times on one resistance.
//   - [FOSM] and [Moments] use means and standard deviations alone.
//
// For a problem that you do not know well, use Auto in the package montecarlo, which checks itself.
//
// # Warnings and errors
//
// These are the codes in [Result.Diagnostics], besides the model's own. The subject is "pf", or the name of
// the mode or the variables concerned.
//
//   - several-design-points: pf is for all of them together.
//   - region-missed: failures were seen that pf leaves out.
//   - corner, strongly-curved, formulas-differ: the surface is far from the plane or paraboloid assumed.
//   - mean-value-method, unsafe-approximation: the method is a rough one.
//   - mode-unsolved: one mode of a system has no result alone.
//   - correlation-zero: a correlation is listed without a value.
//
// Bad input is a [*diag.Error], a search that fails a [*ConvergenceError], and a limit state that panics or
// is NaN a [*PointError].
//
// A computed probability of failure is notional. It compares designs under stated assumptions,
// and does not replace a code check.
package reliability
