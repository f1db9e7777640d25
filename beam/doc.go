// Package beam tells how likely a steel beam is to fail in bending.
//
// Describe a [Beam] by its section, grade, span and characteristic loads. Then:
//   - [Beam.Check] is the design check for lateral-torsional buckling, with no probability in it;
//   - [Beam.Model] is the reliability problem, for any solver;
//   - [Beam.Assess] does both, and ranks the variables.
//
// A beam that a slab holds along its length cannot buckle, and is a [Floor].
//
// The resistance in the reliability problem is one of two models; see [ResistanceModel].
// [Beam.Inputs] lists its random variables, and Beam.Statistics replaces any of them.
//
// A probability of failure from here is notional. It compares designs under the assumptions
// that the result lists, and does not replace a code check.
//
// # Warnings
//
// Each warning is also a [diag.Diagnostic], with one of these codes or of [ltb.Beam.Diagnostics].
//
//	short-span, odd-loads, load-near-end   a length or a load looks to be in the wrong unit
//	no-load, upward-permanent              a load looks to be missing, or reversed
//	self-weight-omitted                    the self-weight would use 5 % of the resistance or more
//	height-unused                          a height is given to moments alone
//	close-restraints                       two restraints act as a clamp
//	resistance-raised                      γM is below 1
//	curve-unsuited                         the curve is not meant for the section
//	nominal-resistance, not-a-design-curve the curve's resistance is no design value
//	shear-governs, shear-buckling          the web matters more than pf shows
//	statistics-unsuited, no-residual-stress  the model is likely to give too low a pf
//	beyond-data, rough-method, not-ranked  the design point or the method is in doubt
//	models-disagree                        the other paper's model gives another verdict; see Assessment.Disagreement
//	no-pf                                  a floor's mode has no model
//
// All values are in SI units; see package unit. The papers are Kala, "Reliability analysis of the
// lateral torsional buckling resistance and the ultimate limit state of steel beams with random
// imperfections", and Kudzys, Lukoševičienė and Baltrukėnaitė-Kroškienė, "Structural safety of
// rolled and welded beams subjected to lateral-torsional buckling".
package beam
