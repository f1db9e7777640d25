package member_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/unit"
)

// Example E.1A of AISC's design examples has φPn = 893 kips against 840.
func ExampleMember_Check() {
	column := member.Member{Section: "W14x132", Steel: "A992", Length: 30 * unit.Foot, Code: check.AISC, Actions: []member.Action{
		{Kind: loads.PermanentKind, Axial: 140 * unit.Kip},
		{Kind: loads.ImposedKind, Axial: 420 * unit.Kip},
	}}
	c, err := column.Check(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f kips, utilisation %.2f, passes: %t\n", c.Governing().Effect/unit.Kip, c.Utilisation, c.Passes())
	// Output: 840 kips, utilisation 0.94, passes: true
}
