// Package frame analyses planar steel frames, and assesses their reliability by simulation, after
// Marek and Křivý, "Probabilistic reliability assessment of a steel frame applying the SBRA method".
//
// A [Frame] is plain data: nodes, members, loads and imperfections, in coherent SI units. Write it
// out, or start from a [Grid]. [Frame.Analyse] gives its elastic response to first or second order,
// from the exact solution of the beam-column equation, so members need no dividing.
// [Frame.CriticalFactor] gives its elastic critical load factor.
//
// An [Assessment] makes any of the frame's loads, imperfections and properties random.
// [Assessment.Run] gives, from one pass of samples, the probability of first yield and of excessive
// deflection along every member, of drift, and of the frame as a whole. [Assessment.Model] gives any
// one of these as an ordinary model, for the solvers that reach small probabilities.
//
// # Signs
//
// X runs to the right and Y upward, so gravity is negative. Rotations and couples are positive
// anticlockwise. A member's own x runs from its start to its end, and its own y to the left of that.
// N is positive in tension, M is positive when it sags a beam drawn to the right, and V is dM/dx.
//
// # What is left out
//
// The frame is elastic, its rotations are small, and it is held against buckling out of its plane.
// There is no shear deformation, local buckling or plastic reserve, and shear does not enter the
// stress. Residual stress enters only through an [EquivalentBow]. The snap-through load of a shallow
// arch is overestimated, with a warning. A computed probability is notional: it compares designs, and
// does not replace a code check.
//
// # Warnings
//
// Each warning is also a [diag.Diagnostic], with one of these codes.
//
//	node-on-member           a node lies on a member, unjoined; every verdict is undecided
//	coincident-nodes         two nodes lie at one place; the same
//	bow-too-small            a member above a quarter of its Euler load has less than the equivalent bow;
//	                         yield is not met where that bow could make it yield under high loads
//	sway-omitted             there is no sway, and 1/200 would add 5 % of the yield stress
//	self-weight-omitted      no case is named for it, and it would use 10 % of the yield stress
//	upward-gravity           the loads are mostly upward, or a case named dead, snow or the like lifts the frame
//	low-stress, no-stress    no stress reaches 1 % of the yield stress, as when N are written for kN
//	load-zero                a load has no size
//	load-position-zero       a point force stands at its member's start
//	duplicate-member         two members join the same nodes
//	variable-replaces-value  its median is outside 0.9 to 1.5 times the Fy, or 0.8 to 1.25 times another property
//	deflection-from-chord    a cantilever or a divided span has a limit that is not absolute
//	first-order-inadequate   αcr is below 10; past-buckling if it is below 1
//	snap-through             a shallow arch is more compressed than the theory shows
//	large-rotation           a member turns by more than 0.1 rad
//	ill-conditioned          rounding leaves the forces uncertain
//	limits-unchecked         an analysis leaves out the limits on deflection and drift
//	samples-buckled, samples-unconverged, samples-impossible
//	                         some samples fail every criterion; see [Result]
//
// An error in the input is a [*PartError] where one node, member, load, variable or limit is at fault.
package frame
