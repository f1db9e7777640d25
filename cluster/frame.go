package cluster

import (
	"cmp"
	"context"
	"encoding/json"
	"iter"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/montecarlo"
)

// Frame returns the job whose result is that of assessment.Run(ctx). Its fingerprint holds every field
// that decides the result, with distributions as in [Fingerprint]. Its Progress counts within each shard.
func Frame(assessment frame.Assessment) Job[frame.Result] { return frameJob{assessment} }

type frameJob struct{ assessment frame.Assessment }

func (j frameJob) Identity() (Identity, error) {
	a := j.assessment
	if _, err := a.Model(frame.Criterion{}); err != nil {
		return Identity{}, err
	}
	return Identity{
		Kind: "frame", Size: cmp.Or(a.Samples, defaultSamples), Items: "samples", Seed: a.Seed, Stream: montecarlo.Stream,
		// A member's Curve only decides a warning.
		Fingerprint: describe("assessment", a, "Samples", "Seed", "Workers", "Curve"),
	}, nil
}

func (j frameJob) Run(ctx context.Context, first, count int64) (json.RawMessage, error) {
	tally, err := j.assessment.Count(ctx, first, count)
	return encodePart(tally, tally.Samples, err)
}

func (j frameJob) Merge(parts iter.Seq[json.RawMessage]) (frame.Result, error) {
	total, err := addParts(parts, frame.Tally.Add)
	if err != nil {
		return frame.Result{}, err
	}
	return j.assessment.Result(total)
}
