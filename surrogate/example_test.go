package surrogate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/surrogate"
)

// A lognormal resistance against a lognormal load, whose exact β is 3.19.
func ExampleSolver() {
	model := reliability.Model{
		Variables:  []reliability.Variable{{Name: "R", Dist: dist.NewLognormal(200, 20)}, {Name: "S", Dist: dist.NewLognormal(100, 20)}},
		LimitState: reliability.Func(func(x []float64) float64 { return x[0] - x[1] }),
	}
	result, err := surrogate.Solver{Samples: 40}.Solve(context.Background(), model)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("β = %.1f with %d warnings\n", result.Beta, len(result.Warnings))
	// Output: β = 3.2 with 0 warnings
}

// The first-order indices of the resistance of Kala's IPE 200. Yield rules a stocky beam,
// the bow one of middle slenderness, and the flanges' thickness a slender one.
func ExampleSobol() {
	section, err := sections.Lookup("IPE 200")
	if err != nil {
		log.Fatal(err)
	}
	grade, err := sections.ParseGrade("S235")
	if err != nil {
		log.Fatal(err)
	}
	b := beam.Beam{Section: section, Grade: grade, Permanent: beam.Load{Moment: 1e3}, ResistanceModel: beam.Kala}
	for _, slenderness := range []float64{0.3, 0.6, 0.9, 1.2, 2} {
		if b.Length, err = b.LengthFor(slenderness); err != nil {
			log.Fatal(err)
		}
		resistance, err := b.Resistance()
		if err != nil {
			log.Fatal(err)
		}
		indices, err := surrogate.Sobol{Samples: 1 << 17}.Indices(context.Background(), resistance)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("λ = %.1f:", slenderness)
		for _, index := range indices.Variables {
			if index.Total > 0.05 {
				fmt.Printf(" %s %.2f", index.Name, index.First)
			}
		}
		fmt.Println()
	}
	// Output:
	// λ = 0.3: tf 0.21 e0 0.06 fy 0.70
	// λ = 0.6: tf 0.19 e0 0.26 fy 0.52
	// λ = 0.9: tf 0.16 e0 0.63 fy 0.15
	// λ = 1.2: tf 0.41 e0 0.31 E 0.19
	// λ = 2.0: tf 0.58 E 0.30
}
