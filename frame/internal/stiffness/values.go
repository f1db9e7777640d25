package stiffness

import (
	"math"
	"slices"
)

// Values holds every number that may change from one sample to the next: the sway, a factor on
// each load case, and each member's properties.
type Values []float64

// SwayIndex is the place of the sway.
const SwayIndex = 0

// The properties of a member, in the order in which Values holds them.
const (
	OfE = iota
	OfA
	OfIy
	OfWelY
	OfFy
	OfBow
	propertiesPerMember
)

// CaseIndex returns the place of a load case's factor.
func CaseIndex(loadCase int) int { return 1 + loadCase }

// PropertyIndex returns the place of a member's property.
func (s *Structure) PropertyIndex(member, property int) int {
	return 1 + s.Cases + member*propertiesPerMember + property
}

// Properties returns a member's part of v.
func (s *Structure) Properties(v Values, member int) []float64 {
	return v[s.PropertyIndex(member, 0):][:propertiesPerMember]
}

// Nominal returns the values that the frame itself gives.
func (s *Structure) Nominal() Values {
	v := append(Values{s.Sway}, slices.Repeat([]float64{1}, s.Cases)...)
	for _, m := range s.Members {
		v = append(v, m.Nominal[:]...)
	}
	return v
}

// Possible reports whether the values are finite, and those positive that must be.
func (s *Structure) Possible(v Values) bool {
	for i := range s.Members {
		if !(slices.Min(s.Properties(v, i)[:OfBow]) > 0) {
			return false
		}
	}
	return !slices.ContainsFunc(v, func(value float64) bool { return !(math.Abs(value) < math.Inf(1)) })
}

// Products gives each of the values as a constant times a product of variables.
type Products struct {
	Constants Values
	// Factors lists the variables of each value.
	Factors [][]int
}

// Fill sets dst to the values of sample i, where x[j][i] is variable j.
func (p *Products) Fill(dst Values, x [][]float64, i int) {
	for k, value := range p.Constants {
		for _, j := range p.Factors[k] {
			value *= x[j][i]
		}
		dst[k] = value
	}
}
