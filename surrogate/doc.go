// Package surrogate finds pf from few evaluations of a dear limit state, and gives Sobol indices.
//
// [Solver] fits a Gaussian process to the margins so far, evaluates the points whose margins would tell
// most about pf, and repeats until the process's own error is small. It then samples the process. A smooth
// limit state of up to ten variables usually takes 30 to 150 evaluations, and nothing needs tuning.
// A small failure region that no margin leads to can be missed, as by any method that takes so few.
//
// [Sobol] splits the variance of a cheap limit state among its variables, and [Solver.Sensitivity] that of a dear one.
//
// # Warnings
//
// Besides those of package montecarlo, these are the codes in the result's Diagnostics:
//
//   - too-few-evaluations: the budget left none to test the surrogate with. The interval is from 0 to 1.
//   - budget-spent: the budget ran out first. The subject is "pf" or "sensitivity".
//   - too-rough: more points have hardly helped, as with noise, rounding or jumps.
//   - no-failure-seen: no evaluation failed, so pf is extrapolated.
package surrogate
