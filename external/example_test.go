//go:build unix

package external_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/external"
	"github.com/steelrel/steelrel/problem"
)

// Here awk stands in for a finite-element program. The deflection 2P is normal, and β is 3.
func Example() {
	p, err := problem.Parse([]byte(`
responses = ["w"]
limit_state = "26 - w"

[variables]
P = { dist = "normal", mean = 10, sd = 1 }
`))
	if err != nil {
		log.Fatal(err)
	}
	solver := external.Solver{
		Command:   []string{"awk", "-F[:}]", `{ printf "{\"w\": %.9g}", 2*$2 }`},
		Responses: p.Responses,
	}
	result, err := solver.Solve(context.Background(), p.Model)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("β = %.1f, in under 30 runs: %t\n", result.Beta, result.Evaluations < 30)
	// Output: β = 3.0, in under 30 runs: true
}
