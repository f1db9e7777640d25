package surrogate

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate/internal/kriging"
)

// mode is one limit state and what is known of it. Each mode of a system is learnt by itself,
// because it is smooth where the least of several is not.
type mode struct {
	name string
	evaluator
	fitter  *kriging.Fitter
	process *kriging.Process
	margins []float64
	// residuals are the errors of the predictions at new points, made before those were fitted,
	// in predicted standard deviations.
	residuals []float64
}

const (
	// recentResiduals is the least number of the latest residuals that judge the standard deviations.
	recentResiduals = 8
	// largestResidual keeps one surprise, which the next fit absorbs, from ruling out all progress.
	largestResidual = 10
	// A surprise is an error of surpriseResidual standard deviations, which shows that the process is of the
	// wrong kind, and of leastSurprise typical margins, which is enough to matter.
	surpriseResidual, leastSurprise = 6, 0.01
)

// test records how well the process foresaw the margins g at the points x. It returns the error at each
// point that was a surprise, and zero at the others.
func (m *mode) test(g []float64, x [][]float64) (surprises []float64) {
	mean, sd, surprises := make([]float64, len(g)), make([]float64, len(g)), make([]float64, len(g))
	m.process.NewPredictor(len(g)).Predict(mean, sd, x)
	for i := range g {
		miss := m.process.Warp(g[i]) - mean[i]
		m.residuals = append(m.residuals, min(largestResidual, math.Abs(miss)/sd[i]))
		if math.Abs(miss) > max(surpriseResidual*sd[i], leastSurprise) {
			surprises[i] = miss
			m.fitter.Reconsider()
		}
	}
	return surprises
}

// inflation is the factor by which the process has understated its errors, and at least one. It is the worse
// of the latest points' and the later half's, since a kink gives few surprises but large ones.
func (m *mode) inflation(batch int) float64 {
	worst := 1.0
	for _, count := range []int{max(recentResiduals, batch), len(m.residuals) / 2} {
		if recent := m.residuals[max(0, len(m.residuals)-count):]; len(recent) > 0 {
			worst = max(worst, floats.Dot(recent, recent)/float64(len(recent)))
		}
	}
	return math.Sqrt(worst)
}

// surface is a process's prediction as a limit state.
type surface struct{ process *kriging.Process }

func (s surface) Margin(x []float64) float64 {
	mean, columns := []float64{0}, make([][]float64, len(x))
	for j := range x {
		columns[j] = x[j : j+1]
	}
	s.process.NewPredictor(1).Mean(mean, columns)
	return s.process.Unwarp(mean[0])
}

func (s surface) NewColumnFunc() reliability.ColumnFunc {
	predictor := s.process.NewPredictor(sample.Block)
	return func(dst []float64, x [][]float64) {
		predictor.Mean(dst, x)
		for i, y := range dst {
			dst[i] = s.process.Unwarp(y)
		}
	}
}

// prediction is what the processes say of one point.
type prediction struct {
	// u is the point in standard space.
	u []float64
	// mode is the one that decides whether the point fails, and z its mean in standard deviations.
	mode int
	z    float64
	// rough is the share of its variance that no further points would remove.
	rough float64
	// low is the least margin that is plausible, on the warped scale.
	low float64
}

// plausibleZ is the number of standard deviations within which a margin is plausible.
const plausibleZ = 3

// newPredict returns a function that completes predictions, of which only u is given.
func (l *learner) newPredict() func(points []prediction) error {
	const block = 128 // the triangular solve then stays in the second-level cache
	dimension := len(l.model.Variables)
	u, x, mapper := sample.Columns(dimension, block), sample.Columns(dimension, block), l.transform.NewMapper()
	mean, sd := make([]float64, block), make([]float64, block)
	predictors := make([]*kriging.Predictor, len(l.modes))
	for k, m := range l.modes {
		predictors[k] = m.process.NewPredictor(block)
	}
	return func(points []prediction) error {
		for ; len(points) > 0; points = points[min(block, len(points)):] {
			part := points[:min(block, len(points))]
			for i, p := range part {
				for j, v := range p.u {
					u[j][i] = v
				}
			}
			if err := mapper.FromNormal(x, u); err != nil {
				return err
			}
			for k, m := range l.modes {
				predictors[k].Predict(mean[:len(part)], sd[:len(part)], x)
				inflation := m.inflation(l.Batch)
				for i := range part {
					p, spread := &part[i], inflation*sd[i]
					if z := mean[i] / spread; k == 0 || l.governs(z, p.z) {
						p.mode, p.z, p.rough = k, z, m.process.Roughness()/(sd[i]*sd[i])
					}
					if low := mean[i] - plausibleZ*spread; k == 0 || l.governs(low, p.low) {
						p.low = low
					}
				}
			}
		}
		return nil
	}
}

// governs reports whether a mode's margin a decides the system's in place of b.
func (l *learner) governs(a, b float64) bool { return a < b != l.parallel }

// surrogateModel is the model with the processes' predictions for its limit state.
func (l *learner) surrogateModel() reliability.Model {
	// The model's notes are left out, since they go on the final result.
	model := reliability.Model{Variables: l.model.Variables, Correlations: l.model.Correlations}
	modes := make([]reliability.Mode, len(l.modes))
	for k, m := range l.modes {
		modes[k] = reliability.Mode{Name: m.name, LimitState: surface{m.process}}
	}
	switch {
	case len(modes) == 1:
		model.LimitState = modes[0].LimitState
	case l.parallel:
		model.LimitState = reliability.Parallel(modes...)
	default:
		model.LimitState = reliability.Series(modes...)
	}
	return model
}
