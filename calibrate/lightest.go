package calibrate

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

// designer makes the choices of a design, one section at a time.
type designer[S sections.Shape] struct {
	// try considers a section with its mass in kg/m. A fault skips that section, and an error ends the design.
	try  func(section S, mass float64) (fault, err error)
	skip func(section S, reason string)
	done func() bool
}

// fromLightest tries the sections in turn, since a heavier one need not be stronger. A fault that they all share is an error.
func (d designer[S]) fromLightest(ctx context.Context, list []S) error {
	const maxSections = 10_000
	if len(list) == 0 || len(list) > maxSections {
		return diag.Errorf(diag.ErrInvalid, "sections", "a design needs 1 to %d sections to choose from, not %d", maxSections, len(list))
	}
	masses, order := make([]float64, len(list)), make([]int, len(list))
	for i, section := range list {
		if err := sections.ValidateShape(section); err != nil {
			return fmt.Errorf("section %d: %w", i+1, err)
		}
		properties, _ := section.Properties() // It is valid.
		masses[i], order[i] = properties.Mass, i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(masses[a], masses[b]) })
	var faults []error
	for _, i := range order {
		fault, err := d.try(list[i], masses[i])
		if err != nil {
			return fmt.Errorf("%v: %w", list[i], err)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if fault != nil {
			faults = append(faults, fault)
			d.skip(list[i], fault.Error())
		}
		if d.done() {
			return nil
		}
	}
	if len(faults) == len(list) {
		return faults[0]
	}
	return nil
}

// whyUndecided explains a result that neither meets the target nor misses it.
func whyUndecided(r reliability.Result, target Target) string {
	if r.Samples > 0 && r.CI95[1] > target.Pf && r.CI95[0] <= target.Pf {
		return fmt.Sprintf("the interval of pf, %.3g to %.3g, straddles the target %.3g; more samples would decide", r.CI95[0], r.CI95[1], target.Pf)
	}
	return fmt.Sprintf("β is %.2f, but there is a reason to doubt it, which the section's own report gives", r.Beta)
}
