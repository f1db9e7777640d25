// Package stiffness analyses a planar frame by the direct stiffness method, to first or second order,
// with exact beam-column elements (Livesley, Matrix Methods of Structural Analysis).
//
// A [Structure] is divided into a [Mesh], which any number of solvers may share. A [Solver] analyses it
// for one set of [Values] at a time. Input has been checked, and names resolved, by package frame.
package stiffness
