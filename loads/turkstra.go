package loads

import (
	"fmt"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// Turkstra's rule makes as many cases as there are loads, each with all of them.
const maxProcesses = 1000

// Process is a load that varies in time.
type Process struct {
	Name string
	// Instant is its distribution at an arbitrary time, and Maximum that of its peak in the reference period.
	// A load that takes n independent values in that period has the maximum dist.NewMaximum(Instant, n).
	Instant, Maximum dist.Distribution
}

// Case is one of the load cases of Turkstra's rule.
type Case struct {
	// Leading names the load that is at its maximum.
	Leading string
	// Variables holds all the loads in their given order, ready to append to a model's variables.
	Variables []reliability.Variable
}

// Turkstra returns the cases of Turkstra's rule for independent loads: each in turn is at its maximum
// while the others take their values at an arbitrary time. Solve a model for every case; the largest
// failure probability governs. The rule errs on the unsafe side, since the sum can also peak when no
// single load does, and it does not hold for loads with a common cause.
func Turkstra(processes ...Process) ([]Case, error) {
	if err := checkProcesses(processes); err != nil {
		return nil, err
	}
	cases := make([]Case, len(processes))
	for i, lead := range processes {
		variables := make([]reliability.Variable, len(processes))
		for j, p := range processes {
			variables[j] = reliability.Variable{Name: p.Name, Dist: p.Instant}
		}
		variables[i].Dist = lead.Maximum
		cases[i] = Case{Leading: lead.Name, Variables: variables}
	}
	return cases, nil
}

func checkProcesses(processes []Process) error {
	if len(processes) == 0 || len(processes) > maxProcesses {
		return diag.Errorf(diag.ErrInvalid, "loads", "there are %d variable loads, but there must be from 1 to %d", len(processes), maxProcesses)
	}
	seen := make(map[string]bool, len(processes))
	for i, p := range processes {
		label := actionLabel(i, p.Name)
		if p.Name == "" || seen[p.Name] {
			return diag.Errorf(diag.ErrInvalid, "name", "%s needs a name of its own", label)
		}
		seen[p.Name] = true
		if err := dist.Validate(p.Instant); err != nil {
			return fmt.Errorf("%s at an instant: %w", label, err)
		}
		if err := dist.Validate(p.Maximum); err != nil {
			return fmt.Errorf("%s at its maximum: %w", label, err)
		}
		// Medians below zero are those of a load that acts the other way, and peaks downward.
		if instant, peak := p.Instant.FromNormal(0), p.Maximum.FromNormal(0); 0 <= peak && peak < instant {
			return diag.Errorf(diag.ErrInvalid, "maximum", "%s has a median of %.6g at its maximum and %.6g at an instant; are the two swapped?", label, peak, instant)
		}
	}
	return nil
}
