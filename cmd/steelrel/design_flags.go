package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/report"
)

// curveFlags choose the buckling curve. Its national parameters are flags of their own.
type curveFlags struct{ name string }

var curveParameters = [][2]string{
	{"alpha", "ec3 curves: a, b, c, d or the imperfection factor `X`"},
	{"plateau", "ec3-rolled: λLT,0 as `X` (default 0.4)"},
	{"curve-beta", "ec3-rolled: β as `X` (default 0.75)"},
	{"kc", "ec3-rolled: kc as `X`, where 1 leaves f out (default Table 6.6)"},
	{"exponent", "eccs: n as `X` (default 2.5, or 2 when welded)"},
	{"cb", "aisc curves: Cb as `X` (default from the moments)"},
	{"residual-stress", "aisc-1986: Fr, a `STRESS`"},
	{"bow", "kala curve: the bow, a `LENGTH` (default L/1000)"},
}

func (f *curveFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.name, "curve", "ec3-general", "buckling `CURVE`: "+strings.Join(ltb.CurveNames(), ", "))
	for _, p := range curveParameters {
		cmd.Flags().String(p[0], "", p[1])
	}
}

func (f *curveFlags) curve(cmd *cobra.Command) (ltb.Curve, error) {
	text := f.name
	curve, err := ltb.ParseCurve(text)
	if err != nil {
		return nil, flagError("curve", err)
	}
	for _, p := range curveParameters {
		if flag := cmd.Flags().Lookup(p[0]); flag.Changed {
			parameter := ":" + strings.TrimPrefix(p[0], "curve-") + "=" + flag.Value.String()
			text += parameter
			if curve, err = ltb.ParseCurve(text); errors.Is(err, diag.ErrUnsupported) {
				takers := slices.DeleteFunc(ltb.CurveNames(), func(name string) bool {
					_, err := ltb.ParseCurve(name + parameter)
					return errors.Is(err, diag.ErrUnsupported)
				})
				return nil, usagef("--%s does not apply to this curve; it does to --curve %s", p[0], strings.Join(takers, " and "))
			} else if err != nil {
				return nil, flagError(p[0], err)
			}
		}
	}
	return curve, nil
}

// factorFlags are the partial factors.
type factorFlags struct{ loads.Factors }

func (f *factorFlags) register(cmd *cobra.Command) {
	factor := ratioWithin(0.1, 10)
	parsedVar(cmd, &f.GammaG, factor, "gamma-g", "partial factor `X` on the permanent load (default 1.35)")
	parsedVar(cmd, &f.GammaGInf, factor, "gamma-g-inf", "partial factor `X` on a favourable permanent load (default 1)")
	parsedVar(cmd, &f.GammaQ, factor, "gamma-q", "partial factor `X` on the variable load (default 1.5)")
	parsedVar(cmd, &f.GammaM, factor, "gamma-m", "partial factor `X` on the resistance (default 1)")
	parsedVar(cmd, &f.KFI, factor, "kfi", "multiplier `X` of the load factors: 0.9 for RC1, 1.1 for RC3 (default 1)")
}

// targetFlags are the reliability to reach.
type targetFlags struct{ report.Target }

func (t *targetFlags) register(cmd *cobra.Command) {
	parsedVar(cmd, &t.Class, reliability.ParseClass, "class", "reliability `CLASS` of EN 1990: RC1, RC2 or RC3 (default RC2)")
	parsedVar(cmd, &t.Beta, ratioWithin(0.1, 10), "target-beta", "reliability index `X` to reach in 50 years, in place of a class")
}

func (t *targetFlags) check() error {
	if t.Class != 0 && t.Beta != 0 {
		return usagef("give --class or --target-beta, not both")
	}
	return nil
}

// statisticVar adds --statistic, for beam.ParseStatistics.
func statisticVar(cmd *cobra.Command, dst *[]string) {
	cmd.Flags().StringArrayVar(dst, "statistic", nil, "replace a variable's statistics: a `SPEC` such as fy:lognormal:bias=1.15:cov=0.07")
}
