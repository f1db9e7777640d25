// Package steelrel tells how likely a steel beam, column or frame is to fail, where a design code says
// only whether it passes. This package holds no code; it is the map of the others.
//
// Start with the job at hand:
//
//   - [github.com/steelrel/steelrel/member]: the code check and the reliability of a beam or column, as in the example.
//   - [github.com/steelrel/steelrel/beam]: a beam by the models of Kala and Kudzys, and a restrained floor beam.
//   - [github.com/steelrel/steelrel/frame]: second-order analysis and assessment of a planar frame.
//   - [github.com/steelrel/steelrel/calibrate]: sweeps, partial factors, and the lightest section for a target.
//
// Steel mechanics, with no probability in it:
//
//   - [github.com/steelrel/steelrel/unit]: SI constants, and quantities parsed from text.
//   - [github.com/steelrel/steelrel/sections]: I-sections and hollow sections, their catalogues, and steel grades.
//   - [github.com/steelrel/steelrel/ltb]: critical moments and lateral-torsional buckling curves.
//   - [github.com/steelrel/steelrel/collapse]: the load at which an imperfect member collapses.
//   - [github.com/steelrel/steelrel/check]: the rules of EN 1993-1-1 and AISC 360 for a member.
//
// Probability, with no steel in it:
//
//   - [github.com/steelrel/steelrel/dist]: distributions that are exact in the tails.
//   - [github.com/steelrel/steelrel/loads]: load models, fits to annual maxima, and combinations.
//   - [github.com/steelrel/steelrel/reliability]: models, results, FORM, SORM, integration and targets.
//   - [github.com/steelrel/steelrel/montecarlo]: the samplers, and Auto, the default solver.
//   - [github.com/steelrel/steelrel/formula]: limit states written as text, compiled for speed.
//   - [github.com/steelrel/steelrel/surrogate]: pf from few evaluations of a slow limit state, and Sobol indices.
//
// Files, reports, figures and other programs:
//
//   - [github.com/steelrel/steelrel/report]: results as text, JSON and HTML, input from JSON, and whole schedules of members.
//   - [github.com/steelrel/steelrel/problem]: problem files, frame files, schedules and weather records.
//   - [github.com/steelrel/steelrel/plots]: figures as SVG and PNG.
//   - [github.com/steelrel/steelrel/cluster]: long runs that resume, on one machine or on Slurm.
//   - [github.com/steelrel/steelrel/external]: your own program, such as a finite-element model, in a limit state.
//
// # Conventions
//
// Named variables and a limit state make a model. Any solver takes a context and a model, and
// returns the one result type. Failure is a margin below zero, and β is signed.
//
// Quantities are float64 in coherent SI, written as 3.02 * unit.Meter. The y axis is the strong one.
// Settings are plain structs whose zero values work. Bad input is an error that names the value.
// [github.com/steelrel/steelrel/diag] has the kinds of error, and the form of a warning.
//
// A computed probability of failure is notional. It compares designs under the assumptions
// that its result lists, and does not replace a code check.
package steelrel
