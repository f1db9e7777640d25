// Package ltb finds the lateral-torsional buckling resistance of steel I-beams.
// It knows nothing of probability.
//
// The elastic critical moment Mcr comes from one of two places:
//   - [Formula], the closed form of NCCI SN003, for a few standard loadings;
//   - [Beam.Buckle], a finite-element eigenvalue, for any loads, ends and restraints.
//
// A [Curve] reduces the resistance of the cross-section for buckling: [EC3General], [EC3Rolled],
// [ECCS], [AISC1986], [AISC360], [Kala], or one of your own. The zero value of each follows its
// standard. [Beam.Resistance] joins the two steps, and [FitECCS] fits a curve to tests.
//
// Units are coherent SI. Positions run from the left end. Loads are positive downward, moments
// are positive when they sag, and heights are positive above the shear centre.
//
// [Beam.Critical] solves the same eigenvalue problem with axial force, for columns and beam-columns.
//
// Beams are straight and uniform, and keep the shape of their
// cross-section. Deflection in the plane of bending before buckling, which raises Mcr, is left out.
package ltb
