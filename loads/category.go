package loads

import (
	"maps"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// Category is a kind of variable action on a building, a row of EN 1990 Table A1.1.
type Category string

// The categories.
const (
	Domestic     Category = "domestic"      // imposed, category A
	Office       Category = "office"        // imposed, category B
	Congregation Category = "congregation"  // imposed, category C
	Shopping     Category = "shopping"      // imposed, category D
	Storage      Category = "storage"       // imposed, category E
	LightTraffic Category = "light traffic" // category F, vehicles up to 30 kN
	HeavyTraffic Category = "heavy traffic" // category G, vehicles from 30 to 160 kN
	Roof         Category = "roof"          // imposed, category H
	Snow         Category = "snow"          // up to 1000 m above sea level
	HighSnow     Category = "high snow"     // above 1000 m, or anywhere in Finland, Iceland, Norway and Sweden
	Wind         Category = "wind"
	Temperature  Category = "temperature" // other than fire
)

// Psi holds the factors ψ0, ψ1 and ψ2, which give the combination, the frequent and the
// quasi-permanent value of a variable action (EN 1990 4.1.3).
type Psi [3]float64

var recommendedPsi = map[Category]Psi{
	Domestic:     {0.7, 0.5, 0.3},
	Office:       {0.7, 0.5, 0.3},
	Congregation: {0.7, 0.7, 0.6},
	Shopping:     {0.7, 0.7, 0.6},
	Storage:      {1, 0.9, 0.8},
	LightTraffic: {0.7, 0.7, 0.6},
	HeavyTraffic: {0.7, 0.5, 0.3},
	Roof:         {0, 0, 0},
	Snow:         {0.5, 0.2, 0},
	HighSnow:     {0.7, 0.5, 0.2},
	Wind:         {0.6, 0.2, 0},
	Temperature:  {0.6, 0.5, 0},
}

// Psi returns the recommended factors of EN 1990 Table A1.1.
func (c Category) Psi() (Psi, error) {
	psi, ok := recommendedPsi[c]
	if !ok {
		var names []string
		for _, known := range slices.Sorted(maps.Keys(recommendedPsi)) {
			names = append(names, string(known))
		}
		return Psi{}, diag.Errorf(diag.ErrUnknown, "category", "the category is %.40q, but must be one of %s", c, strings.Join(names, ", "))
	}
	return psi, nil
}
