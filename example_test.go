package steelrel_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// An IPE 330 that just passes EN 1993-1-1 misses the target β of 3.8. An independent analysis of the same model gives 3.435.
func Example() {
	m := member.Member{
		Section: "IPE 330", Steel: "S355", Length: 6 * unit.Meter,
		Actions: []member.Action{
			{Kind: loads.PermanentKind, Line: 5 * unit.KilonewtonPerMeter},
			{Kind: loads.ImposedKind, Line: 8 * unit.KilonewtonPerMeter},
		},
	}
	a, err := m.Assess(context.Background(), member.Method{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("utilisation %.2f, β %.1f, RC2 %v\n", a.Check.Utilisation, a.Beta, a.Verdict(reliability.RC2.Pf()))
	// Output:
	// utilisation 0.99, β 3.4, RC2 not met
}
