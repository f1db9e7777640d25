// Package sparse solves the symmetric equations of a frame by skyline factorisation.
package sparse
