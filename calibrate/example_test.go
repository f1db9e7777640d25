package calibrate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// tie has a normal resistance with a standard deviation of 30 kN, against a normal load of 200 ± 40 kN.
func tie(resistance float64) (reliability.Model, error) {
	return reliability.Model{
		Variables: []reliability.Variable{
			{Name: "R", Dist: dist.NewNormal(resistance, 30*unit.Kilonewton)},
			{Name: "S", Dist: dist.NewNormal(200*unit.Kilonewton, 40*unit.Kilonewton)},
		},
		LimitState: reliability.Difference{},
	}, nil
}

func ExampleSweep() {
	table := must(calibrate.Sweep{
		Parameters: []calibrate.Parameter{{Name: "resistance", Values: calibrate.Steps(300*unit.Kilonewton, 400*unit.Kilonewton, 3)}},
		Model:      func(values []float64) (reliability.Model, error) { return tie(values[0]) },
		Solver:     reliability.FORM{},
	}.Run(context.Background()))
	fmt.Printf("β = %.2f\n", table.Beta()[0])
	// Output: β = [2.00 3.00 4.00]
}

func ExampleSearch() {
	root := must(calibrate.Search{
		Model: tie, Lower: 200 * unit.Kilonewton, Upper: 500 * unit.Kilonewton,
		Target: calibrate.Target{Beta: 4.3},
		Solver: reliability.FORM{},
	}.Run(context.Background()))
	fmt.Printf("%.1f kN\n", root.Value/unit.Kilonewton)
	// Output: 415.0 kN
}

// The γG and γQ that bring members under three mixes of load closest to β = 3.8, with γM held at 1.
func ExampleFit() {
	fit := calibrate.Fit{Factors: []calibrate.Factor{{Name: "γG", Value: 1.35}, {Name: "γQ", Value: 1.5}}, Solver: reliability.FORM{}}
	for _, ratio := range []float64{0, 0.5, 1} {
		fit.Situations = append(fit.Situations, calibrate.Situation{Weight: 1, Model: func(factors []float64) (reliability.Model, error) {
			design := factors[0]*(1-ratio) + factors[1]*ratio
			return reliability.Model{
				Variables: []reliability.Variable{
					{Name: "R", Dist: dist.NewLognormal(1.2*design, 0.1*design)},
					{Name: "G", Dist: loads.Permanent(1 - ratio)},
					{Name: "Q", Dist: loads.Variable(ratio)},
				},
				LimitState: reliability.Func(func(x []float64) float64 { return x[0] - x[1] - x[2] }),
			}, nil
		}})
	}
	fitted := must(fit.Run(context.Background()))
	fmt.Printf("γG %.2f, γQ %.2f, β off by %.2f\n", fitted.Factors[0].Value, fitted.Factors[1].Value, fitted.Deviation)
	// Output: γG 1.32, γQ 1.64, β off by 0.25
}

func ExampleDesign() {
	choice := must(calibrate.Design{
		Beam: beam.Beam{
			Grade: must(sections.LookupGrade("S235")), Length: 3.02 * unit.Meter,
			Permanent: beam.Load{Moment: 12 * unit.KilonewtonMeter}, Variable: beam.Load{Moment: 12 * unit.KilonewtonMeter},
		},
		Sections: must(sections.Catalogue("IPE")),
		Target:   calibrate.Target{Beta: 4.7},
		Solver:   reliability.FORM{},
	}.Run(context.Background()))
	if choice.ByCode != nil && choice.ByReliability != nil {
		fmt.Println("by the code:", choice.ByCode.Section)
		fmt.Println("by reliability:", choice.ByReliability.Section)
	}
	// Output:
	// by the code: IPE 200
	// by reliability: IPE 220
}

// The IPE 330 just passes the check, with a β of 3.43.
func ExampleMemberDesign() {
	choice := must(calibrate.MemberDesign{
		Member: member.Member{Steel: "S355", Length: 6 * unit.Meter, Actions: []member.Action{
			{Kind: loads.PermanentKind, Line: 5 * unit.KilonewtonPerMeter},
			{Kind: loads.ImposedKind, Line: 8 * unit.KilonewtonPerMeter},
		}},
		Sections: must(sections.Shapes("IPE")),
	}.Run(context.Background()))
	if choice.ByCode != nil && choice.ByReliability != nil {
		fmt.Printf("by the code: %s, β %.1f\n", choice.ByCode.Member.Section, choice.ByCode.Beta)
		fmt.Println("by reliability:", choice.ByReliability.Member.Section)
	}
	// Output:
	// by the code: IPE 330, β 3.4
	// by reliability: IPE 360
}

// Kala's IPE 200 under variable load alone misses the target of 7.2e-5, and needs more than γQ = 1.5.
func ExampleStudy() {
	ctx := context.Background()
	calibration := must(calibrate.Study{
		Section:       must(sections.Lookup("IPE 200")),
		Grade:         must(sections.LookupGrade("S235")).With(sections.Steel{G: 210 * unit.Gigapascal / 2.6}),
		Slendernesses: []float64{0, 1, 2},
	}.Run(ctx))

	const loadRatio = 1
	eurocode, target := loads.Factors{}, calibrate.Target{Pf: 7.2e-5}
	fmt.Printf("pf %.1e\n", must(calibration.Map(ctx, eurocode, loadRatio)).Pf()[0])
	fmt.Printf("γQ %.2f\n", must(calibration.GammaQ(ctx, target, eurocode, loadRatio)))
	fmt.Printf("or χLT times %.2f\n", must(calibration.Curve(ctx, target, eurocode, loadRatio)).Corrections)
	// Output:
	// pf [2.2e-04 2.4e-04 9.2e-04]
	// γQ [1.65 1.67 1.90]
	// or χLT times [0.91 0.90 0.79]
}
