package montecarlo

import (
	"context"
	"math"
	"sync"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// replicates is the number of independent designs among which the samples are divided. The points of
// one design are not independent, so only the scatter between designs can give an honest interval.
const replicates = 32

// design spreads points evenly over the unit cube. Each point alone is uniform.
type design interface {
	// fill adds to dst, which holds uniform numbers, coordinate j of consecutive points of a replicate.
	// The first of them is number offset of the round.
	fill(dst []float64, j, replicate int, r round, offset int64)
}

// round is the points first to first+size−1 of every replicate.
type round struct {
	number      int
	first, size int64
}

// solveByDesign samples in one round or, with a target, in rounds that double the sample.
func solveByDesign(ctx context.Context, model reliability.Model, set settings, method string, newDesign func(*simulate.Problem) (design, error)) (reliability.Result, error) {
	p, err := set.prepare(ctx, model, 1<<20, 1<<30)
	if err != nil {
		return reliability.Result{}, err
	}
	d, err := newDesign(p)
	if err != nil {
		return reliability.Result{}, err
	}
	run := designRun{Problem: p, design: d, tallies: make([]Tally, min(replicates, set.Samples))}
	each := set.Samples / int64(len(run.tallies))
	run.progress = simulate.Throttle(set.Progress, each*int64(len(run.tallies)))
	for r := (round{}); r.first < each && err == nil; r.number++ {
		if r.size = each - r.first; set.TargetCOV > 0 {
			r.size = min(r.size, max(r.first, sample.Block))
		}
		err = run.sample(ctx, r)
		if r.first += r.size; run.result(method).COV <= set.TargetCOV {
			break
		}
	}
	result := run.result(method)
	if set.TargetCOV > 0 && result.Samples < each*int64(len(run.tallies)) {
		run.progress(result.Samples, true)
	}
	return set.finish(ctx, model, result, err)
}

type designRun struct {
	*simulate.Problem
	design   design
	tallies  []Tally
	progress func(done int64, last bool)
}

// sample takes the replicates' blocks in turn, so that an interrupted round leaves them about equal.
func (d *designRun) sample(ctx context.Context, r round) error {
	count := int64(len(d.tallies))
	_, err := sample.Job[[replicates]Tally]{
		Count: (r.size + sample.Block - 1) / sample.Block * sample.Block * count, Workers: d.Workers,
		NewWorker: func() func(*[replicates]Tally, int64, int, int) error {
			var stream vec.Stream
			limitState, u, scratch := d.NewEvaluator(ctx), sample.Columns(d.Dimension(), sample.Block), sample.Columns(2, sample.Block)
			return func(part *[replicates]Tally, block int64, _, _ int) error {
				replicate, offset := int(block%count), block/count*sample.Block
				size := min(sample.Block, r.size-offset)
				stream.Seed(d.Seed, simulate.PurposeOf(simulate.DesignPurpose, r.number), uint64(block))
				for j, column := range u {
					stream.Uniform(scratch[0])
					d.design.fill(scratch[0][:size], j, replicate, r, offset)
					inversePhi(column[:size], scratch[0][:size])
				}
				failures, err := limitState.At(scratch[1][:size], u)
				part[replicate] = part[replicate].Add(Tally{Samples: size, Failures: int64(failures)})
				return err
			}
		},
		Merge: func(part *[replicates]Tally, _ int64) bool {
			for k := range d.tallies {
				d.tallies[k] = d.tallies[k].Add(part[k])
			}
			d.progress(d.total().Samples, false)
			return true
		},
	}.Run(ctx)
	return err
}

func (d *designRun) total() (total Tally) {
	for _, t := range d.tallies {
		total = total.Add(t)
	}
	return total
}

// result falls back on the binomial interval, which is wider, while counts are too small to show their scatter.
func (d *designRun) result(method string) reliability.Result {
	total := d.total()
	result := total.Result()
	result.Method = method
	if min(total.Failures, total.Samples-total.Failures) < replicates || d.tallies[len(d.tallies)-1].Samples == 0 {
		return result
	}
	// The extra one stands for the rounding of counts, which can make all of them equal.
	squares := 1.0
	for _, t := range d.tallies {
		squares += math.Pow(float64(t.Failures)-result.Pf*float64(t.Samples), 2)
	}
	n := float64(len(d.tallies))
	byScatter := simulate.Estimate(method, result.Pf, math.Sqrt(squares*n/(n-1))/float64(total.Failures), int64(n))
	result.COV, result.CI95 = byScatter.COV, byScatter.CI95
	return result
}

// logitScale brings the logit of any probability above 2⁻⁵³ within the range that is tabulated.
const logitScale = 4.6

// probit is Φ⁻¹(p) as a function of ln(p/(1−p))/logitScale, in which it is smooth enough to tabulate.
type probit struct{}

func (probit) FromNormal(y float64) float64 {
	return math.Copysign(dist.InversePhi(1/(1+math.Exp(logitScale*math.Abs(y)))), y)
}
func (probit) Mean() float64 { return 0 }
func (probit) SD() float64   { return 1 }

var probitTable = sync.OnceValue(func() sample.Marginal { return sample.NewMarginal(probit{}) })

// inversePhi sets dst to the normal quantiles of p, which it overwrites.
func inversePhi(dst, p []float64) {
	for i, v := range p {
		// Rounding can bring a point of the last stratum to one.
		dst[i] = v / (1 - v + 0x1p-54)
	}
	vec.Log(p, dst)
	vec.Affine(p, p, 1/logitScale, 0)
	probitTable().FromNormal(dst, p)
}

// keys returns random words that depend on the seed and the other numbers alone.
func keys(seed uint64, numbers ...int) (words [4]uint64) {
	state := scramble(seed) + simulate.DesignKeyPurpose
	for _, n := range numbers {
		state = scramble(state) + uint64(n)
	}
	for k := range words {
		state = scramble(state)
		words[k] = state
	}
	return words
}

// scramble is one step of SplitMix64 (Steele, Lea and Flood, 2014).
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
