package main

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/report"
)

const (
	ipe200       = "beam --section IPE200 --steel S235 --length 3.02m "
	headlineBeam = ipe200 + "--permanent 12kNm --variable 12kNm "
)

// beamByFORM keeps the tests that are about the command line quick.
func beamByFORM(t *testing.T, line string) beamResult {
	t.Helper()
	return runJSON[beamResult](t, strings.Fields(line+" --method form")...)
}

type beamResult struct {
	report.BeamCheckJSON
	report.EstimateJSON
	Model   string `json:"resistance_model"`
	Verdict string
}

func TestBeamReportCanBeCheckedByHand(t *testing.T) {
	report := runOK(t, strings.Fields(headlineBeam+"--samples 1e6")...)
	for _, want := range []string{
		`MEd +34.2 kNm +1.35 × 12 kNm \+ 1.5 × 12 kNm`, `Mcr +52.65 kNm`, `λLT +0.992`, `χLT +0.671`, `Mb,Rd +34.79 kNm`, `utilisation +0.983`,
		`share α²\n +Q `, `design check +passes\n`, `RC2 .*: met`, `Kudzys.s model .* misses the target .* member`, "self-weight .* is not added", "Kala's imperfect beam",
	} {
		assert.Regexp(t, want, report)
	}
}

// AISC's example F.1-3 prints Mu 266 kip-ft, Cb 1.30, Mn 320 and φMn 288, from rounded properties.
func TestBeamReportInUSUnits(t *testing.T) {
	report := runOK(t, strings.Fields("beam --section W18x50 --steel A992 --length 35ft --permanent 0.45kip/ft --variable 0.75kip/ft "+
		"--restraint mid --curve aisc-360 --gamma-g 1.2 --gamma-q 1.6 --gamma-m 1.111 --units us --method form")...)
	for _, want := range []string{`span 35 ft`, `fy 50 ksi`, `E 29000 ksi`, `0.45 kip/ft`, `MEd +266.4 kip-ft`, `Lb +17.5 ft`, `Mn +3(19|20)\.?\d? kip-ft`} {
		assert.Regexp(t, want, report)
	}
}

func TestBeamJSON(t *testing.T) {
	if testing.Short() {
		t.Skip("draws the default ten million samples")
	}
	object := runJSON[map[string]any](t, strings.Fields(headlineBeam)...)
	for key, want := range map[string]float64{"mcr": 52.65e3, "slenderness": 0.992, "chi": 0.671, "mb_rd": 34.79e3, "utilisation": 0.983, "evaluations": 1e7} {
		assert.InEpsilon(t, want, object[key], 8e-4, key)
	}
	assert.InDelta(t, 8.41e-6, object["pf"], 3*math.Sqrt(8.41e-6/1e7))
	for _, key := range []string{"method", "beta", "seconds", "warnings", "cov", "ci95", "design_point", "alpha"} {
		assert.Contains(t, object, key)
	}
}

func TestBeamVerdicts(t *testing.T) {
	assert.Regexp(t, `RC2 .*: undecided`, runOK(t, strings.Fields(headlineBeam+"--samples 1000")...))
	assert.Equal(t, "not met", beamByFORM(t, headlineBeam+"--target-beta 5").Verdict)
	unsafe := beamByFORM(t, ipe200+"--permanent 30kNm --variable 30kNm --class RC1")
	assert.False(t, unsafe.Passes)
	assert.Negative(t, float64(unsafe.Beta))
	assert.Equal(t, "undecided", beamByFORM(t, "beam --section IPE200 --steel S235 --length 0.6m --variable 200kN@50mm").Verdict, "it fails in shear")
}

func TestBeamLoadsAndSupports(t *testing.T) {
	for line, want := range map[string]float64{
		"--variable 2kN/m":                                       1.5 * 2e3 * 16 / 8,
		"--variable 2kN/m@0m..mid":                               1.5 * 2e3 * 16 * 9 / 128,
		"--variable 8kN":                                         1.5 * 8e3,
		"--variable 9kN@1/3 --variable 9kN@2/3":                  1.5 * 9e3 * 4 / 3,
		"--variable 8kN@25% --variable 8kN@3m":                   1.5 * 8e3,
		"--permanent 9kNm@left --variable 7kNm@right":            1.35 * 9e3,
		"--permanent 9kNm --variable 0kNm":                       1.35 * 9e3,
		"--permanent 3kNm --variable -9kNm":                      1.5*9e3 - 3e3,
		"--variable 2kN --supports cantilever":                   1.5 * 8e3,
		"--variable 2kN --left free --right built-in":            1.5 * 8e3,
		"--variable 3kN/m --supports fixed":                      1.5 * 3e3 * 16 / 12,
		"--variable 3kN/m --supports propped":                    1.5 * 3e3 * 16 / 8,
		"--permanent 5kNm --gamma-g 1,2 --kfi 1.1 --gamma-m 1.1": 1.32 * 5e3,
	} {
		got := beamByFORM(t, "beam --section IPE200 --steel S235 --length 4m "+line)
		assert.InEpsilon(t, want, float64(got.MEd), 1e-9, line)
	}
}

func TestBeamHeightsAndRestraints(t *testing.T) {
	mcr := func(line string) float64 { return float64(beamByFORM(t, line).Mcr) }
	loaded := ipe200 + "--variable 5kN/m "
	assert.InEpsilon(t, mcr(loaded+"--load-height top"), mcr(loaded+"--variable-height 100mm"), 1e-9)
	assert.InEpsilon(t, mcr(loaded), mcr(loaded+"--load-height Top-100mm"), 1e-9)
	assert.Less(t, mcr(loaded+"--load-height top"), mcr(loaded))
	assert.Less(t, mcr(loaded+"--restraint mid:bottom"), mcr(loaded+"--restraint mid:top"))
	assert.Less(t, mcr(loaded+"--restraint mid:lateral=20kN/m:top"), mcr(loaded+"--restraint mid:lateral:top"))

	// A fork at midspan, or both ends fixed out of the plane, halves the effective length.
	twice := "beam --section IPE200 --steel S235 --length 6.04m --variable 12kNm "
	assert.InEpsilon(t, 52.65e3, mcr(twice+"--restraint 3,02m"), 5e-4)
	assert.InEpsilon(t, 52.65e3, mcr(twice+"--left fork:lateral:warping --right fork:warping:lateral"), 5e-4)
}

