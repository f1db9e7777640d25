package montecarlo

import (
	"context"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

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
func (s *settings) prepare(ctx context.Context, model reliability.Model, plain, most int64) (*simulate.Problem, error) {
	if err := s.complete(plain, most); err != nil {
		return nil, err
	}
	return simulate.NewProblem(ctx, model, s.Seed, s.Workers)
}

// finish adds to a result what every sampler owes: the model's warnings and assumptions, and word of a missed target.
// An error other than the end of ctx leaves no result.
func (s settings) finish(ctx context.Context, model reliability.Model, result reliability.Result, err error) (reliability.Result, error) {
	if err != nil && !parallel.Interrupted(ctx, err) {
		return reliability.Result{}, err
	}
	if err == nil && s.TargetCOV > 0 && result.COV > s.TargetCOV {
		simulate.Warn(&result, "budget-spent", "the %d samples ran out before the cov fell to %g", s.Samples, s.TargetCOV)
	}
	return model.Annotate(result), err
}

// leastBeforeStop is the number of samples before which a weighted estimate's cov is too unsure to stop at.
const leastBeforeStop = 16 * sample.Block
