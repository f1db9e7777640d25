package report

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// stepFormulas explain the intermediate values of the curves.
var stepFormulas = map[string][2]string{
	"alpha":            {"αLT", "imperfection factor"},
	"Phi":              {"ΦLT", "(1 + αLT (λLT − 0.2) + λLT²)/2"},
	"chi before f":     {"χLT before f", "1/(ΦLT + √(ΦLT² − β λLT²)), at most 1 and 1/λLT²"},
	"kc":               {"kc", "correction for the moment gradient"},
	"f":                {"f", "1 − (1 − kc)(1 − 2 (λLT − 0.8)²)/2, at most 1"},
	"Lb":               {"Lb", "unbraced length"},
	"Cb":               {"Cb", "factor for the moment gradient"},
	"Lp":               {"Lp", "1.76 √(Iz/A) √(E/fy)"},
	"Lr":               {"Lr", "length at which the critical uniform moment is Mr"},
	"Mp":               {"Mp", "Wpl,y fy"},
	"Mr":               {"Mr", "moment at first yield, with residual stress"},
	"Mn":               {"Mn", "Cb (Mp − (Mp − Mr)(Lb − Lp)/(Lr − Lp)) up to Lr, then elastic; at most Mp"},
	"Mn of the flange": {"Mn of the flange", "local buckling, which governs if it is the smaller"},
}

func (r Beam) writeCheck(w io.Writer) {
	c := r.Assessment.Check
	fmt.Fprintf(w, "\nDesign check by %s\n", c.Method)
	var table columns
	table.add("MEd", r.Units.show(c.MEd, unit.Moment), r.combination())
	table.add("Mcr", r.Units.show(c.Mcr, unit.Moment), r.mcrSource())
	modulus := "Wpl,y"
	if c.Modulus != r.properties().WplY {
		modulus = "Wel,y"
	}
	table.add("Wy", r.Units.show(c.Modulus, unit.SectionModulus), fmt.Sprintf("%s; Wy fy = %s", modulus, r.Units.show(c.Modulus*c.Steel.Fy, unit.Moment)))
	table.add("slenderness λLT", formatFixed(c.Slenderness, 3), "√(Wy fy/Mcr)")
	_, rolled := r.Beam.Curve.(ltb.EC3Rolled)
	for _, step := range c.Steps {
		name, formula := step.Name, ""
		if known, ok := stepFormulas[name]; ok {
			name, formula = known[0], known[1]
		}
		if rolled && step.Name == "Phi" {
			formula = "(1 + αLT (λLT − λLT,0) + β λLT²)/2"
		}
		table.add(name, r.Units.stepValue(step), formula)
	}
	table.add("χLT", formatFixed(c.Chi, 3), chiFormula(r.Beam.Curve))
	table.add("Mb,Rd", r.Units.show(c.MbRd, unit.Moment), fmt.Sprintf("χLT Wy fy/γM, with γM = %.4g", c.GammaM))
	table.add("utilisation", formatUtilisation(c.Utilisation), "MEd/Mb,Rd")
	if v := c.Shear; v.VEd > 1e-6*v.VplRd {
		symbol, source := "Vpl,Rd", "Av fy/(√3 γM), with Av = "+r.Units.show(r.properties().Av, unit.Area)+" (EN 1993-1-1 6.2.6)"
		switch {
		case strings.HasPrefix(v.Clause, "AISC"):
			symbol, source = "φVn", "φ 0.6 fy h tw Cv1 ("+v.Clause+")"
		case v.VRd < v.VplRd:
			table.add(symbol, r.Units.show(v.VplRd, unit.Force), source)
			symbol, source = "Vb,Rd", "χw hw tw fyw/(√3 γM), for shear buckling ("+v.Clause+")"
		}
		table.add(symbol, r.Units.show(v.VRd, unit.Force), source)
		table.add("shear", formatUtilisation(v.Utilisation), "VEd/"+symbol+", with VEd = "+r.Units.show(v.VEd, unit.Force))
		if v.Interaction > 0 {
			table.add("shear and moment", formatUtilisation(v.Interaction), "M/MV,Rd where V exceeds "+symbol+"/2 (6.2.8)")
		}
	}
	table.write(w)
}

func (r Beam) combination() string {
	c := r.Assessment.Check
	g, q := fmt.Sprintf("%.4g × %s", c.GammaG, r.Units.show(c.Permanent, unit.Moment)), fmt.Sprintf("%.4g × %s", c.GammaQ, r.Units.show(c.Variable, unit.Moment))
	switch {
	case c.Variable == 0:
		return g + ", permanent alone"
	case c.Permanent == 0:
		return q + ", variable alone"
	case c.GammaQ == 0:
		return g + ", permanent alone, which is worse than with the variable load"
	case math.Abs(c.GammaG*c.Permanent+c.GammaQ*c.Variable-c.MEd) < 1e-6*c.MEd:
		return g + " + " + q
	}
	return fmt.Sprintf("largest moment under %.4g Gk + %.4g Qk; alone they reach %s and %s",
		c.GammaG, c.GammaQ, r.Units.show(c.Permanent, unit.Moment), r.Units.show(c.Variable, unit.Moment))
}

func (r Beam) mcrSource() string {
	switch {
	case !r.Assessment.Check.ClosedForm:
		return "largest moment at buckling, by finite elements"
	case r.properties().Zj != 0:
		return "Pz (√(Iw/Iz + G It/Pz + zj²) ± zj), with Pz = π² E Iz/L², + when sagging"
	}
	pz := math.Pi * math.Pi * r.Assessment.Check.Steel.E * r.properties().Iz / (r.Beam.Length * r.Beam.Length)
	return "Pz √(Iw/Iz + G It/Pz), with Pz = π² E Iz/L² = " + r.Units.show(pz, unit.Force)
}

func chiFormula(curve ltb.Curve) string {
	switch curve.(type) {
	case ltb.EC3General:
		return "1/(ΦLT + √(ΦLT² − λLT²)), at most 1"
	case ltb.EC3Rolled:
		return "divided by f, at most 1 and 1/λLT²"
	case ltb.ECCS:
		return "(1 + λLT^2n)^(−1/n)"
	}
	return "nominal resistance over Wy fy"
}

func (u Units) stepValue(step ltb.Step) string {
	if step.Kind == unit.Length && step.Value >= 0.1 {
		return u.along(step.Value)
	}
	return u.show(step.Value, step.Kind)
}
