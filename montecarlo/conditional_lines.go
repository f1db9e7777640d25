package montecarlo

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// nodes are the places on a line at which the sign of the margin is read.
var nodes = [...]float64{-37, -8, -5, -3, -1.5, 0, 1.5, 3, 5, 8, 37}

// rootTolerance is the width in standard space to which a change of sign is narrowed.
const rootTolerance = 1e-6

// lines are the lines through standard space along which one variable alone changes.
// That variable is moved to the end of the order, where no other depends on its coordinate.
type lines struct {
	*simulate.Problem
	index     int
	reordered *sample.Transform
	marginal  sample.Marginal
	// weights is its row of the correlation factor.
	weights []float64
}

func newLines(ctx context.Context, p *simulate.Problem, index int) (*lines, error) {
	space, err := reliability.NewSpaceContext(ctx, moveToEnd(p.Model.Variables, index), p.Model.Correlations)
	if err != nil {
		return nil, err
	}
	l := &lines{Problem: p, index: index, weights: make([]float64, p.Dimension())}
	l.weights[p.Dimension()-1] = 1
	if factor := space.CorrelationFactor(); factor != nil {
		l.weights = factor[p.Dimension()-1]
	}
	l.marginal = sample.NewMarginal(p.Model.Variables[index].Dist)
	l.reordered, err = simulate.NewTransform(ctx, space)
	return l, err
}

func moveToEnd[T any](items []T, index int) []T {
	return slices.Concat(items[:index], items[index+1:], items[index:index+1])
}

// scanner finds the failing stretches of a block of lines, for one goroutine.
type scanner struct {
	*lines
	limitState *simulate.Evaluator
	mapper     *sample.Mapper
	stream     vec.Stream

	u, x, reorderedX, atNodes [][]float64
	// centre is the variable's normal value at t = 0, and own the margin at the t that was drawn.
	centre, own, z, t, g []float64
	// probability is that of each line's failing stretches, and seen whether they hold its own t.
	probability []float64
	seen        [sample.Block]bool
	brackets    [sample.Block]bracket
}

func (l *lines) newScanner(ctx context.Context) *scanner {
	columns := sample.Columns(6, sample.Block)
	s := &scanner{
		lines: l, limitState: simulate.NewEvaluator(ctx, l.Model), mapper: l.reordered.NewMapper(),
		u: sample.Columns(l.Dimension(), sample.Block), x: sample.Columns(l.Dimension(), sample.Block), atNodes: sample.Columns(len(nodes), sample.Block),
		centre: columns[0], own: columns[1], z: columns[2], t: columns[3], g: columns[4], probability: columns[5],
	}
	s.reorderedX = moveToEnd(s.x, l.index)
	return s
}

func (s *scanner) block(part *simulate.Average, block int64, _, count int) error {
	if err := s.draw(block, count); err != nil {
		return err
	}
	for k, node := range nodes {
		vec.Affine(s.t, s.centre, 0, node)
		if err := s.evaluate(part, s.atNodes[k][:count]); err != nil {
			return err
		}
	}
	for i := range count {
		s.seen[i], s.probability[i], s.brackets[i] = simulate.Fails(s.atNodes[0][i]), 0, bracket{}
	}
	for s.nextBrackets(count) {
		if err := s.narrow(part, count); err != nil {
			return err
		}
	}
	part.Count += int64(count)
	part.Evaluations += int64(count)
	for i, p := range s.probability[:count] {
		part.Add(p + indicator(simulate.Fails(s.atNodes[len(nodes)/2][i])) + indicator(s.own[i] < 0) - indicator(s.seen[i]))
	}
	return nil
}

func indicator(on bool) float64 {
	if on {
		return 1
	}
	return 0
}

// draw samples every variable, and evaluates the points as drawn.
func (s *scanner) draw(block int64, count int) error {
	s.stream.Seed(s.Seed, simulate.ConditionalPurpose, uint64(block))
	clear(s.centre)
	for j, column := range s.u {
		s.stream.Normal(column)
		if j < len(s.u)-1 && s.weights[j] != 0 {
			vec.AddScaled(s.centre, column, s.weights[j])
		}
	}
	simulate.Resize(s.x, count)
	simulate.Resize(s.reorderedX, count)
	if err := s.mapper.FromNormal(s.reorderedX, s.u); err != nil {
		return err
	}
	_, err := s.limitState.Margins(s.own[:count], s.x)
	return err
}

// evaluate sets g to the margins at s.t along each line.
func (s *scanner) evaluate(part *simulate.Average, g []float64) error {
	copy(s.z, s.centre)
	vec.AddScaled(s.z, s.t, s.weights[len(s.weights)-1])
	if s.marginal.FromNormal(s.x[s.index], s.z[:len(g)]) {
		return diag.Errorf(diag.ErrInvalid, s.Model.Variables[s.index].Name, "the distribution of %q is not a number in its tail", s.Model.Variables[s.index].Name)
	}
	part.Evaluations += int64(len(g))
	_, err := s.limitState.Margins(g, s.x)
	if simulate.Undefined(err) {
		part.UndefinedErr = cmp.Or(part.UndefinedErr, err)
		return nil
	}
	return err
}

// nextBrackets moves each line to its next change of sign, and reports whether any has one.
func (s *scanner) nextBrackets(count int) (found bool) {
	for i := range count {
		k := s.brackets[i].node + 1
		for k < len(nodes) && simulate.Fails(s.atNodes[k][i]) == simulate.Fails(s.atNodes[k-1][i]) {
			k++
		}
		s.brackets[i] = bracket{node: k}
		if k < len(nodes) {
			ends := numeric.Bracket{X: [2]float64{nodes[k-1], nodes[k]}, F: [2]float64{s.atNodes[k-1][i], s.atNodes[k][i]}}
			s.brackets[i] = bracket{Bracket: ends, node: k, open: true}
			found = true
		}
	}
	return found
}

// narrow closes the open brackets, and adds what lies beyond each root to its line's probability.
func (s *scanner) narrow(part *simulate.Average, count int) error {
	for round, open := 0, true; open; round++ {
		for i := range count {
			if s.t[i] = 0; s.brackets[i].open {
				s.t[i] = s.brackets[i].Step(round, rootTolerance)
			}
		}
		if err := s.evaluate(part, s.g[:count]); err != nil {
			return err
		}
		open = false
		for i := range count {
			if b := &s.brackets[i]; b.open {
				b.Update(s.t[i], s.g[i])
				if b.open = b.X[1]-b.X[0] > rootTolerance; !b.open {
					s.addRoot(part, i)
				}
				open = open || b.open
			}
		}
	}
	return nil
}

// addRoot counts the tail beyond a root as seen from t = 0, which keeps small probabilities exact.
func (s *scanner) addRoot(part *simulate.Average, i int) {
	b := &s.brackets[i]
	root := (b.X[0] + b.X[1]) / 2
	tail := dist.Phi(-math.Abs(root))
	if simulate.Fails(b.F[1]) != (root > 0) {
		tail = -tail
	}
	s.probability[i] += tail
	if math.IsNaN(b.F[0]) || math.IsNaN(b.F[1]) {
		part.UndefinedSum += math.Abs(tail)
	}
	if s.u[len(s.u)-1][i] > root {
		s.seen[i] = !s.seen[i]
	}
}

// bracket holds a change of sign between two places of a line, the second of which began as nodes[node].
type bracket struct {
	numeric.Bracket
	node int
	open bool
}
