package cluster

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// The traits, their names and the probe points are part of the run folder's format:
// a change to any of them makes every stored run look like that of another model.

const (
	// rounding is how far two processors may differ in a result, relative to its spread.
	rounding = 1e-11
	// lastDigits is how far they may differ relative to its size, which matters for a narrow variable.
	lastDigits = 5e-14
	// solvedRounding is for numbers that may come from an ill-conditioned system, such as an Mcr.
	solvedRounding = 1e-9
)

// Fingerprint describes a model for the [Identity] of a job. It holds
//   - the variables' names, order, moments and correlations;
//   - each distribution at 73 points out to 9 standard deviations;
//   - the text, without its spacing, of a limit state that is a compiled formula or a system of them;
//   - the margin at fixed points from the centre to the far tails, and where it changes sign between them.
//
// Typed numbers must match exactly, and computed ones to about 11 digits, which leaves room for another
// processor's rounding. A Go function can only be probed, with a few thousand calls: a change that shows
// at none of the points, such as one confined to a thin slice of the space, goes unseen.
func Fingerprint(model reliability.Model) ([]Trait, error) { return fingerprint(model, thorough) }

func briefFingerprint(model reliability.Model) ([]Trait, error) { return fingerprint(model, brief) }

func fingerprint(model reliability.Model, e effort) ([]Trait, error) {
	space, err := model.Space()
	if err != nil {
		return nil, err
	}
	traits := variableTraits(model.Variables, model.Correlations)
	tolerance := rounding
	written, whole := writtenTraits(model.LimitState)
	if whole { // The text decides, and its constants may have been computed.
		tolerance = 10 * solvedRounding
	}
	return slices.Concat(traits, written, probeTraits(space, model.LimitState, tolerance, e)), nil
}

func variableTraits(variables []reliability.Variable, correlations []reliability.Correlation) []Trait {
	names := make([]string, len(variables))
	for j, v := range variables {
		names[j] = v.Name
	}
	traits := []Trait{{Name: "list of variables", Text: strings.Join(names, ", ")}}
	for _, v := range variables {
		traits = append(traits, distributionTraits(v.Name, v.Dist)...)
	}
	return append(traits, correlationTraits(correlations)...)
}

// inputTrait holds one parameter, which is exact if it was typed.
func inputTrait(name string, value, slack float64) Trait {
	return Trait{Name: name, Values: []float64{value}, Tolerance: lastDigits, slack: []float64{slack}, input: true}
}

func distributionTraits(name string, d dist.Distribution) []Trait {
	median, spread := d.FromNormal(0), d.FromNormal(1)-d.FromNormal(-1)
	shape := Trait{Name: "distribution of " + name, Tolerance: lastDigits}
	for i := range 73 {
		// The odd offset keeps the points off the steps of a histogram, where rounding would pick a side.
		x := d.FromNormal(float64(i-36)/4 + 0x1p-7)
		shape.Values = append(shape.Values, x)
		shape.slack = append(shape.slack, rounding*(spread+math.Abs(x-median)))
	}
	// Moments are often differences or integrals, and lose more digits than the quantiles, which check them.
	slack := solvedRounding * spread
	if sd := d.SD(); numeric.Finite(sd) {
		slack = solvedRounding * max(spread, sd)
	}
	return []Trait{
		inputTrait("mean of "+name, d.Mean(), slack),
		inputTrait("standard deviation of "+name, d.SD(), slack),
		shape,
	}
}

// correlationTraits depend on neither the order of the pairs nor that within a pair.
func correlationTraits(correlations []reliability.Correlation) []Trait {
	var traits []Trait
	for _, c := range correlations {
		if c.Rho != 0 {
			name := fmt.Sprintf("correlation of %s and %s", min(c.A, c.B), max(c.A, c.B))
			if c.Rank {
				name = "rank " + name
			}
			traits = append(traits, inputTrait(name, c.Rho, rounding))
		}
	}
	slices.SortFunc(traits, func(a, b Trait) int { return cmp.Compare(a.Name, b.Name) })
	return traits
}
