package main

import (
	"context"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/examples/internal/paper/papertest"
)

func TestReferenceValuesAndFigures(t *testing.T) {
	report := papertest.Check(t, kala)
	if report.WantsFigures() {
		figures := report.Figures()
		for number := 4; number <= 15; number++ {
			assert.Contains(t, figures, fmt.Sprintf("fig%02d", number))
		}
		assert.Contains(t, figures, "calibrated-curve")
		assert.Contains(t, figures, "member")
	}
}

// At a slenderness of 1 the Eurocode's beam meets the target of 7.2e-5 under permanent load, and misses it under variable load.
func Example() {
	report, err := kala.Compute(context.Background(), false)
	if err != nil {
		log.Fatal(err)
	}
	rows := report.Rows()
	fmt.Printf("Rd %.1f kNm\n", rows["kala.check.Rd"].Ours)
	fmt.Printf("pf %.0e at δ = 0 and %.1e at δ = 1\n", rows["kala.pf.lambda1.delta0"].Ours, rows["kala.pf.lambda1.delta1"].Ours)
	fmt.Printf("γG %.2f and γQ %.2f meet the target\n", rows["kala.calibrated.lambda1.gamma_G"].Ours, rows["kala.calibrated.lambda1.gamma_Q"].Ours)
	// Output:
	// Rd 34.5 kNm
	// pf 9e-06 at δ = 0 and 2.4e-04 at δ = 1
	// γG 1.27 and γQ 1.67 meet the target
}
