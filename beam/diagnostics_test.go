package beam

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

func codes(diagnostics []diag.Diagnostic) (all []string) {
	for _, d := range diagnostics {
		all = append(all, d.Code)
	}
	return all
}

func TestAFieldLeftAtZeroIsWarnedOfInEveryResult(t *testing.T) {
	for code, forget := range map[string]func(*Beam){
		"load-on-support":      func(b *Beam) { b.Variable.PointLoads = []ltb.PointLoad{{Force: 100e3}} },
		"load-zero":            func(b *Beam) { b.Variable.LineLoads = []ltb.LineLoad{{To: 2}} },
		"restraint-empty":      func(b *Beam) { b.Restraints = []Restraint{{Restraint: ltb.Restraint{Position: 1}}} },
		"restraint-on-support": func(b *Beam) { b.Restraints = []Restraint{{Restraint: ltb.Restraint{Lateral: ltb.Rigid}}} },
		"self-weight-omitted":  func(b *Beam) { b.Length = 8 },
	} {
		b := headline(t)
		forget(&b)
		assert.Contains(t, codes(checked(t, b).Diagnostics), code)
		solved, err := reliability.FORM{}.Solve(t.Context(), modelOf(t, b))
		require.NoError(t, err)
		assert.Contains(t, codes(solved.Diagnostics), code)
		assessed, err := b.Assess(t.Context(), reliability.FORM{})
		require.NoError(t, err)
		assert.Equal(t, solved.Warnings, assessed.Warnings, "each once")
		assert.Equal(t, assessed.Warnings, diag.Messages(assessed.Diagnostics))
	}
}

func TestAFloorWithNoLoadIsWarnedOf(t *testing.T) {
	b := headline(t)
	for _, f := range []Floor{{}, {Permanent: 5e3, VariableDeflection: true}} {
		f.Section, f.Grade, f.Length = b.Section, b.Grade, b.Length
		c, err := f.Check()
		require.NoError(t, err)
		assert.Equal(t, []string{"no-load"}, codes(c.Diagnostics))
	}
}

func TestErrorsHaveAKindAndAField(t *testing.T) {
	for _, c := range []struct {
		kind  error
		field string
		spoil func(*Beam)
	}{
		{diag.ErrInvalid, "length", func(b *Beam) { b.Length = -6 }},
		{diag.ErrInvalid, "position", func(b *Beam) { b.Variable = pointLoad(9, 1e3) }},
		{diag.ErrInvalid, "supports", func(b *Beam) { b.Right.Support = ltb.Free }},
		{diag.ErrInvalid, "fy", func(b *Beam) { b.Statistics = map[string]dist.Distribution{"fy": dist.NewNormal(280e6, 20e6)} }},
		{diag.ErrUnknown, "statistic", func(b *Beam) { b.Statistics = map[string]dist.Distribution{"Fy": dist.NewNormal(1, 0.1)} }},
		{diag.ErrUnsupported, "class", func(b *Beam) { b.Section = sections.Section{H: 1.5, B: 0.3, Tw: 0.006, Tf: 0.02, Welded: true} }},
		{diag.ErrUnsupported, "model", func(b *Beam) { b.ResistanceModel, b.SelfWeight = Kala, true }},
		{diag.ErrUnsupported, "axial force", func(b *Beam) { b.Permanent.Axial = 500e3 }},
	} {
		b := headline(t)
		c.spoil(&b)
		_, err := b.Assess(t.Context(), reliability.FORM{})
		var typed *diag.Error
		require.ErrorAs(t, err, &typed, c.field)
		assert.ErrorIs(t, err, c.kind, c.field)
		assert.Equal(t, c.field, typed.Field)
	}
}

// stoppingCurve ends a context at its nth call.
type stoppingCurve struct {
	calls *int
	n     int
	stop  func()
}

func (c stoppingCurve) Resistance(m ltb.Member) (ltb.Resistance, error) {
	if *c.calls++; *c.calls == c.n {
		c.stop()
	}
	return ltb.EC3General{}.Resistance(m)
}

func TestAssessStopsAfterTheAnalysisAtHand(t *testing.T) {
	for _, n := range []int{1, 6} { // The check takes three analyses, and the model the rest.
		ctx, stop := context.WithCancel(t.Context())
		b, calls := girder(t), 0
		b.Permanent, b.Variable, b.Curve = evenLoad(10e3, Top), pointLoad(1.5, 60e3), stoppingCurve{&calls, n, stop}
		_, err := b.Assess(ctx, nil)
		assert.ErrorIs(t, err, context.Canceled)
		assert.Equal(t, n, calls)
	}
}
