package steelrel_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

type logistic struct{ mean, scale float64 }

func (d logistic) FromNormal(u float64) float64 {
	return d.mean + d.scale*math.Log(dist.Phi(u)/dist.Phi(-u))
}

func (d logistic) ToNormal(x float64) float64 {
	z := (x - d.mean) / d.scale
	return math.Copysign(dist.InversePhi(1/(1+math.Exp(math.Abs(z)))), z)
}

func (d logistic) Mean() float64 { return d.mean }
func (d logistic) SD() float64   { return d.scale * math.Pi / math.Sqrt(3) }

type formFirst struct{}

func (formFirst) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	result, err := reliability.FORM{}.Solve(ctx, model)
	if err != nil || len(result.Warnings) > 0 {
		return montecarlo.Auto{}.Solve(ctx, model)
	}
	return result, nil
}

// A distribution and a solver of your own. The exact pf is 1/(1 + e¹⁰) = 4.540e-5.
func Example_ownDistributionAndSolver() {
	result, err := formFirst{}.Solve(context.Background(), reliability.Model{
		Variables:  []reliability.Variable{{Name: "S", Dist: logistic{mean: 0, scale: 1}}},
		LimitState: reliability.Func(func(x []float64) float64 { return 10 - x[0] }),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3e\n", result.Pf)
	// Output: 4.540e-05
}
