package montecarlo

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// decide chooses between importance sampling and the other methods, and spends more on those if it must.
func (a *autoRun) decide(weighted reliability.Result, missed uncoveredShares) error {
	if exceeds(a.tally.Result(), weighted) && a.tally.Failures < fewFailures {
		if err := a.crude(min(a.left()*9/10, 100*a.tally.Samples), roughCOV, "to tell luck from a missed region"); err != nil {
			return err
		}
	}
	check, counted := a.subsetResult(), a.tally.Result()
	sound := missed.most() <= a.target/2 && !exceeds(check, weighted) && !exceeds(counted, weighted)
	if sound && weighted.COV <= a.target {
		a.answer = weighted
		return a.confirm()
	}
	pf := max(weighted.Pf, check.Pf)
	if exceeds(counted, weighted) {
		pf = max(pf, counted.Pf)
	}
	var err error
	switch cost := a.crudeCost(pf); {
	case cost < max(a.subsetCost(), float64(a.left())) && pf*float64(a.left()) > fewFailures:
		err = a.crude(a.left(), a.target, "importance sampling fell short")
	case a.runs.Count > 0 && a.left() >= a.plan.Cost():
		err = a.subset(a.left(), a.target, 0, "importance sampling fell short")
	}
	a.choose(a.widened(weighted, missed.most()), a.widened(a.subsetResult(), missed.onUncovered), a.tally.Result())
	return err
}

// widened allows in the error for a share of the failure region that the estimate is known to miss.
func (a *autoRun) widened(r reliability.Result, unseen float64) reliability.Result {
	if unseen <= a.target/2 {
		return r
	}
	unseen = min(unseen, 0.999)
	r.COV = math.Hypot(r.COV, unseen/(1-unseen))
	r.CI95[1] = min(1, r.CI95[1]/(1-unseen)/(1-unseen))
	simulate.Warn(&r, "region-missed", "%s may miss %.1f %% of the failure region, which the interval allows for", r.Method, 100*unseen)
	return r
}

// choose takes the most precise of the estimates that no other shows to be too low. Every method here
// is unbiased, so it cannot often be far too high, but it can often be far too low by missing a region.
func (a *autoRun) choose(estimates ...reliability.Result) {
	a.answer = a.tally.Result()
	// Crude sampling misses nothing, so it alone can show that an estimate is too high.
	bound := a.answer.CI95[1]
	estimates = slices.DeleteFunc(estimates, func(r reliability.Result) bool { return r.CI95[0] > 2*bound })
	credible := slices.DeleteFunc(slices.Clone(estimates), func(r reliability.Result) bool {
		return math.IsInf(r.COV, 1) || slices.ContainsFunc(estimates, func(other reliability.Result) bool { return exceeds(other, r) })
	})
	if len(credible) > 0 {
		a.answer = slices.MinFunc(credible, func(r, s reliability.Result) int { return cmp.Compare(a.covBeside(r, s), a.covBeside(s, r)) })
	}
	checked := a.answer.Method == "mc"
	for _, other := range estimates {
		if (a.answer.Method != "mc" || a.answer.COV > a.target) && disagree(a.answer, other) {
			a.warnOfDisagreement(other)
		}
		checked = checked || (other.Method != a.answer.Method && other.COV < roughCOV)
	}
	if !checked {
		a.warnings = append(a.warnings, diag.New("unchecked", "pf", "no independent method could check the answer from %s within the budget", a.answer.Method))
		if a.answer.Method == "importance" {
			a.allowForPoorDensity(bound)
		}
	}
}

// covBeside is r's cov for a comparison with another estimate. A lucky failure or two make a small crude
// sample look both high and precise, so its cov is taken at the geometric mean of the two.
func (a *autoRun) covBeside(r, other reliability.Result) float64 {
	if r.Method == "mc" && a.tally.Failures < fewFailures && other.Pf < r.Pf {
		return r.COV * math.Pow(r.Pf/other.Pf, 0.25)
	}
	return r.COV
}

// allowForPoorDensity widens an unchecked answer from importance sampling that rests on few weights.
// Those can be low by orders of magnitude, so only the bound from crude sampling holds.
func (a *autoRun) allowForPoorDensity(bound float64) {
	r := &a.answer
	switch {
	case a.budget < smallBudget && a.form.Method == "":
		// The density was placed on a handful of failures, so even steady weights may come from a lesser region.
		r.CI95[1] = max(r.CI95[1], bound)
		r.COV = max(r.COV, math.Log(r.CI95[1]/r.Pf)/2)
	case r.COV*r.COV*simulate.FewTerms > 1:
		r.CI95[1] = max(r.CI95[1], bound)
	}
}

// roughCOV is the most that an estimate's cov may be for its agreement to count as a check.
const roughCOV = 0.3

// confirm finds a method that bears out the answer from importance sampling, or warns.
func (a *autoRun) confirm() error {
	const failuresWanted = 400
	agrees := func(check reliability.Result) bool { return check.COV < roughCOV && !disagree(a.answer, check) }
	weighted, check := a.answer, a.subsetResult()
	if agrees(check) && !disagree(weighted, a.tally.Result()) {
		return nil
	}
	if more := min(a.left(), a.budget/8); check.COV >= roughCOV && a.runs.Sum > 0 && more > 2*a.runs.Evaluations {
		err := a.subset(more, roughCOV/2, 0, "more runs, to make it a check")
		if check = a.subsetResult(); agrees(check) || err != nil {
			return err
		}
	}
	if weighted.Pf*float64(a.left()) > failuresWanted/10 {
		err := a.crude(int64(min(float64(a.left()), failuresWanted/weighted.Pf)), 0, "an independent check, since subset simulation gave none")
		if agrees(a.tally.Result()) || err != nil {
			return err
		}
	}
	if check.COV >= roughCOV && a.form.Pf > 0 && math.Abs(math.Log(a.form.Pf/weighted.Pf)) < roughCOV && !disagree(weighted, check) {
		a.steps[0].Note += "; it confirms the answer"
		return nil
	}
	a.choose(weighted, check, a.tally.Result())
	return nil
}

// disagree reports whether two estimates differ by more than chance would make them once in thousands of runs.
func disagree(a, b reliability.Result) bool {
	if a.Pf < b.Pf {
		a, b = b, a
	}
	// The intervals, unlike the covs, allow for the skew of an estimate from one or two failures.
	return b.Pf > 0 && math.Log(a.Pf/b.Pf) > 2*math.Hypot(math.Log(a.Pf/a.CI95[0]), math.Log(b.CI95[1]/b.Pf))
}

func (a *autoRun) warnOfDisagreement(other reliability.Result) {
	if other.Pf > a.answer.Pf {
		a.answer.Doubt = [2]float64{a.answer.Pf, max(a.answer.Doubt[1], other.CI95[1])}
	}
	a.warnings = append(a.warnings, diag.New("methods-disagree", "pf", "the methods disagree: %s gives pf = %.3g and %s gives %.3g; the lower has most likely missed a failure region",
		a.answer.Method, a.answer.Pf, other.Method, other.Pf))
}

// exceeds reports whether an estimate shows the other to be too low.
func exceeds(estimate, other reliability.Result) bool {
	return estimate.Pf > other.Pf && disagree(estimate, other)
}
