package report

import (
	"cmp"
	"fmt"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// Target is the reliability to reach in 50 years. Its zero value is RC2.
type Target struct {
	Class reliability.Class
	// Beta, if set, takes the place of the class's index.
	Beta float64
}

func (t Target) class() reliability.Class { return cmp.Or(t.Class, reliability.RC2) }

// Index returns the least β that meets the target.
func (t Target) Index() float64 { return cmp.Or(t.Beta, t.class().Beta()) }

// Pf returns the greatest probability of failure that meets the target.
func (t Target) Pf() float64 { return dist.Phi(-t.Index()) }

func (t Target) name() string {
	if t.Beta != 0 {
		return "the target"
	}
	return t.class().String()
}

// String gives the target's name, β and pf.
func (t Target) String() string {
	return fmt.Sprintf("%s (β ≥ %g, pf ≤ %s in 50 years)", t.name(), t.Index(), formatPf(t.Pf()))
}
