// Package plots draws the figures of a reliability study as SVG or PNG.
//
// A [Figure] is plain data: two axes, some series and some target lines. Write one as a literal
// for a sweep, or start from [Buckling], [Densities], [Sensitivities], [Convergence], [Bars],
// [ReliabilityMap] or [GumbelPaper] and change its fields. Bad data is an error when the figure is saved.
// [MemberSketch] and the functions whose names start with Frame draw structures.
//
// Data stay in SI units, and an [Axis] shows them in its own. Any text may hold Greek letters,
// subscripts as in "M_{cr}" and superscripts as in "kN/m^{2}". The font covers Latin, Greek and Cyrillic.
//
// The colours are safe for colour-blind readers, and series also differ in dash or marker. Legends
// and the names of targets stand outside the data. A value that an axis cannot show is never dropped
// in silence: an infinite one, or zero on a logarithmic axis, is a triangle at the edge, a NaN is
// a gap, and a note under the figure counts both. The same figure always gives the same bytes.
package plots
