// Package collapse finds the load at which an imperfect steel member collapses, by a geometrically and
// materially nonlinear analysis with imperfections (GMNIA). It knows nothing of probability or of partial factors.
//
// The member is a thin-walled beam with warping and finite twist, whose cross-sections are fibres of elastic,
// perfectly plastic steel with residual stress. Its loads keep their direction and rise in proportion.
// Local and distortional buckling, yield in shear and strain hardening are left out.
//
// Start at [Member.Analyse], and use a [Workspace] for many analyses. All quantities are in SI units.
package collapse
