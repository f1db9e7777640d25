// Package member takes one steel beam, column or beam-column from its description to its code check,
// and to a probability of failure that rests on its collapse analysis. Start at [Member.Assess].
//
// A [Member] is plain data in SI units, with names for its section, steel and code. An [Input] is
// the same in the words of the command's flags, a schedule's cells or JSON strings.
//
// Warnings have the codes that package beam lists, and these:
//
//	opposed-loads      two parts of one variable action cancel, and may be meant as alternatives
//	close-restraints   a restraint is left out, since so close a pair would act as a clamp
//	unused-xi          ξ is given, but expression 6.10 has none
//	no-pf              the section is class 4 or cold-formed, and has only its check
//	surface-rough      the response surface failed its check, and the interval is wide
//	shear-interaction  shear lowers the resistance to bending, and the verdict allows for it
//	hinge-rotation     a fixed end of class 2 may buckle locally before a mechanism forms, and the verdict allows for it
//	beyond-data        pf is too small to be taken literally
//	methods-disagree   the chosen solver's pf lies far from the default's
package member
