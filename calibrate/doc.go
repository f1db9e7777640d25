// Package calibrate turns reliability analysis round: it asks which inputs give the reliability wanted.
//
//   - [Sweep] solves a model over one or two parameters, in parallel, into a [Table] that writes CSV.
//   - [Search] finds the value of any one parameter at a [Target].
//   - [Fit] finds one set of partial factors for many weighted design situations.
//   - [Design] finds the lightest section that reaches a target, beside the lightest that passes the code.
//     [MemberDesign] does so for any member.
//   - [Study] is Kala's study for any section: maps of pf over load ratio and slenderness, calibrated
//     partial factors and a calibrated buckling [Curve], on his model or on that of package member.
//
// The first four take any [reliability.Solver]. All give the same bits with any number of workers.
//
// Warnings have the codes of the model and the solver, and rough-estimate where few samples decide a pf of a [Study].
package calibrate
