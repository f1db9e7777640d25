package ltb

import "math"

// EC3Of2022 is EN 1993-1-1:2022, 8.3.2.3, for doubly symmetric I-sections of class 1 to 3 between forks:
//
//	Φ = (1 + fM ((λ/λz)² α (λz − 0.2) + λ²))/2,  χ = fM/(Φ + √(Φ² − fM λ²)) ≤ 1
//
// λz is the slenderness for flexural buckling about z over the member's Length. A monosymmetric
// section, a cantilever and a segment with a partial restraint take [EC3General].
// It is provisional: it was read in transcriptions of a draft, and not in the standard.
//
// Its steps are "lambda z", "alpha", "fM" and "Phi".
type EC3Of2022 struct{}

// Resistance implements [Curve].
func (EC3Of2022) Resistance(m Member) (Resistance, error) {
	if m.symmetric("") != nil || m.Diagram.ungraded || m.Length == 0 {
		r, err := EC3General{}.Resistance(m)
		r.Method = "EN 1993-1-1:2022 8.3.2.3, general curve"
		return r, err
	}
	s, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	r.Method = "EN 1993-1-1:2022 8.3.2.3"
	slope, most := 0.16, 0.49
	switch thin := m.Section.Tf <= 0.04*(1+rounding); {
	case m.Section.Welded && thin:
		slope, most = 0.21, 0.64
	case m.Section.Welded:
		slope, most = 0.25, 0.76
	case thin && m.Section.H > (1.2+rounding)*m.Section.B:
		slope, most = 0.12, 0.34
	}
	alpha, fM := min(slope*math.Sqrt(s.WelY/s.WelZ), most), m.Diagram.fM()
	lambdaZ, square := math.Sqrt(s.A*m.Fy/s.eulerLoad(m.Length)), r.Slenderness*r.Slenderness
	phi := (1 + fM*square*(1+alpha*max(0, lambdaZ-0.2)/(lambdaZ*lambdaZ))) / 2
	r.Steps = []Step{{"lambda z", lambdaZ, 0}, {"alpha", alpha, 0}, {"fM", fM, 0}, {"Phi", phi, 0}}
	return r.reduced(min(1, fM/(phi+math.Sqrt(max(0, phi*phi-fM*square)))))
}
