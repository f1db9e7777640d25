// Package sections describes steel I-sections and hollow sections: their shapes, the catalogues,
// the steel grades and the classification. It knows nothing of probability.
//
// A [Section] holds nominal dimensions only, from [Lookup] or written out, and
// [Section.Properties] computes everything else from them. A [Hollow] is a tube, and a [Shape],
// from [LookupShape], is either. A [Grade] gives the [Steel] of a section,
// whose yield stress falls with thickness.
//
// All values are in SI units; see package unit. Axes follow EN 1993-1-1: y is the strong axis and
// z the weak one. American tables call them x and y, so their Ix, Sx, Zx, Iy, J and Cw are
// Iy, WelY, WplY, Iz, It and Iw here.
package sections
