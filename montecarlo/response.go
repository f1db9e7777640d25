package montecarlo

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Response samples the distribution of any function of a model's variables, such as a resistance or
// a deflection. The function takes the place of the model's limit state. The samples are those of [Crude].
type Response struct {
	// Samples is the number to draw. Zero means 10⁶.
	Samples int64
	// Seed, Workers and Progress are as in [Crude].
	Seed     uint64
	Workers  int
	Progress func(done, total int64)
}

// Summary describes a sampled response in a few megabytes at most, however many samples there were.
// It counts them in classes whose width is a fixed share of their value, as small as that memory
// allows: under 0.1 % for values that span up to 30 orders of magnitude, and far less for a narrow range.
type Summary struct {
	Samples            int64
	Mean, SD, Min, Max float64

	squares float64 // of the deviations from the mean
	classes classes
}

// Summarise samples the response, which must be finite. When ctx ends, it returns the summary so far
// with the context's error.
func (r Response) Summarise(ctx context.Context, model reliability.Model) (Summary, error) {
	set := settings{Samples: r.Samples, Workers: r.Workers}
	p, err := set.prepare(ctx, model, 1e6, 1e6)
	if err != nil {
		return Summary{}, err
	}
	summary := Summary{Min: math.Inf(1), Max: math.Inf(-1)}
	draw := Draw{Seed: r.Seed, Samples: set.Samples, Workers: r.Workers, Progress: r.Progress}
	_, err = walk(ctx, p.Transform, draw, func() Visitor[[]float64] {
		response, column := simulate.NewEvaluator(ctx, model), sample.Columns(1, sample.Block)[0]
		return func(part *[]float64, _ int64, x [][]float64) error {
			values := column[:len(x[0])]
			if _, err := response.Margins(values, x); err != nil {
				return err
			}
			if i := slices.IndexFunc(values, func(v float64) bool { return math.IsInf(v, 0) }); i >= 0 {
				return response.ErrorAt(x, i, "is infinite")
			}
			*part = append(*part, values...)
			return nil
		}
	}, func(part *[]float64) bool {
		summary.add(*part)
		return true
	})
	if summary.Samples == 0 || (err != nil && !parallel.Interrupted(ctx, err)) {
		return Summary{}, err
	}
	return summary, err
}

// add merges the moments by the formula of Chan, Golub and LeVeque, which does not cancel.
func (s *Summary) add(values []float64) {
	var sum, squares float64
	for _, v := range values {
		sum += v - values[0]
		if v < s.Min {
			s.Min = v
		}
		if v > s.Max {
			s.Max = v
		}
		s.classes.add(v)
	}
	before, added := float64(s.Samples), float64(len(values))
	mean := values[0] + sum/added
	for _, v := range values {
		squares += (v - mean) * (v - mean)
	}
	gap := mean - s.Mean
	s.Samples += int64(len(values))
	s.Mean += gap * (added / (before + added))
	s.squares += squares + gap*(before*added/(before+added))*gap
	s.SD = math.Sqrt(s.squares / max(1, before+added-1))
}

// Quantile returns the value that a share p of the samples lie below. It is NaN unless 0 ≤ p ≤ 1.
func (s Summary) Quantile(p float64) float64 {
	if !(p >= 0 && p <= 1) || s.Samples == 0 {
		return math.NaN()
	}
	low, high, share := s.locate(p * float64(s.Samples))
	return low + share*(high-low)
}

// QuantileCI95 returns the 95 % confidence interval of the true quantile, from the ranks of the samples
// and the width of their classes. An end is infinite where the sample does not reach far enough.
func (s Summary) QuantileCI95(p float64) [2]float64 {
	if math.IsNaN(s.Quantile(p)) {
		return [2]float64{math.NaN(), math.NaN()}
	}
	n := float64(s.Samples)
	ranks, interval := 1.96*math.Sqrt(n*p*(1-p))+1, [2]float64{math.Inf(-1), math.Inf(1)}
	if n*p-ranks > 0 {
		interval[0], _, _ = s.locate(n*p - ranks)
	}
	if n*p+ranks < n {
		_, interval[1], _ = s.locate(n*p + ranks)
	}
	return interval
}

// locate returns the class that holds a rank, and the share of its samples below that rank.
func (s Summary) locate(rank float64) (low, high, share float64) {
	for class := range s.classes.all {
		if rank <= class.Weight {
			return max(s.Min, class.Lower), min(s.Max, class.Upper), rank / class.Weight
		}
		rank -= class.Weight
	}
	return s.Max, s.Max, 0
}

const maxBins = 1_000_000

// Histogram returns bins of equal width from Min to Max, each weighted by its share of the samples.
// [dist.NewHistogram] makes a distribution of them. A constant response has one bin of no width.
// The result is nil unless the number of bins is from 1 to a million.
func (s Summary) Histogram(bins int) []dist.Bin {
	if bins < 1 || bins > maxBins || s.Samples == 0 {
		return nil
	}
	if s.Min == s.Max {
		return []dist.Bin{{Lower: s.Min, Upper: s.Max, Weight: 1}}
	}
	histogram, width := make([]dist.Bin, bins), s.Max/float64(bins)-s.Min/float64(bins)
	for k := range histogram {
		histogram[k] = dist.Bin{Lower: s.Min + float64(k)*width, Upper: s.Min + float64(k+1)*width}
	}
	histogram[bins-1].Upper = s.Max
	k := 0
	for class := range s.classes.all {
		low, high, share := max(s.Min, class.Lower), min(s.Max, class.Upper), class.Weight/float64(s.Samples)
		for ; k < bins-1 && histogram[k].Upper < high; k++ {
			if edge := histogram[k].Upper; edge > low {
				inside := share * (edge - low) / (high - low)
				histogram[k].Weight += inside
				share, low = share-inside, edge
			}
		}
		histogram[k].Weight += share
	}
	return histogram
}
