package member_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// A beam that just passes the code misses the target of 3.8, and by more under snow than under an imposed load.
// An independent analysis of the same model gives β = 3.435 and 2.412.
func ExampleMember_Assess() {
	for _, kind := range []loads.Kind{loads.ImposedKind, loads.SnowKind} {
		beam := member.Member{
			Section: "IPE 330", Steel: "S355", Length: 6 * unit.Meter,
			Actions: []member.Action{
				{Kind: loads.PermanentKind, Line: 5 * unit.KilonewtonPerMeter},
				{Kind: kind, Line: 8 * unit.KilonewtonPerMeter},
			},
		}
		a, err := beam.Assess(context.Background(), member.Method{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: utilisation %.2f, β %.1f, RC2 %v\n", kind, a.Check.Utilisation, a.Beta, a.Verdict(reliability.RC2.Pf()))
	}
	// Output:
	// imposed: utilisation 0.99, β 3.4, RC2 not met
	// snow: utilisation 0.99, β 2.4, RC2 not met
}
