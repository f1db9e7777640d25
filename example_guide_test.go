package steelrel_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/formula"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// A limit state of your own. Both variables are lognormal, so β has the closed form 3.30.
func Example_ownLimitState() {
	margin, err := formula.Compile(formula.Source{Variables: []string{"fy", "N"}, Formula: "fy * pi * 0.02^2/4 - N"})
	if err != nil {
		log.Fatal(err)
	}
	tie := reliability.Model{
		Variables: []reliability.Variable{
			{Name: "fy", Dist: dist.NewLognormal(280*unit.Megapascal, 20*unit.Megapascal)},
			{Name: "N", Dist: dist.NewLognormal(50*unit.Kilonewton, 8*unit.Kilonewton)},
		},
		LimitState: margin,
	}
	result, err := montecarlo.Auto{TargetCOV: 0.01}.Solve(context.Background(), tie)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("β %.1f, RC2 %v\n", result.Beta, result.Verdict(reliability.RC2.Pf()))
	// Output: β 3.3, RC2 not met
}

// The γM with which an IPE 330 of slenderness 1 would reach β = 3.8, when half of its load is variable.
func Example_calibration() {
	ctx := context.Background()
	section, sectionErr := sections.Lookup("IPE 330")
	grade, gradeErr := sections.LookupGrade("S355")
	if err := errors.Join(sectionErr, gradeErr); err != nil {
		log.Fatal(err)
	}
	for _, kind := range []loads.Kind{loads.ImposedKind, loads.SnowKind} {
		study := calibrate.Study{Section: section, Grade: grade, Member: true, Variable: kind, Slendernesses: []float64{1}}
		calibration, err := study.Run(ctx)
		if err != nil {
			log.Fatal(err)
		}
		gammaM, err := calibration.GammaM(ctx, calibrate.Target{Beta: 3.8}, loads.Factors{}, 0.5)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: γM %.1f\n", kind, gammaM[0])
	}
	// Output:
	// imposed: γM 1.0
	// snow: γM 1.3
}

// The longest span of the README's member that meets class RC2.
func Example_longestSpan() {
	ctx := context.Background()
	m := member.Member{Section: "IPE 330", Steel: "S355", Actions: []member.Action{
		{Kind: loads.PermanentKind, Line: 5 * unit.KilonewtonPerMeter},
		{Kind: loads.ImposedKind, Line: 8 * unit.KilonewtonPerMeter},
	}}

	withSpan := func(length float64) (reliability.Model, error) {
		trial := m
		trial.Length = length
		return trial.Model(ctx, member.Method{})
	}
	root, err := calibrate.Search{Model: withSpan, Lower: 5 * unit.Meter, Upper: 6 * unit.Meter, Solver: reliability.FORM{}}.Run(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("β %.1f at %.1f m\n", root.Result.Beta, root.Value)
	// Output: β 3.8 at 5.8 m
}
