package surrogate

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/design"
)

const (
	// Probes lie at probeReach times β, where each sees the failure regions in a wide cone. No one variable
	// goes more than probeBeyond past β, where a plane would add a tenth to pf or less.
	probeReach, probeBeyond = 1.6, 0.75
	// farthestProbe keeps them where a user's model is still likely to run.
	farthestProbe = 6
	// There are two for each variable, as an axis has two ends, up to a number that a hundred runs can bear.
	probesPerVariable, mostProbes = 2, 16
	// probingCOV is the error of pf at which β is known well enough to place them.
	probingCOV = 0.15
	// mostLeads bounds the probes that are followed up, and leadSpread is the tangent of the angle around each.
	mostLeads, leadSpread = 2, 0.6
)

// search is the state of the search for failure regions that the processes do not suspect.
type search struct {
	// probed counts the probes, and probing says that the next points to be evaluated are some.
	probed  int
	probing bool
	// leads are the probes whose margins were far below their predictions.
	leads    [][]float64
	followed int
}

func (s *search) addLead(u []float64) {
	if len(s.leads) < mostLeads {
		s.leads = append(s.leads, u)
	}
}

func (l *learner) probesNeeded() int {
	return max(leastTests, min(probesPerVariable*l.variables, mostProbes))
}

// followUps is the number of probes around a lead, which a new mode of failure needs to show its slope.
func (l *learner) followUps() int { return l.probesNeeded() / probesPerVariable }

func (l *learner) explored() bool {
	return l.probed >= l.probesNeeded() && l.followed >= len(l.leads)*l.followUps()
}

// timeToProbe reports whether β is roughly known, or the budget would not leave room later.
func (l *learner) timeToProbe() bool {
	return l.cov < probingCOV || l.tested() && l.left() <= l.probesNeeded()+2*leastTests
}

// probes returns points beyond the failure surface's distance: around a lead, or in the directions least explored.
func (l *learner) probes(count int) [][]float64 {
	beta := math.Abs(dist.InversePhi(max(l.population.below(0), leastProbability)))
	bound := min(beta+probeBeyond, farthestProbe)
	radius, dimension := max(bound, min(probeReach*beta, farthestProbe)), len(l.model.Variables)
	centre := make([]float64, dimension)
	if lead := l.followed / l.followUps(); lead < len(l.leads) {
		centre, l.followed = l.leads[lead], l.followed+count
	} else {
		l.probed += count
	}
	l.probing = true
	return design.Farthest(l.known, count, func() []float64 {
		u := l.withConstants(design.OnSphere(l.random, l.variables, leadSpread*radius))
		floats.Add(u, centre)
		floats.Scale(radius/floats.Norm(u, 2), u)
		if design.Clip(u, bound); l.variables == 1 { // the sphere is then just two points
			floats.Scale(1-l.random.Float64()/2, u)
		}
		return u
	})
}
