// Package beamcolumn solves the beam-column equation exactly (Timoshenko and Gere, Theory of Elastic
// Stability, chapter 1), on an element of unit length with ξ from 0 to 1:
//
//	W'''' + z W'' = p(ξ),  W = EI w / L²,  z = −N L² / EI.
//
// W has the unit of a moment, its second derivative is the sagging moment, and z is positive in compression.
package beamcolumn
