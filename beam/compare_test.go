package beam_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

func TestModelsThatDisagreeAreWarnedOf(t *testing.T) {
	section, err := sections.Lookup("IPE 200")
	require.NoError(t, err)
	grade, err := sections.LookupGrade("S235")
	require.NoError(t, err)
	b := beam.Beam{Section: section, Grade: grade, Length: 3.02, Permanent: beam.Load{Moment: 12e3}, Variable: beam.Load{Moment: 12e3}}
	assess := func(model beam.ResistanceModel, own string) beam.Assessment {
		b.ResistanceModel, b.Statistics = model, map[string]dist.Distribution{"Q": dist.NewNormal(0.9, 0.2), own: dist.NewNormal(1, 0.05)}
		a, err := b.Assess(t.Context(), montecarlo.Importance{Seed: 1})
		require.NoError(t, err)
		return a
	}
	// Each model's own statistic is next to its default.
	kala, kudzys := assess(beam.Auto, "E"), assess(beam.Kudzys, "thetaR")
	assert.InEpsilon(t, kudzys.Pf, kala.OtherPf, 0.1)
	assert.InEpsilon(t, kala.Pf, kudzys.OtherPf, 0.2)

	between := dist.Phi(-(kala.Beta + kudzys.Beta) / 2)
	assert.Equal(t, reliability.Met, kala.Verdict(between))
	assert.Equal(t, reliability.NotMet, kudzys.Verdict(between))
	assert.Regexp(t, "Kudzys's .* misses .* member", kala.Disagreement(between)[0].Message)
	assert.Regexp(t, "Kala's .* meets .* member", kudzys.Disagreement(between)[0].Message)
	assert.Equal(t, reliability.Met, kala.Verdict(0.01))
	assert.Empty(t, append(kala.Disagreement(0.01), kala.Disagreement(1e-12)...))

	b.SelfWeight = true
	assert.Equal(t, beam.Auto, assess(beam.Kudzys, "thetaR").OtherModel)
}
