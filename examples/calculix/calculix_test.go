package calculix

import (
	"math"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/external"
	"github.com/steelrel/steelrel/problem"
)

func TestPfIsThatOfBeamTheory(t *testing.T) {
	if _, err := exec.LookPath("ccx"); err != nil || testing.Short() {
		t.Skip("runs CalculiX's ccx")
	}
	p, err := problem.Load("cantilever.toml")
	require.NoError(t, err)
	solver := external.Solver{Command: []string{"sh", "deflection.sh"}, Responses: p.Responses, Templates: []string{"cantilever.inp"}}
	result, err := solver.Solve(t.Context(), p.Model)
	require.NoError(t, err)

	// ln w is normal. Timoshenko's shear adds 0.6 (h/L)² where Poisson's ratio is zero.
	const length = 2000.0
	mean, variance := math.Log(4*length*length*length*(1+0.6*60*60/(length*length))), 0.0
	for _, v := range []struct{ mean, cov, power float64 }{{500, 0.2, 1}, {210000, 0.03, -1}, {40, 0.02, -1}, {60, 0.02, -3}} {
		spread := math.Log1p(v.cov * v.cov)
		mean, variance = mean+v.power*(math.Log(v.mean)-spread/2), variance+v.power*v.power*spread
	}
	exact := dist.Phi((mean - math.Log(20)) / math.Sqrt(variance))
	t.Logf("pf %.4g from %d runs, against %.4g", result.Pf, result.Evaluations, exact)
	assert.InEpsilon(t, exact, result.Pf, 0.05)
	assert.LessOrEqual(t, result.Evaluations, int64(50))
	assert.Empty(t, result.Warnings)
}
