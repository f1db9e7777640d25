// Kala reproduces Z. Kala, "Reliability analysis of the lateral torsional buckling resistance and
// the ultimate limit state of steel beams with random imperfections", and computes the calibrated
// buckling curve that the paper proposes.
package main

//go:generate go run . -docs ../../docs/papers

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/examples/internal/paper"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

var kala = paper.Paper{Author: "kala", Title: "Kala: an IPE 200 with random imperfections, designed by the Eurocodes", Run: run}

func main() { paper.Main(kala) }

var (
	target   = calibrate.Target{Pf: 7.2e-5}
	eurocode = loads.Factors{GammaG: 1.35, GammaQ: 1.5, GammaM: 1}
	// slendernesses are those of the paper's figures 10 to 15.
	slendernesses = []float64{0, 0.5, 1, 1.5, 2, 3}
)

// steel has Poisson's ratio 0.3, as in the paper's Table 2.
var steel = sections.Steel{Name: "S235", Fy: 235 * unit.Megapascal, E: 210 * unit.Gigapascal, G: 210 * unit.Gigapascal / 2.6}

// calculation is the paper's beam, with its resistance sampled at the slendernesses 0 to 4.
type calculation struct {
	study       calibrate.Study
	calibration *calibrate.Calibration
}

func run(ctx context.Context, r *paper.Report) error {
	section, err := sections.Lookup("IPE 200")
	if err != nil {
		return err
	}
	c := calculation{study: calibrate.Study{Section: section, Grade: sections.CustomGrade(steel), Seed: 1}}
	if c.calibration, err = c.study.Run(ctx); err != nil {
		return err
	}
	steps := []func(context.Context, *paper.Report) error{c.designCheck, c.probabilities, c.quartic, c.crossover, c.factors, c.curve, c.member}
	if r.WantsFigures() {
		steps = append(steps, c.drawProbabilities, c.drawFactors, c.drawCurves, c.drawMember)
	}
	for _, step := range steps {
		if err := step(ctx, r); err != nil {
			return err
		}
	}
	return nil
}

// at returns the entry for a slenderness from one of the calibration's lists.
func (c calculation) at(slenderness float64, list []float64) float64 {
	return list[slices.Index(c.calibration.Slendernesses(), slenderness)]
}

// resistance returns the length of the beam at a slenderness, and its resistance by a curve (eqs. 4 and 5).
func (c calculation) resistance(curve ltb.Curve, slenderness float64) (float64, ltb.Resistance, error) {
	member, err := ltb.Member{Section: c.study.Section, Fy: steel.Fy, E: steel.E, G: steel.G}.AtSlenderness(slenderness)
	if err != nil {
		return 0, ltb.Resistance{}, err
	}
	resistance, err := curve.Resistance(member)
	return member.Length, resistance, err
}

func (c calculation) designCheck(_ context.Context, r *paper.Report) error {
	length, resistance, err := c.resistance(ltb.EC3General{}, 1)
	r.Section("Design check at slenderness 1 (section 1.1)")
	r.Add(
		paper.Row{ID: "kala.check.length", Label: "Length", Unit: "m", Printed: 3.02, Ours: length,
			Reason: "The paper does not give its torsion constant, on which the length depends."},
		paper.Row{ID: "kala.check.chi", Label: "χLT, curve a", Printed: 0.666, Ours: resistance.Chi},
		paper.Row{ID: "kala.check.Rd", Label: "Rd", Unit: "kNm", Printed: 34.506, Ours: resistance.Moment / unit.KilonewtonMeter},
	)
	return err
}

// pfMap returns pf[i][j] at load ratio i and slenderness j (eq. 14).
func pfMap(ctx context.Context, c *calibrate.Calibration, factors loads.Factors, loadRatios ...float64) ([][]float64, error) {
	table, err := c.Map(ctx, factors, loadRatios...)
	return table.Pf(), err
}

// pfVariant is pfMap with the Eurocode's factors for a study that differs from the paper's.
func pfVariant(ctx context.Context, study calibrate.Study, loadRatios ...float64) ([][]float64, error) {
	c, err := study.Run(ctx)
	if err != nil {
		return nil, err
	}
	return pfMap(ctx, c, eurocode, loadRatios...)
}

