// Package member takes one steel beam, column or beam-column from its description to its check.
//
// A [Member] is plain data in SI units, with names for its section, steel and code. An [Input] is
// the same in the words of the command's flags, a schedule's cells or JSON strings.
//
// Warnings have the codes that package beam lists, and these:
//
//	opposed-loads      two parts of one variable action cancel, and may be meant as alternatives
//	close-restraints   a restraint is left out, since so close a pair would act as a clamp
package member