func TestBeamCurves(t *testing.T) {
	for line, want := range map[string]float64{
		"--section UB610x305x238 --steel S355 --length 6m --variable 900kNm --curve ec3-rolled":                               1910e3,
		"--section IPE330 --steel S235 --length 5.7m --variable 15kN/m --load-height top --curve ec3-rolled":                  92.24e3,
		"--section W18x50 --steel A992 --length 35ft --variable 0.75kip/ft --restraint mid --curve aisc-360":                  320 * 1355.82,
		"--section HEA550 --fy 275MPa --length 5.8m --variable 116kN/m --load-height top --curve ec3-rolled --alpha a --kc 1": 1078.43e3,
		"--section IPE200 --steel S235 --length 3.02m --variable 9kNm --curve eccs --exponent 1":                              1 / (1/51.85e3 + 1/52.65e3),
	} {
		assert.InEpsilon(t, want, float64(beamByFORM(t, "beam "+line).MbRd), 0.005, line)
	}
}

// With a fixed resistance and exact models, the margin is normal and β has a closed form.
func TestBeamStatistics(t *testing.T) {
	got := beamByFORM(t, ipe200+"--permanent 12kNm --model kudzys --statistic Mb:mean=30kNm:sd=0kNm --statistic thetaR:cov=0 "+
		"--statistic thetaG:sd=0 --statistic G:normal:bias=1.25:cov=20%")
	assert.InDelta(t, (30.0-15)/3, float64(got.Beta), 1e-6)
	assert.Equal(t, "kudzys", got.Model)
}

// IPE 200 carries this load at a utilisation of 0.983 and β = 4.3, so only a higher target needs IPE 220.
func TestBeamDesign(t *testing.T) {
	const line = "beam --design IPE --steel S235 --length 3.02m --permanent 12kNm --variable 12kNm --target-beta 4.7 --method form"
	found := runJSON[struct {
		ByCode        beamResult `json:"by_code"`
		ByReliability beamResult `json:"by_reliability"`
	}](t, strings.Fields(line)...)
	assert.Equal(t, "IPE 200", found.ByCode.Section)
	assert.Equal(t, "not met", found.ByCode.Verdict)
	assert.Equal(t, "IPE 220", found.ByReliability.Section)

	assert.Regexp(t, `by the check +none\n +by reliability +none`, runOK(t, strings.Fields(line+" --variable 9000kNm")...))
	assert.Contains(t, runFails(t, strings.Fields(line+" --section IPE200")...), "give none")
	assert.Contains(t, runFails(t, strings.Fields(line+" --statistic fy:mean=300MPa")...), "give bias and cov")
}

func TestBeamFaults(t *testing.T) {
	for line, want := range map[string]string{
		"beam":                               "needs --section",
		"beam --section IPE200 --length 3m":  "needs --steel or --fy",
		"beam --section IPE200 --steel S235": "needs --length",
		ipe200:                               "needs --permanent or --variable",
		ipe200 + "--variable 0kNm":           "no load",
	} {
		assert.Contains(t, runFails(t, strings.Fields(line)...), want, line)
	}
	for line, want := range map[string]string{
		"--section IPE205":                           "IPE 200, IPE 220",
		"--length -3m":                               "-3 m",
		"--length 3":                                 "has no unit",
		"--length 3020m":                             "did you mean 3020 mm?",
		"--permanent 12":                             "give a moment in kNm or kip-ft",
		"--variable 5kN@9m":                          "variable load: point load 1",
		"--variable 5kN@1":                           "has no unit",
		"--variable 5kNm@1m":                         "@left or @right",
		"--variable 5kN/m@1m":                        "1m..3m",
		"--variable 5kN/m@0m..0m":                    "must end after it starts",
		"--load-height roof":                         "is no height",
		"--restraint 1m:top:bottom":                  "one height",
		"--restraint 1m:lateral=0kN/m":               "must be positive",
		"--restraint 1m:top:twist":                   "add :lateral",
		"--left fork:stiff":                          "is no fixity",
		"--right free":                               "mechanism",
		"--supports fixed --left fork":               "not both",
		"--curve ec3-roled":                          `did you mean "ec3-rolled"`,
		"--kc 0.9":                                   "--curve ec3-rolled",
		"--gamma-m 0":                                "between 0.1 and 10",
		"--gamma-q nan":                              "not a number",
		"--class RC1 --target-beta 3":                "not both",
		"--model kala --self-weight":                 "does not hold",
		"--statistic Fy:cov=0.1":                     `did you mean "fy"`,
		"--statistic fy":                             "changes nothing",
		"--statistic fy:mean=280":                    "has no unit",
		"--statistic fy:bias=280":                    "times the nominal value",
		"--statistic fy:cov=-1":                      "standard deviation",
		"--statistic fy:cov=0.1:sd=1MPa":             "one of sd and cov",
		"--statistic e0:cov=0.1":                     "give sd",
		"--statistic Q:gumble":                       "gumbel",
		"--statistic Q:cov=0.3 --statistic Q:normal": "twice",
	} {
		assert.Contains(t, runFails(t, strings.Fields(headlineBeam+line)...), want, line)
	}
}