func (c calculation) probabilities(ctx context.Context, r *paper.Report) error {
	loadRatios := []float64{0, 0.3, 0.5, 1}
	pf, err := pfMap(ctx, c.calibration, eurocode, loadRatios...)
	if err != nil {
		return err
	}
	r.Section("Failure probability with γG 1.35, γQ 1.5 and γM 1 (section 2)")
	for _, slenderness := range slendernesses {
		for i, ratio := range loadRatios {
			r.Add(paper.Row{ID: fmt.Sprintf("kala.pf.lambda%g.delta%g", slenderness, ratio),
				Label: fmt.Sprintf("pf at λ = %g, δ = %g", slenderness, ratio), Ours: c.at(slenderness, pf[i])})
		}
	}
	r.Note("The paper gives the probabilities only as figures.")
	return nil
}

// quartic reads eq. 11 as if it had lost an exponent.
func (c calculation) quartic(ctx context.Context, r *paper.Report) error {
	c.study.Quartic, c.study.Slendernesses = true, []float64{0.5}
	pf, err := pfVariant(ctx, c.study, 1)
	if err != nil {
		return err
	}
	r.Add(paper.Row{ID: "kala.pf_quartic.lambda0.5.delta1", Label: "pf at λ = 0.5, δ = 1, with α = (1 + λ⁴)⁻⁴", Ours: pf[0][0]})
	return nil
}

// crossover finds the slenderness above which permanent load alone is less safe than variable load alone.
func (c calculation) crossover(ctx context.Context, r *paper.Report) error {
	grid := calibrate.Steps(2, 6, 17)
	c.study.Slendernesses = grid
	pf, err := pfVariant(ctx, c.study, 0, 1)
	if err != nil {
		return err
	}
	for j := 1; j < len(grid); j++ {
		if before, after := math.Log(pf[0][j-1]/pf[1][j-1]), math.Log(pf[0][j]/pf[1][j]); before < 0 && after >= 0 {
			r.Section("Where permanent load becomes the less safe")
			r.Add(paper.Row{ID: "kala.crossover_slenderness", Label: "λ at which δ = 0 overtakes δ = 1", Printed: 3.1,
				Ours:   grid[j-1] + (grid[j]-grid[j-1])*before/(before-after),
				Reason: "The two curves are nearly parallel there, so a small difference in the model moves their crossing far."})
			return nil
		}
	}
	return errors.New("pf at δ = 0 does not overtake pf at δ = 1 between the slendernesses 2 and 6")
}

func (c calculation) factors(ctx context.Context, r *paper.Report) error {
	gammaG, err := c.calibration.GammaG(ctx, target, eurocode, 0)
	if err != nil {
		return err
	}
	gammaQ, err := c.calibration.GammaQ(ctx, target, eurocode, 1)
	if err != nil {
		return err
	}
	r.Section("Partial factors for pf = 7.2e-5 with γM 1 (section 3)")
	for _, slenderness := range slendernesses {
		id := fmt.Sprintf("kala.calibrated.lambda%g.", slenderness)
		r.Add(paper.Row{ID: id + "gamma_G", Label: fmt.Sprintf("γG at λ = %g, δ = 0", slenderness), Ours: c.at(slenderness, gammaG)},
			paper.Row{ID: id + "gamma_Q", Label: fmt.Sprintf("γQ at λ = %g, δ = 1", slenderness), Ours: c.at(slenderness, gammaQ)})
	}
	return nil
}

func (c calculation) curve(ctx context.Context, r *paper.Report) error {
	curve, err := c.calibration.Curve(ctx, target, eurocode, calibrate.Steps(0, 1, 11)...)
	if err != nil {
		return err
	}
	r.Section("The buckling curve that keeps pf within 7.2e-5 at every δ (conclusions)")
	for _, slenderness := range slendernesses {
		_, resistance, err := c.resistance(curve, slenderness)
		if err != nil {
			return err
		}
		r.Add(paper.Row{Label: fmt.Sprintf("χLT at λ = %g, %.0f %% of curve a", slenderness, 100*c.at(slenderness, curve.Corrections)), Ours: resistance.Chi})
	}
	r.Note("The paper proposes this curve and does not compute it.")
	return nil
}
