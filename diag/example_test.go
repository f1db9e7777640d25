package diag_test

import (
	"errors"
	"fmt"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

func ExampleError() {
	_, err := sections.Lookup("IPE 333")

	var bad *diag.Error
	if errors.Is(err, diag.ErrUnknown) && errors.As(err, &bad) {
		fmt.Println("check the", bad.Field)
	}
	// Output: check the section
}

// A point load whose Position is left out stands on the left support.
func ExampleDiagnostic() {
	span := ltb.Beam{Length: 6, PointLoads: []ltb.PointLoad{{Force: 20e3}}}
	for _, warning := range span.Diagnostics() {
		fmt.Println(warning.Code)
	}
	// Output: load-on-support
}
