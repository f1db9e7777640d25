package member

import (
	"math"
	"slices"
)

// envelope holds a first-order effect of each action at the places where their sum can be largest.
type envelope []factors

// add takes in an effect of either sign, unless another place has at least as much of every action.
func (e *envelope) add(effects factors) {
	exceeds := func(a, b *factors) bool {
		for i := range a {
			if a[i] < b[i] {
				return false
			}
		}
		return true
	}
	for range 2 {
		if !slices.ContainsFunc(*e, func(other factors) bool { return exceeds(&other, &effects) }) {
			*e = append(slices.DeleteFunc(*e, func(other factors) bool { return exceeds(&effects, &other) }), effects)
		}
		for i := range effects {
			effects[i] = -effects[i]
		}
	}
}

// bySign splits the envelope into the places at which the same actions are adverse. Each is a failure region.
// Effects under the given size are rounding.
func (e envelope) bySign(negligible float64) (parts []envelope) {
	var signs [][maxActions]bool
	for _, effects := range e {
		var adverse [maxActions]bool
		for i, effect := range effects {
			adverse[i] = effect > negligible
		}
		if k := slices.Index(signs, adverse); k >= 0 {
			parts[k] = append(parts[k], effects)
		} else if adverse != [maxActions]bool{} {
			signs, parts = append(signs, adverse), append(parts, envelope{effects})
		}
	}
	return parts
}

// largest returns the greatest effect under the loads. A companion that relieves is absent, and so is a leader.
func (p *problem) largest(e envelope, f *factors) float64 {
	largest := math.Inf(-1)
	for k := range e {
		sum := 0.0
		for i := range p.actions {
			if effect := e[k][i] * f[i]; effect > 0 || p.actions[i].permanent() {
				sum += effect
			}
		}
		largest = max(largest, sum)
	}
	return largest
}
