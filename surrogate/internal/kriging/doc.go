// Package kriging fits a Gaussian process to a function's values at a few hundred points, and predicts
// it elsewhere with a standard deviation (Rasmussen and Williams, "Gaussian Processes for Machine
// Learning", 2006, chapters 2, 4 and 5).
//
// The covariance is the sum of a quadratic trend, a kernel with one length for each variable
// and perhaps a few fitted directions, and a nugget for roughness. Inputs and output are both warped, because the products, quotients and
// powers of mechanics are far simpler on the right scales. The kernel and all parameters are chosen
// by their posterior density, so nothing is left to tune.
package kriging
