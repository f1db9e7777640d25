package collapse_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// The plates of an IPE 300 span 6 m, with a line load on the top face. An independent analysis by the
// same theory gives a load factor of 1.506, and one with CalculiX's solid elements 1.478.
func Example() {
	const mm = unit.Millimeter
	beam := collapse.Member{
		Section: sections.Section{H: 300 * mm, B: 150 * mm, Tw: 7.1 * mm, Tf: 10.7 * mm, Welded: true},
		Steel:   sections.Steel{Fy: 355 * unit.Megapascal, E: 210 * unit.Gigapascal, G: 210 * unit.Gigapascal / 2.6},
		Span: ltb.Beam{
			Length:    6 * unit.Meter,
			LineLoads: []ltb.LineLoad{{Intensity: 10 * unit.KilonewtonPerMeter, Height: 150 * mm}},
		},
		Imperfection: collapse.Sine,
		Pattern:      collapse.Rolled,
	}
	result, err := beam.Analyse(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at a load factor of %.2f\n", result.EndedBy, result.LoadFactor)
	// Output: peak at a load factor of 1.51
}
