package steelrel_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/beam"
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

func guideBeam() beam.Beam {
	section, sectionErr := sections.Lookup("IPE 200")
	grade, gradeErr := sections.LookupGrade("S235")
	if err := errors.Join(sectionErr, gradeErr); err != nil {
		log.Fatal(err)
	}
	moment := beam.Load{Moment: 12 * unit.KilonewtonMeter}
	return beam.Beam{Section: section, Grade: grade, Length: 3.02 * unit.Meter, Permanent: moment, Variable: moment}
}

// Kala's study of the IPE 200. An independent recomputation gives γQ 1.666 and 1.896.
func Example_calibration() {
	ctx, b := context.Background(), guideBeam()

	study := calibrate.Study{Section: b.Section, Grade: b.Grade, Slendernesses: []float64{1, 2}}
	calibration, err := study.Run(ctx)
	if err != nil {
		log.Fatal(err)
	}
	gammaQ, err := calibration.GammaQ(ctx, calibrate.Target{Pf: 7.2e-5}, loads.Factors{}, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("γQ %.2f\n", gammaQ)
	// Output: γQ [1.67 1.90]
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
