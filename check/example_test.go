package check_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Example 6.7 of Gardner and Nethercot, "Designers' Guide to EN 1993-1-1", has Nb,Rd = 2297 kN from rounded properties.
func ExampleMember_Check() {
	shape, _ := sections.LookupShape("CHS 244.5x10")
	grade, _ := sections.LookupGrade("S355")
	column := check.Member{Shape: shape, Grade: grade, Span: ltb.Beam{Length: 4}, Actions: []check.Action{
		{Term: loads.Term{Kind: loads.PermanentKind}, Loads: ltb.Beam{Axial: 900 * unit.Kilonewton}},
		{Term: loads.Term{Kind: loads.ImposedKind}, Loads: ltb.Beam{Axial: 600 * unit.Kilonewton}},
	}}
	r, err := column.Check(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	worst := r.Governing()
	fmt.Printf("Nb,Rd %.0f kN by %s\n", r.NbRd/unit.Kilonewton, worst.Clause)
	fmt.Printf("%s: %.2f, passes: %t\n", worst.Combination, r.Utilisation, r.Passes())
	// Output:
	// Nb,Rd 2296 kN by EN 1993-1-1 6.3.1.2
	// 1.35 permanent + 1.5 imposed: 0.92, passes: true
}
