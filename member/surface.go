package member

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
)

// region is one way in which a load case can fail, such as sagging or uplift.
type region struct {
	loadCase
	// slopes give a typical member's utilisation as a plane in the loads, which touches it at the reference loads.
	// The utilisation is convex, so far from there the plane lies below it, and another region takes over.
	slopes, reference factors
	// surface corrects that plane. It is nil where the region is too remote to matter.
	surface *surface
	// centres are its design points at each scale of the loads.
	centres [scales][]reliability.DesignPoint
}

func (r *region) fitted() bool { return r.surface != nil && r.surface.coefficients != nil }

// surface is a response surface: a polynomial for the log of the utilisation over a region's plane.
// Its inputs are the member's variables and the actions' shares of the load.
type surface struct {
	trials       []trial
	coefficients []float64
	// The shares are held within the range of the trials, so that the polynomial never runs away.
	least, most factors
	// bias bounds the mean error of the log where failure is likely, and scatter is that error's standard deviation.
	bias, scatter float64
}

const (
	// strongInputs are fy, E, σr, √e0, and the bow in the plane with its root. With the shares, they enter to the second degree.
	strongInputs = 6 + maxActions
	maxTerms     = 7 + strongInputs*(strongInputs+3)/2
)

// shares returns each action's share of the loads.
func (p *problem) shares(f *factors) (shares factors) {
	total := p.weigh(&p.sizes, f)
	for i := range p.Actions {
		shares[i] = p.sizes[i] * f[i] / total
	}
	return shares
}

// terms lists the polynomial's terms. Each input is scaled to change the log by the order of its own change.
// The collapse load falls with the root of a small imperfection, so that is the input.
func (p *problem) terms(terms []float64, s *surface, r *ratios, f *factors) []float64 {
	const imperfection, stress = 0.3, 0.2
	var buffer [strongInputs]float64
	root := imperfection * (math.Sqrt(math.Abs(r[bow])) - math.Sqrt(p.median[bow]))
	strong := append(buffer[:0], r[yield]/p.median[yield]-1, r[modulus]/p.median[modulus]-1, stress*(r[residual]-p.median[residual]), root)
	if p.own[inPlaneBow] >= 0 {
		strong = append(strong, imperfection*r[inPlaneBow], imperfection*math.Sqrt(math.Abs(r[inPlaneBow])))
	}
	// The last share follows from the others.
	shares := p.shares(f)
	for i := range len(p.Actions) - 1 {
		strong = append(strong, min(max(shares[i], s.least[i]), s.most[i])-(s.least[i]+s.most[i])/2)
	}
	terms = append(terms, 1, r[depth]-p.median[depth], r[width]-p.median[width], r[flange]-p.median[flange], r[web]-p.median[web], 4*root*root*root)
	for i, a := range strong {
		terms = append(terms, a)
		for _, b := range strong[:i+1] {
			terms = append(terms, a*b)
		}
	}
	return terms
}

// utilisation estimates that of a member under the loads.
func (p *problem) utilisation(at *region, r *ratios, f *factors) float64 {
	plane := p.weigh(&at.slopes, f)
	if !at.fitted() || !(plane > 0) {
		// A first guess, halfway between a member that yields and one that buckles.
		m := &p.median
		return plane * math.Exp(2-r[flange]/m[flange]-(r[yield]/m[yield]+r[modulus]/m[modulus])/2)
	}
	var buffer [maxTerms]float64
	sum := 0.0
	for i, term := range p.terms(buffer[:0], at.surface, r, f) {
		sum += at.surface.coefficients[i] * term
	}
	return plane * math.Exp(sum)
}

// regionUsed is the utilisation of a sample in one region, with the model uncertainties.
func (p *problem) regionUsed(at *region, x []float64) float64 {
	r, f := p.ratios(x), p.loads(at.loadCase, x)
	return p.modelFactor(x) * p.utilisation(at, &r, &f)
}

// surfaceUsed is the highest of all regions.
func (p *problem) surfaceUsed(x []float64) float64 {
	used := math.Inf(-1)
	for _, at := range p.regions {
		used = max(used, p.regionUsed(at, x))
	}
	return used
}

// fit finds the coefficients of a region's surface by ridge regression, which leaves an input that hardly varies without effect.
func (p *problem) fit(at *region) error {
	// The ratio of the scatter that remains, a few tenths of a per cent, to the size of a coefficient.
	const ridge = 3e-3
	s := at.surface
	for k := range s.trials {
		for i, share := range p.shares(&s.trials[k].loads) {
			if k == 0 {
				s.least[i], s.most[i] = share, share
			}
			s.least[i], s.most[i] = min(s.least[i], share), max(s.most[i], share)
		}
	}
	var rows, logs []float64
	for k := range s.trials {
		t := &s.trials[k]
		rows, logs = p.terms(rows, s, &t.ratios, &t.loads), append(logs, math.Log(t.utilisation/p.weigh(&at.slopes, &t.loads)))
	}
	count := len(rows) / len(logs)
	for i := range count {
		rows, logs = append(rows, make([]float64, count)...), append(logs, 0)
		rows[len(rows)-count+i] = ridge
	}
	var solution mat.VecDense
	err := solution.SolveVec(mat.NewDense(len(logs), count, rows), mat.NewVecDense(len(logs), logs))
	if err != nil || math.IsNaN(mat.Sum(&solution)) {
		return diag.Errorf(diag.ErrNotConverged, "", "no response surface fits the member's collapse loads")
	}
	s.coefficients = solution.RawVector().Data
	return nil
}
