// Package calculix couples a real finite-element program to a problem whose answer is known.
// It needs CalculiX's ccx, which is in Debian's calculix-ccx. In this folder:
//
//	steelrel solve cantilever.toml --template cantilever.inp -- sh deflection.sh
package calculix
