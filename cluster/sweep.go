package cluster

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Sweep returns the job whose result and error are those of sweep.Run(ctx). Its items are the sweep's points.
//
// Its fingerprint holds the parameters, the solver's settings, the [Fingerprint] of the first, middle
// and last models, a summary of every model that is good to 5 digits or more, and any extra traits.
// So each worker builds every model once.
func Sweep(sweep calibrate.Sweep, extra ...Trait) Job[calibrate.Table] {
	return sweepJob{sweep: sweep, extra: extra}
}

type sweepJob struct {
	sweep calibrate.Sweep
	extra []Trait
}

// Identity has no seed of its own: the solver's is among its settings.
func (j sweepJob) Identity() (Identity, error) {
	if _, err := j.sweep.RunRange(context.Background(), 0, 0); err != nil {
		return Identity{}, err
	}
	traits := slices.Concat(j.extra, describe("solver", j.sweep.Solver, "Workers"))
	for _, p := range j.sweep.Parameters {
		traits = append(traits, Trait{Name: "parameter " + p.Name, Values: p.Values, Tolerance: rounding, input: true})
	}
	points := j.sweep.Len()
	for _, point := range slices.Compact([]int{0, points / 2, points - 1}) {
		for _, trait := range j.traitsAt(point, Fingerprint) {
			trait.Name += fmt.Sprintf(" at point %d", point)
			traits = append(traits, trait)
		}
	}
	return Identity{
		Kind: "sweep", Size: int64(points), Items: "points",
		Stream: montecarlo.Stream, Fingerprint: append(traits, j.summary()...),
	}, nil
}

// traitsAt returns none for a point without a valid model, whose error the table will hold.
func (j sweepJob) traitsAt(point int, fingerprint func(reliability.Model) ([]Trait, error)) []Trait {
	defer func() { _ = recover() }()
	model, err := j.sweep.Model(j.sweep.Values(point))
	if err != nil {
		return nil
	}
	traits, _ := fingerprint(model)
	return traits
}

// summary folds a brief fingerprint of each model into two numbers, and all their text into one hash.
// The probes are folded apart, since their wider tolerance would hide a small change to a parameter.
func (j sweepJob) summary() []Trait {
	text := sha256.New()
	numbers := Trait{Name: "model at one of the points"}
	for point := range j.sweep.Len() {
		fmt.Fprintf(text, "point %d\n", point)
		traits := j.traitsAt(point, briefFingerprint)
		probes := max(0, len(traits)-probeTraitCount)
		for _, group := range [][]Trait{traits[:probes], traits[probes:]} {
			sum, slack := fold(text, group)
			numbers.Values, numbers.slack = append(numbers.Values, sum), append(numbers.slack, slack)
		}
	}
	return []Trait{{Name: "form of the model at one of the points", Text: fmt.Sprintf("%x", text.Sum(nil))}, numbers}
}

// fold writes what must match exactly to text, and returns a weighted sum of the rest with the rounding
// that it may hold. asinh keeps large values from hiding small ones.
func fold(text io.Writer, traits []Trait) (sum, slack float64) {
	terms := 0
	for _, trait := range traits {
		fmt.Fprintf(text, "%q %q %d\n", trait.Name, trait.Text, len(trait.Values))
		for i, v := range trait.Values {
			if !numeric.Finite(v) {
				fmt.Fprintln(text, i, v)
				continue
			}
			terms++
			weight := 1 + float64(terms*389%1009)/1009
			sum += weight * math.Asinh(v)
			slack += weight * trait.allowed(i) / math.Hypot(1, v)
		}
	}
	return sum, slack + lastDigits*math.Abs(sum)
}

// sweepPart is a table's JSON without the parameters, which would be the same in every shard.
type sweepPart struct {
	Version    int               `json:"version"`
	Parameters json.RawMessage   `json:"parameters,omitempty"`
	Points     []json.RawMessage `json:"points"`
}

func (j sweepJob) Run(ctx context.Context, first, count int64) (json.RawMessage, error) {
	table, cut := j.sweep.RunRange(ctx, int(first), int(count))
	if len(table.Points) == 0 {
		return nil, cut
	}
	part, err := recode[sweepPart](table)
	if err != nil {
		return nil, err
	}
	part.Parameters = nil
	return encodePart(part, int64(len(part.Points)), cut)
}

func (j sweepJob) Merge(parts iter.Seq[json.RawMessage]) (calibrate.Table, error) {
	whole, err := addParts(parts, func(total, part sweepPart) (sweepPart, error) {
		return sweepPart{Version: part.Version, Points: append(total.Points, part.Points...)}, nil
	})
	if err != nil {
		return calibrate.Table{}, err
	}
	head, err := recode[sweepPart](calibrate.Table{Parameters: j.sweep.Parameters})
	if err != nil {
		return calibrate.Table{}, err
	}
	whole.Parameters = head.Parameters
	table, err := recode[calibrate.Table](whole)
	if err != nil {
		return calibrate.Table{}, err
	}
	return table, table.Err()
}

// recode reads the JSON of one type as another.
func recode[To, From any](from From) (To, error) {
	var to To
	data, err := json.Marshal(from)
	if err == nil {
		err = json.Unmarshal(data, &to)
	}
	return to, err
}
