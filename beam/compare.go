package beam

import (
	"context"
	"maps"
	"strconv"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// other returns the paper's model that was not used and its pf, or Auto where only one holds.
// Of the replaced statistics, it takes those of the loads, which the two share.
func (p problem) other(ctx context.Context) (ResistanceModel, float64) {
	if p.kalaObstacle(p.design) != "" {
		return Auto, 0
	}
	b := p.Beam
	if b.ResistanceModel = Kudzys; p.model == Kudzys {
		b.ResistanceModel = Kala
	}
	b.Statistics = maps.Clone(b.Statistics)
	maps.DeleteFunc(b.Statistics, func(name string, _ dist.Distribution) bool { return name != "G" && name != "Q" })
	model, err := b.ModelContext(ctx)
	if err != nil {
		return Auto, 0
	}
	// These samples give β to about 0.01, in a few milliseconds.
	r, err := montecarlo.Importance{Samples: 20_000, Workers: 1}.Solve(ctx, model)
	if err != nil {
		return Auto, 0
	}
	return b.ResistanceModel, r.Pf
}

// Disagreement returns a warning, with the code models-disagree, if one of Kala's and Kudzys's models meets
// the target and the other misses it. It is not among the Warnings, since it depends on the target.
func (a Assessment) Disagreement(targetPf float64) []diag.Diagnostic {
	verdict := a.Result.Verdict(targetPf)
	if a.OtherModel == Auto || verdict == reliability.Undecided || (verdict == reliability.Met) == (a.OtherPf <= targetPf) {
		return nil
	}
	author, outcome := "Kala", "misses"
	if a.OtherModel == Kudzys {
		author = "Kudzys"
	}
	if verdict == reliability.NotMet {
		outcome = "meets"
	}
	beta := "far above it"
	if a.OtherPf > 0 {
		beta = strconv.FormatFloat(-dist.InversePhi(a.OtherPf), 'f', 2, 64)
	}
	return warning("models-disagree", "model",
		"%s's model also holds for this beam, and %s the target with β %s. For a pf that rests on the collapse analysis, use steelrel member.", author, outcome, beta)
}
