// Package montecarlo estimates probabilities of failure by sampling.
//
// Use [Auto] unless you have a reason not to: it chooses a method, checks it against another
// and says what it did. The methods are also solvers of their own:
//
//   - [Crude] assumes nothing, and suits a pf above about 10⁻⁵.
//   - [Importance] samples around design points, and is the quickest where those are all known.
//   - [Subset] follows falling margins down to any pf, in any number of variables.
//   - [Conditional] integrates one dominant variable exactly.
//   - [LatinHypercube] and [Sobol] spread the samples evenly.
//
// [Checked] runs any solver, and checks it against a short run of [Auto].
// [Modes] counts many limit states in one pass, [Response] gives quantiles and histograms,
// and [Walk] hands the samples to your own code. All of them take correlated variables.
//
// Every sampler runs on all cores and on the vector path, in memory that does not grow with
// the number of samples. A result depends on the model, the settings and the seed alone:
// any number of workers gives the same bits, and other processors agree to rounding.
//
// # Warnings
//
// These are the codes in [reliability.Result.Diagnostics], besides the model's own. The subject is "pf".
//
//   - no-failures, few-failures, few-terms: too few samples carry pf, so read its interval.
//   - no-estimate, underflow: the samples say nothing, or pf is too small for a float64.
//   - budget-spent: the cov is above its target.
//   - region-missed: failures were seen that the samples do not cover.
//   - methods-disagree, unchecked: an independent method gave another pf, or none.
//   - sampled-crudely: the method found nothing to go by.
//   - undefined-margin: some margins were NaN, and count as failures.
package montecarlo
