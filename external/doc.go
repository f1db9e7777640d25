// Package external makes a user's own program, such as a finite-element model, part of a limit state.
//
// For each point, [Solver] starts the program in a scratch folder of its own, with no shell between. The
// program reads the variables as one JSON object from standard input, or from templates that are filled in
// for it, and prints the responses as one JSON object:
//
//	{"E":208113.5,"P":1204.7}  →  {"w":12.3}
//
// Anything else that it has to say goes to standard error. Its responses must depend on the variables alone.
// A run that crashes, takes too long or prints anything else ends the solution with a [*RunError].
//
// The only warning is program-changed: the journal has runs of an earlier version of the program.
package external
