package main

import (
	"context"
	"fmt"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/examples/internal/paper"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/plots"
)

// onMember runs the paper's study on the model of package member.
func (c calculation) onMember(ctx context.Context, statistics map[string]dist.Distribution, slendernesses ...float64) (*calibrate.Calibration, error) {
	c.study.Member, c.study.Statistics, c.study.Slendernesses, c.study.Samples = true, statistics, slendernesses, 1<<15
	return c.study.Run(ctx)
}

// member changes the resistance first and then the loads, to tell their effects apart.
func (c calculation) member(ctx context.Context, r *paper.Report) error {
	r.Section("On the model of `member`, at λ = 1 and δ = 0.5")
	one := dist.NewConstant(1)
	for _, variant := range []struct {
		loads      string
		statistics map[string]dist.Distribution
	}{
		{"the paper's", map[string]dist.Distribution{"imposed": loads.Variable(1), "imposed_theta": one, "thetaE": one}},
		{"its own", nil},
	} {
		calibration, err := c.onMember(ctx, variant.statistics, 1)
		if err != nil {
			return err
		}
		pf, err := pfMap(ctx, calibration, eurocode, 0.5)
		if err != nil {
			return err
		}
		r.Add(paper.Row{Label: fmt.Sprintf("pf under %s loads", variant.loads), Ours: pf[0][0]})
	}
	return nil
}

// drawMember sets the paper's model beside ours, on the same axes.
func (c calculation) drawMember(ctx context.Context, r *paper.Report) error {
	ours, err := c.onMember(ctx, nil, 0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3)
	if err != nil {
		return err
	}
	x := slendernessAxis
	x.Max = 3
	var betas, factors []plots.Figure
	for i, calibration := range []*calibrate.Calibration{c.calibration, ours} {
		title := []string{"Kala's model", "The member model: collapse analysis and European load statistics"}[i]
		beta := plots.Figure{Title: title, X: x, Y: plots.Axis{Label: "Reliability index β", Min: 2.3, Max: 5.6}, Targets: []plots.Target{{Name: "RC2", Value: 3.8}}}
		factor := plots.Figure{Title: title, X: x, Y: plots.Axis{Label: "γ_{M} for β = 3.8", Min: 0.78, Max: 1.52}, Targets: []plots.Target{{Name: "EC3", Value: 1}}}
		for _, ratio := range []float64{0, 0.3, 0.5, 1} {
			table, err := calibration.Map(ctx, eurocode, ratio)
			if err != nil {
				return err
			}
			gammaM, err := calibration.GammaM(ctx, target, eurocode, ratio)
			if err != nil {
				return err
			}
			line := plots.Series{Name: fmt.Sprintf("δ = %g", ratio), X: calibration.Slendernesses(), Y: table.Beta()[0]}
			beta.Series = append(beta.Series, line)
			line.Y = gammaM
			factor.Series = append(factor.Series, line)
		}
		betas, factors = append(betas, beta), append(factors, factor)
	}
	figure := plots.Stacked(plots.SideBySide(betas...), plots.SideBySide(factors...))
	figure.Title = "An IPE 200 designed with " + describe(eurocode)
	r.Figure("member", figure)
	return nil
}
