package beam

import (
	"fmt"
	"strconv"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
)

// ResistanceModel is the way that the random resistance of a beam is found.
type ResistanceModel int

const (
	// Auto is Kala where that holds, and Kudzys for every other beam. The first of the model's Assumptions says why.
	Auto ResistanceModel = iota
	// Kala is the elastic-plastic capacity of a bowed beam with random dimensions and material, as
	// in [ltb.Kala] (Kala eqs. 8 to 12 and Table 2). It holds for a doubly symmetric section of
	// class 1 or 2 under uniform moment between forks, and does not depend on the beam's Curve.
	// It leaves out residual stresses and model uncertainty.
	Kala
	// KalaQuartic is Kala with eq. 11 read as α = (1 + λ⁴)⁻⁴, in place of the printed (1 + λ)⁻⁴.
	KalaQuartic
	// Kudzys takes the resistance of the beam's Curve as the 5 % fractile of a normal variable,
	// and puts a factor for model uncertainty on it and on each load (Kudzys eqs. 10, 12 and 13,
	// and section 5.1). It holds for any beam.
	Kudzys
)

// String returns "auto", "kala", "kala-quartic" or "kudzys".
func (m ResistanceModel) String() string {
	if m < Auto || m > Kudzys {
		return fmt.Sprintf("ResistanceModel(%d)", int(m))
	}
	return [...]string{"auto", "kala", "kala-quartic", "kudzys"}[m]
}

var resistanceModels = words.NewChoices("model", "auto kala kala-quartic kudzys", Auto, Kala, KalaQuartic, Kudzys)

// ParseResistanceModel reads what [ResistanceModel.String] writes.
func ParseResistanceModel(text string) (ResistanceModel, error) { return resistanceModels.Parse(text) }

func (s span) chooseModel(c Check) (ResistanceModel, string, error) {
	const kudzys = "The resistance is Kudzys's, the buckling curve with model uncertainty"
	obstacle := s.kalaObstacle(c)
	switch model := s.ResistanceModel; {
	case model < Auto || model > Kudzys:
		return 0, "", diag.Errorf(diag.ErrInvalid, "model", "there is no resistance model %d", int(model))
	case model == Kudzys:
		return Kudzys, kudzys + ", as asked.", nil
	case obstacle == "":
		return max(model, Kala), "The resistance is Kala's imperfect beam, which holds for a doubly symmetric section of class 1 or 2 under uniform moment between forks.", nil
	case model == Auto:
		return Kudzys, kudzys + ", since Kala's imperfect beam does not hold: " + obstacle + ".", nil
	}
	return 0, "", diag.Errorf(diag.ErrUnsupported, "model", "the imperfect beam of Kala does not hold: %s; Kudzys's model does", obstacle)
}

func (s span) kalaObstacle(c Check) string {
	switch {
	case !s.Section.DoublySymmetric():
		return "the flanges are unequal"
	case c.Class > 2:
		return fmt.Sprintf("the section is of class %d", c.Class)
	case len(s.Restraints) > 0:
		return "the beam has restraints"
	case !s.betweenForks():
		return "the ends are not plain forks"
	case s.SelfWeight:
		return "the self-weight makes the moment vary along the span"
	case !s.uniformMoment():
		return "the moment varies along the span"
	}
	return ""
}

// definitions returns the formulas of the resistance, which is named R.
func (p problem) definitions() map[string]string {
	if p.model == Kudzys {
		return map[string]string{"R": "thetaR * Mb"}
	}
	share := ltb.Kala{Quartic: p.model == KalaQuartic}.PlasticShare(p.slenderness)
	// A search for the failure of a lightly loaded beam steps as far as negative dimensions. The abs
	// under each root acts only there, and with the sign kept in Mcr gives a negative resistance, not NaN.
	define := map[string]string{
		"L":    literal(p.Length),
		"web":  "tw",
		"hw":   "h - 2*tf",
		"Iy":   "(b*h^3 - (b - web)*hw^3)/12",
		"Iz":   "(2*tf*b^3 + hw*web^3)/12",
		"Wpl":  "b*tf*(h - tf) + web*hw^2/4",
		"It":   "2/3*b*tf^3 + hw*web^3/3",
		"Wy":   "2*Iy/h",
		"Pz":   "pi^2/L^2*E*Iz",
		"arm2": "(h - tf)^2/4 + E*It/((2 + 2*nu)*Pz)",
		"Mcr":  "Pz*arm2/sqrt(abs(arm2))",
		"My":   "fy*Wy",
		// The moment at first yield is 2 My Mcr/D, the smaller root of eq. 8, with the discriminant as a
		// sum of terms that are never negative. Mbow is Pz |e0| Wy/Wz, from which Iz cancels.
		"Mbow": "pi^2/(2*L^2)*E*abs(e0)*Wy*b",
		"D":    "My + Mcr + Mbow + sqrt(abs((Mcr - My)^2 + Mbow*(Mbow + 2*(My + Mcr))))",
		"R":    fmt.Sprintf("2*fy*Mcr*(Wy + %s*(Wpl - Wy))/D", literal(share)),
	}
	if p.Statistics["tw"] == nil {
		// The web's heavy-tailed cubic falls below zero at 8σ and passes twice the nominal value at 7σ. Farther
		// out it would make a lightly loaded beam fail through a negative modulus or torsion constant.
		// The clamp is written with abs, because min and max would keep the whole formula from being fused.
		define["web"] = fmt.Sprintf("(abs(tw) - abs(tw - %[1]s) + %[1]s)/2", literal(2*p.Section.Tw))
	}
	if p.Section.R > 0 {
		addFillets(define)
	}
	return define
}

// addFillets follows sections.Section.Properties.
func addFillets(define map[string]string) {
	define["Af"] = "(1 - pi/4)*r^2"
	define["cf"] = "(10 - 3*pi)/(12 - 3*pi)*r"
	define["If"] = "(1 - 5*pi/16)*r^4 - Af*cf^2"
	define["a1"] = "-0.042 + ((0.2204*web + 0.1355*r)*tf - (0.0865*r + 0.0725*web)*web)/tf^2"
	define["D1"] = "((tf + r)^2 + web*(r + web/4))/(2*r + tf)"
	define["Iy"] += " + 4*(If + Af*(hw/2 - cf)^2)"
	define["Iz"] += " + 4*(If + Af*(web/2 + cf)^2)"
	define["Wpl"] += " + 4*Af*(hw/2 - cf)"
	define["It"] += " + 2*a1*D1^4 - 0.42*tf^4"
}

// literal writes a number for a formula, without loss.
func literal(x float64) string { return "(" + strconv.FormatFloat(x, 'g', -1, 64) + ")" }
