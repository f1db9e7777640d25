// Package check verifies one steel member by a design code. It knows nothing of probability.
//
// A [Code] is one choice that brings its own combinations, factors, classes and curves.
// [Member.Check] tries every combination of the actions. It returns each check under the one that
// is worst for it, with the clause, inputs and steps that a check by hand needs. A check that
// applies and is not made is listed, and a member that needs one does not pass.
//
// The member is a prismatic span as package ltb describes it, under axial force and bending about y.
// Its elastic critical loads come from that package's finite elements, so the supports, the
// restraints and the heights of the loads all count. Units are SI.
//
// [Code.Class], [Code.BucklingCurves] and [Rules.ShearResistance] each apply one rule on its own.
package check
