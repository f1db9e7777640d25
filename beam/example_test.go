package beam_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// The true probability of failure of this beam is 8.41e-6.
func Example() {
	section, _ := sections.Lookup("IPE 200")
	grade, _ := sections.LookupGrade("S235")
	b := beam.Beam{
		Section: section, Grade: grade, Length: 3.02 * unit.Meter,
		Permanent: beam.Load{Moment: 12 * unit.KilonewtonMeter},
		Variable:  beam.Load{Moment: 12 * unit.KilonewtonMeter},
	}
	a, err := b.Assess(context.Background(), montecarlo.Crude{Samples: 2_000_000, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Mb,Rd %.2f kNm, utilisation %.3f\n", a.Check.MbRd/unit.KilonewtonMeter, a.Check.Utilisation)
	fmt.Printf("β %.1f, RC2 %v, most important %s\n", a.Beta, a.Verdict(reliability.RC2.Pf()), a.Ranking[0].Name)
	// Output:
	// Mb,Rd 34.79 kNm, utilisation 0.983
	// β 4.3, RC2 met, most important Q
}

// Access Steel's example SX001 prints 92.24 kNm, from the approximate factors C1 and C2.
func ExampleBeam_Check() {
	section, _ := sections.Lookup("IPE 330")
	grade, _ := sections.LookupGrade("S235")
	onTop := func(kNPerM float64) beam.Load {
		return beam.Load{LineLoads: []ltb.LineLoad{{Intensity: kNPerM * unit.KilonewtonPerMeter}}, Level: beam.Top}
	}
	check, err := beam.Beam{
		Section: section, Grade: grade, Length: 5.7 * unit.Meter,
		Permanent: onTop(9.56), Variable: onTop(6.25), Curve: ltb.EC3Rolled{},
	}.Check()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("MEd %.1f kNm, Mb,Rd %.0f kNm, passes: %v\n", check.MEd/unit.KilonewtonMeter, check.MbRd/unit.KilonewtonMeter, check.Passes())
	// Output: MEd 90.5 kNm, Mb,Rd 92 kNm, passes: true
}

// Statistics are ratios to the nominal values.
func ExampleBeam_Inputs() {
	section, _ := sections.Lookup("HEB 200")
	grade, _ := sections.LookupGrade("S355")
	inputs, err := beam.Beam{
		Section: section, Grade: grade, Length: 6 * unit.Meter,
		Statistics: map[string]dist.Distribution{"fy": dist.NewLognormal(1.2, 0.06)},
	}.Inputs()
	if err != nil {
		log.Fatal(err)
	}
	for _, in := range inputs {
		if in.Kind == unit.Stress {
			fmt.Printf("%s: mean %.0f MPa\n", in.Meaning, in.Nominal*in.Ratio.Mean()/unit.Megapascal)
		}
	}
	// Output:
	// modulus of elasticity: mean 210000 MPa
	// yield stress: mean 426 MPa
}

// The default variable load suits floors. A roof takes the statistics of its own site's snow,
// whose 50-year maximum is on average above the characteristic value.
func ExampleBeam_snow() {
	site, err := loads.FitGumbelMoments(0.5*unit.Kilopascal, 0.3*unit.Kilopascal, 70, loads.Moments)
	if err != nil {
		log.Fatal(err)
	}
	sk, _ := site.ReturnValue(50)
	section, _ := sections.Lookup("IPE 270")
	grade, _ := sections.LookupGrade("S235")
	const spacing = 5 * unit.Meter
	roof := beam.Beam{
		Section: section, Grade: grade, Length: 6 * unit.Meter, SelfWeight: true,
		Permanent:  beam.Load{LineLoads: []ltb.LineLoad{{Intensity: 0.3 * unit.Kilopascal * spacing}}, Level: beam.Top},
		Variable:   beam.Load{LineLoads: []ltb.LineLoad{{Intensity: loads.RoofFactor * sk.Value * spacing}}, Level: beam.Top},
		Statistics: map[string]dist.Distribution{"Q": dist.Scale(site.Maximum(50), 1/sk.Value)},
	}
	a, err := roof.Assess(context.Background(), reliability.FORM{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("bias of Q %.2f, passes %v, RC2 %v\n", roof.Statistics["Q"].Mean(), a.Check.Passes(), a.Verdict(reliability.RC2.Pf()))
	// Output: bias of Q 1.11, passes true, RC2 not met
}
