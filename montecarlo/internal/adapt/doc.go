// Package adapt finds the sampling density of montecarlo.Auto, by adaptive importance sampling.
//
// [Fit] fits each family of package density to failed points, draws a small sample from the fit, and fits
// again to that. It keeps the density whose full run would cost least. A poor density hides its large weights
// from its own sample, so each is also judged on a held-out sample, and by a search for failures that it does not cover.
package adapt
