// Package formula compiles a limit state written as text. The result evaluates single points,
// whole columns on the vector path, and exact gradients, so every solver runs it at full speed.
//
// # Syntax
//
// From the loosest binding to the tightest:
//
//	<  <=  >  >=  ==  !=    1 if true, 0 if false; they do not chain
//	+  -
//	*  /
//	-x                      so -x^2 is -(x^2)
//	^                       groups to the right: 2^3^2 is 2^9
//
// The functions take and give angles in radians, and pi is π:
//
//	sqrt  pow(x, y)  exp  expm1
//	log  ln                   both natural
//	log10  log1p
//	sin  cos  tan  asin  acos  atan  atan2(y, x)
//	sinh  cosh  tanh  erf  erfc
//	abs  sign  floor  ceil    sign(0) is 0
//	min  max                  of two or more values
//	if(condition, a, b)       b when the condition is zero
//
// A variable or a definition may have a function's name: only a name before a bracket is a call.
// All numbers are floating point. Names are case-sensitive, start with a letter or an underscore,
// and go on with letters, digits and underscores.
//
// A NaN passes through every operation, comparisons and min included, so it reaches the solver
// and is reported. Only the branch of an if that is not taken may hold one.
//
// # Rounding
//
// A single point is evaluated as written. On columns, constant factors are gathered and products
// are fused with sums, which changes the last few bits. Sums are never regrouped. A formula with
// min, max, if or a comparison keeps its arithmetic as written on columns too, because two of
// its values can then be exactly equal over a whole region. Powers, exp, log, sin, cos and tan
// can differ in their last bits, unless the formula has sign, floor, ceil or atan2. Those could turn
// a last bit into a whole step, so such a formula gives up some speed to round as a single point does.
//
// A column's value that is within rounding of zero, infinite or NaN is checked as a single point.
// So x/3 - 1 is zero at x = 3, and no failure, also where a histogram lumps probability there.
//
// # Limits
//
// A source may hold 4 MB of text and 100 000 definitions, with brackets nested 1000 deep.
package formula
