// Package numeric finds roots and integrals of functions of one variable, and tests numbers.
// gonum has no root finder, and only fixed rules of integration, which lose accuracy at a kink or a jump.
package numeric
