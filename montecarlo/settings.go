package montecarlo

import (
	"context"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
)

// Each use of random numbers has its own stream, so that no two methods share a sample.
const (
	importancePurpose = crudePurpose + 1 + iota
	subsetPilotPurpose
	subsetPurpose
	conditionalPurpose
	designKeyPurpose
	designPurpose
	widenPurpose
	relaxPurpose
	trialPurpose
)

// purposeOf gives each numbered stage of a method a stream of its own.
func purposeOf(purpose uint64, stage int) uint64 { return purpose + uint64(stage)<<8 }

// settings are the fields that all samplers share.
type settings struct {
	Samples   int64
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
}

// complete checks the settings, and gives Samples its default: plain, or most with a target.
func (s *settings) complete(plain, most int64) error {
	if !(s.TargetCOV >= 0 && s.TargetCOV < 1) {
		return diag.Errorf(diag.ErrInvalid, "cov", "the target cov is %g, but must be a fraction between 0 and 1, such as 0.05", s.TargetCOV)
	}
	if s.Samples == 0 {
		s.Samples = plain
		if s.TargetCOV > 0 {
			s.Samples = most
		}
	}
	if err := sample.CheckWorkers(s.Workers); err != nil {
		return &diag.Error{Kind: diag.ErrInvalid, Field: "workers", Err: err}
	}
	return checkRange(0, s.Samples)
}

// prepare completes the settings and checks the model.
func (s *settings) prepare(model reliability.Model, plain, most int64) (*problem, error) {
	if err := s.complete(plain, most); err != nil {
		return nil, err
	}
	space, err := model.Space()
	if err != nil {
		return nil, err
	}
	transform, err := newTransform(space)
	if err != nil {
		return nil, err
	}
	return &problem{model: model, space: space, transform: transform, seed: s.Seed, workers: s.Workers}, nil
}

// finish adds to a result what every sampler owes: the model's warnings and assumptions, and word of a missed target.
// An error other than the end of ctx leaves no result.
func (s settings) finish(ctx context.Context, model reliability.Model, result reliability.Result, err error) (reliability.Result, error) {
	if err != nil && !interrupted(ctx, err) {
		return reliability.Result{}, err
	}
	if err == nil && s.TargetCOV > 0 && result.COV > s.TargetCOV {
		warn(&result, "budget-spent", "the %d samples ran out before the cov fell to %g", s.Samples, s.TargetCOV)
	}
	return model.Annotate(result), err
}
