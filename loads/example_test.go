package loads_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
)

func Example() {
	permanent, variable := 12.0, 12.0 // kNm
	design, err := loads.Factors{}.Design(permanent, variable)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("MEd %.1f kNm\nG %v\nQ %v\n", design, loads.Permanent(permanent), loads.Variable(variable))
	// Output:
	// MEd 34.2 kNm
	// G normal (mean 12, sd 1.2)
	// Q Gumbel (mean 7.2, sd 2.52)
}

// Snow leads although it is the smaller load, because its ψ0 is lower.
func ExampleFactors_Combine() {
	factors := loads.Factors{KFI: reliability.RC3.KFI()}
	actions := []loads.Action{
		{Name: "office", Characteristic: 30, Category: loads.Office},
		{Name: "snow", Characteristic: 20, Category: loads.Snow},
	}
	worst, err := factors.Combine(loads.Expression610ab, 40, actions...)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f by %s, led by %s\n", worst.Design, worst.Expression, actions[worst.Leading].Name)
	// Output: 118.1 by 6.10b, led by snow
}

// With normal variables β is (10 − 5 − 1)/√3 when snow leads, and (10 − 2 − 2)/√3 when wind does.
func ExampleTurkstra() {
	cases, err := loads.Turkstra(
		loads.Process{Name: "snow", Instant: dist.NewNormal(2, 1), Maximum: dist.NewNormal(5, 1)},
		loads.Process{Name: "wind", Instant: dist.NewNormal(1, 1), Maximum: dist.NewNormal(2, 1)},
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range cases {
		result, err := reliability.FORM{}.Solve(context.Background(), reliability.Model{
			Variables:  append(c.Variables, reliability.Variable{Name: "R", Dist: dist.NewNormal(10, 1)}),
			LimitState: reliability.Func(func(x []float64) float64 { return x[2] - x[0] - x[1] }),
		})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s leads: β %.2f\n", c.Leading, result.Beta)
	}
	// Output:
	// snow leads: β 2.31
	// wind leads: β 3.46
}

func ExampleFitGumbel() {
	maxima := []float64{31, 12, 55, 20, 27, 90, 44, 38, 61, 25} // mm of water
	fit, err := loads.FitGumbel(maxima, loads.Moments)
	if err != nil {
		log.Fatal(err)
	}
	ground, err := fit.ReturnValue(50)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f mm on the ground, %.0f mm on the roof\n", ground.Value, loads.RoofFactor*ground.Value)
	fmt.Println(fit.Warnings[0])
	// Output:
	// 100 mm on the ground, 80 mm on the roof
	// the record has only 10 years; fewer than 20 say little about rare loads
}

// Sulyok-Selimbegović prints 0.907 and 1.30 kN/m² for Zagreb.
func ExampleCroatianSites() {
	zagreb := loads.CroatianSites()[0]
	fit, err := zagreb.Fit(loads.Moments)
	if err != nil {
		log.Fatal(err)
	}
	characteristic, err := fit.Characteristic(30, 0.95)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s in 30 years: mean %.0f Pa, 95 %% fractile %.0f Pa\n", zagreb.Name, fit.Maximum(30).Mean(), characteristic.Value)
	// Output: Zagreb in 30 years: mean 907 Pa, 95 % fractile 1299 Pa
}

// The expected 50-year value is SciPy's gumbel_r.fit at 0.98.
func ExampleStationFit_SnowModel() {
	depths := []float64{79, 77, 74, 48, 57, 149, 46, 97, 63, 62, 37, 76, 69, 57, 64,
		65, 67, 39, 87, 79, 72, 62, 88, 43, 72, 50, 105, 51, 77, 42}
	fit, err := loads.FitStation(depths, nil, loads.MaximumLikelihood)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("50-year depth %.1f cm\n", fit.Candidates[0].Characteristic())

	// The design took 2 kPa on the ground from a map.
	model, err := fit.SnowModel(loads.SnowBasis{Unit: "cm", Density: "200 kg/m3", Ground: "2 kPa"})
	if err != nil {
		log.Fatal(err)
	}
	const skPerCm = 0.01 * 200 * 9.80665 / 2000
	fmt.Printf("the largest ground load in 50 years averages %.2f sk by the fit alone\n", fit.Maximum(50).Mean()*skPerCm)
	fmt.Println("and more with the fit's uncertainty:", model.Maximum.Mean() > fit.Maximum(50).Mean()*skPerCm)
	// Output:
	// 50-year depth 124.2 cm
	// the largest ground load in 50 years averages 1.31 sk by the fit alone
	// and more with the fit's uncertainty: true
}
