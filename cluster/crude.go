package cluster

import (
	"cmp"
	"context"
	"encoding/json"
	"iter"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// defaultSamples is what a plain run draws when it is not told.
const defaultSamples = 1_000_000

// Crude returns the job whose result is that of solver.Solve(ctx, model). The solver must have
// no TargetCOV, since shards need their samples fixed beforehand. Its Progress counts within each shard.
//
// Extra traits join the model's [Fingerprint]. Use them for what probing may miss, such as
// the revision of a Go limit state.
func Crude(solver montecarlo.Crude, model reliability.Model, extra ...Trait) Job[reliability.Result] {
	return crudeJob{solver: solver, model: model, extra: extra}
}

type crudeJob struct {
	solver montecarlo.Crude
	model  reliability.Model
	extra  []Trait
}

func (j crudeJob) Identity() (Identity, error) {
	if j.solver.TargetCOV != 0 {
		return Identity{}, diag.Errorf(diag.ErrUnsupported, "cov", "a run in shards needs a fixed number of samples, and cannot stop at a cov of %g", j.solver.TargetCOV)
	}
	traits, err := Fingerprint(j.model)
	return Identity{
		Kind: "mc", Size: cmp.Or(j.solver.Samples, defaultSamples), Items: "samples",
		Seed: j.solver.Seed, Stream: montecarlo.Stream, Fingerprint: slices.Concat(j.extra, traits),
	}, err
}

func (j crudeJob) Run(ctx context.Context, first, count int64) (json.RawMessage, error) {
	tally, err := j.solver.Count(ctx, j.model, first, count)
	return encodePart(tally, tally.Samples, err)
}

func (j crudeJob) Merge(parts iter.Seq[json.RawMessage]) (reliability.Result, error) {
	total, err := addParts(parts, func(total, part montecarlo.Tally) (montecarlo.Tally, error) { return total.Add(part), nil })
	if err != nil {
		return reliability.Result{}, err
	}
	return j.model.Annotate(total.Result()), nil
}
