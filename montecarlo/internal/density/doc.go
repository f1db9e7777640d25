// Package density holds the sampling densities of importance sampling, in standard normal space, and fits
// them to weighted failed points. It evaluates no limit state.
//
// The best density is the true one within the failure region. Fitting to it by weighted likelihood is the
// cross-entropy method (Kurtz and Song, "Cross-entropy-based adaptive importance sampling using Gaussian
// mixture", 2013). There are three families: a normal mixture ([Greedy]), the same on principal axes
// ([Rotation]), and a product of histograms ([NewProduct]). Each keeps some wider density beside the fit, to bound
// the weights (Hesterberg, "Weighted average importance sampling and defensive mixture distributions", 1995).
//
// The constants change the variance of an estimate and never its expectation. They were tuned on the
// problems of montecarlo's tests.
package density
