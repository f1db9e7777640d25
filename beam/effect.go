package beam

import (
	"fmt"
	"math"
	"strings"
)

// effect returns the formula of the load effect S, to be set against the resistance R.
//
// Where the two actions differ in shape, height or sign, the place of the largest moment and the
// buckling resistance both change with their ratio. S is then the largest moment, scaled by the
// design resistance over the resistance at that ratio. It is proportional to the loads, so one
// function of the variable action's share describes it, and a polygon through that function is
// a sum of hinges that the formula compiler can run.
func (p problem) effect() (string, error) {
	g, q := "G", "Q"
	if p.model == Kudzys {
		g, q = "thetaG*G", "thetaQ*Q"
	}
	switch {
	case p.variable.moment == 0:
		return g, nil
	case p.permanent.moment == 0:
		return q, nil
	case p.model == Kudzys:
		corners, err := polygon(p.effectAt)
		return hinges(corners, g, q), err
	case math.Signbit(p.permanent.EndMoments[0]) != math.Signbit(p.variable.EndMoments[0]):
		return "max(G, Q - G)", nil
	}
	return "G + Q", nil
}

// effectAt returns S for G = 1 − share and Q = share, as multiples of their sum.
func (p problem) effectAt(share float64) (float64, error) {
	// Loads of the real size stay within the range that the buckling analysis takes.
	total := min(p.permanent.moment, p.variable.moment)
	l, err := p.combine(total*(1-share)/p.permanent.moment, total*share/p.variable.moment)
	if err != nil {
		return 0, fmt.Errorf("with the variable load at %.0f %% of the total: %w", 100*share, err)
	}
	return l.ratio() * p.characteristic() / total, nil
}

type corner struct{ share, effect float64 }

// polygonTolerance is twice the error of the finite-element Mcr, so that it does not chase that.
const polygonTolerance = 1e-3

// polygon follows f from 0 to 1. It halves a side until f lies on it at three inner points.
func polygon(f func(float64) (float64, error)) ([]corner, error) {
	const narrowest = 1.0 / 1024
	var failure error
	known := map[float64]float64{}
	at := func(share float64) corner {
		if _, ok := known[share]; !ok && failure == nil {
			known[share], failure = f(share)
		}
		return corner{share, known[share]}
	}
	corners := []corner{at(0)}
	var follow func(from, to corner)
	follow = func(from, to corner) {
		width := to.share - from.share
		for _, part := range [...]float64{0.5, 0.25, 0.75} {
			if width <= narrowest || failure != nil {
				break
			}
			inner := at(from.share + part*width).effect
			if math.Abs(from.effect+part*(to.effect-from.effect)-inner) > polygonTolerance*inner {
				middle := at(from.share + width/2)
				follow(from, middle)
				follow(middle, to)
				return
			}
		}
		corners = append(corners, to)
	}
	follow(at(0), at(1))
	return corners, failure
}

// hinges writes (g + q) f(q/(g + q)) for the polygon f.
func hinges(corners []corner, g, q string) string {
	const rounding = 1e-9
	alone := corners[0].effect
	var text strings.Builder
	var slope float64
	relieves := false
	for i, to := range corners[1:] {
		from := corners[i]
		next := (to.effect - from.effect) / (to.share - from.share)
		if i == 0 {
			fmt.Fprintf(&text, "%s*%s + %s*%s", literal(alone), g, literal(alone+next), q)
		} else if math.Abs(next-slope) > rounding {
			fmt.Fprintf(&text, " + %s*max(0, %s*%s - %s*%s)", literal(next-slope), literal(1-from.share), q, literal(from.share), g)
		}
		slope, relieves = next, relieves || to.effect < alone*(1-to.share)
	}
	if relieves {
		// Q is the largest value in 50 years. The beam must also stand while it is absent.
		return fmt.Sprintf("max(%s*%s, %s)", literal(alone), g, text.String())
	}
	return text.String()
}
