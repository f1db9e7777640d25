// Package tape compiles arithmetic on rows of 64 samples into the straight-line tapes that package vec
// plays. It folds constants, and shares rows among temporaries by a backward pass of liveness analysis.
package tape
