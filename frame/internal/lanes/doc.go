// Package lanes analyses 64 samples of a frame at once, one in each of the processor's vector lanes.
//
// It uses the modified Newton–Raphson method: no sample's stiffness is factorised, and the factor of the
// median frame corrects the residual of each sample's own element forces until it vanishes. The
// stability functions are replaced by Chebyshev approximations over the axial forces of a pilot run.
// A sample that falls outside those, may be near buckling or converges slowly is refused, and left
// to package stiffness.
package lanes
