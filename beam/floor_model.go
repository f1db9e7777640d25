package beam

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// FloorMode is a way in which a [Floor] can fail.
type FloorMode int

// The modes. The first two are ultimate limit states, and the last is one of serviceability.
const (
	FloorBending FloorMode = iota
	FloorShear
	FloorDeflection
)

// FloorModes lists the modes in order.
func FloorModes() []FloorMode { return []FloorMode{FloorBending, FloorShear, FloorDeflection} }

func (m FloorMode) valid() bool { return FloorBending <= m && m <= FloorDeflection }

// String returns "bending", "shear" or "deflection".
func (m FloorMode) String() string {
	if !m.valid() {
		return fmt.Sprintf("FloorMode(%d)", int(m))
	}
	return [...]string{"bending", "shear", "deflection"}[m]
}

var floorModes = words.NewChoices("mode", "bending shear deflection", FloorModes()...)

// ParseFloorMode reads what [FloorMode.String] writes.
func ParseFloorMode(text string) (FloorMode, error) { return floorModes.Parse(text) }

// TargetBeta returns the least reliability index for 50 years. For deflection it is the 1.5 that
// EN 1990 Table C2 gives for irreversible serviceability limit states in RC2, the only class it covers.
func (m FloorMode) TargetBeta(class reliability.Class) float64 {
	if m == FloorDeflection {
		return 1.5
	}
	return class.Beta()
}

// Model returns the reliability problem of one mode in 50 years. With w = G + Q, the margins are
//
//	bending      thetaR W fy − w L²/8                          N·m
//	shear        thetaR Av (h tw)/(h tw)nominal fy/√3 − w L/2   N
//	deflection   L/SpanRatio − 5 w L⁴/(384 E A iy²)             m
//
// These are eqs. 7, 13 and 19 of Sule et al., less the partial factors and the √3 that eq. 7 takes
// from shear by mistake. Where Factored is set, w is the design load and fy is divided by gammaM.
// Shear is refused for a web so slender that it may buckle first. Its Diagnostics are those of [Floor.Check].
func (f Floor) Model(mode FloorMode) (reliability.Model, error) {
	s, inputs, err := f.inputs(mode)
	if err != nil {
		return reliability.Model{}, err
	}
	load := s.load(mode)
	if load == "" {
		return reliability.Model{}, diag.Errorf(diag.ErrInvalid, "load", "no load counts towards %v: give a variable one", mode)
	}
	strength := "thetaR*fy"
	if s.Factored {
		strength += "/gammaM"
	}
	margin := "W*" + strength + " - w*L^2/8"
	switch mode {
	case FloorShear:
		if s.web().Buckles {
			return reliability.Model{}, diag.Errorf(diag.ErrUnsupported, "section", "the web may buckle in shear, and the margin is that of yielding")
		}
		margin = literal(s.ShearArea/(s.Section.H*s.Section.Tw*math.Sqrt(3))) + "*h*tw*" + strength + " - w*L/2"
	case FloorDeflection:
		margin = "L/" + literal(s.SpanRatio) + " - 5/384*w*L^4/(E*A*iy^2)"
	}
	design, err := f.Check()
	if err != nil {
		return reliability.Model{}, err
	}
	return compile(inputs, map[string]string{"w": load}, margin, s.modelAssumptions(), design.Diagnostics)
}

// Inputs lists the random variables of a mode's [Floor.Model] in order, with the Statistics applied.
//
//	W, h, tw, A, iy   normal, unbiased, with a COV of 0.05 for W and 0.03 for the rest
//	E                 lognormal, unbiased, COV 0.03
//	fy                lognormal, COV 0.07, with the nominal value as its 5 % fractile
//	thetaR            normal, mean 1, COV 0.05
//	L, gammaM         constant; gammaM only where Factored is set
//	G, Q              loads.Permanent and loads.Variable; a load that is zero is left out
//
// The scatter of the section and the steel is from Table 1 of Sule et al., and thetaR from Kudzys.
func (f Floor) Inputs(mode FloorMode) ([]Input, error) {
	_, inputs, err := f.inputs(mode)
	return inputs, err
}

func (f Floor) inputs(mode FloorMode) (floorSpan, []Input, error) {
	if !mode.valid() {
		return floorSpan{}, nil, diag.Errorf(diag.ErrInvalid, "mode", "a floor beam has no failure mode %d", int(mode))
	}
	s, err := f.span()
	if err != nil {
		return floorSpan{}, nil, err
	}
	if s.Proportional && s.Variable == 0 {
		return floorSpan{}, nil, diag.Errorf(diag.ErrInvalid, "variable load", "the permanent load cannot be a multiple of a variable load of zero")
	}
	all := s.allInputs()
	if err := override("floor", f.Statistics, all); err != nil {
		return floorSpan{}, nil, err
	}
	used := strings.Fields([...]string{"W fy thetaR gammaM L G Q", "h tw fy thetaR gammaM L G Q", "A iy E L G Q"}[mode])
	return s, slices.DeleteFunc(all, func(in Input) bool {
		return !slices.Contains(used, in.Name) || in.Nominal == 0 || in.Name == "G" && !s.countsPermanent(mode)
	}), nil
}

// allInputs lists the variables of every mode, and so the names that Statistics may hold.
func (s floorSpan) allInputs() []Input {
	dimension := dist.NewNormal(1, 0.03)
	inputs := []Input{
		{Name: "W", Meaning: "section modulus", Nominal: s.modulus, Kind: unit.SectionModulus, Ratio: dist.NewNormal(1, 0.05)},
		{Name: "h", Meaning: "depth", Nominal: s.Section.H, Kind: unit.Length, Ratio: dimension},
		{Name: "tw", Meaning: "web thickness", Nominal: s.Section.Tw, Kind: unit.Length, Ratio: dimension},
		{Name: "A", Meaning: "area", Nominal: s.properties.A, Kind: unit.Area, Ratio: dimension},
		{Name: "iy", Meaning: "radius of gyration", Nominal: s.properties.RadiusY, Kind: unit.Length, Ratio: dimension},
		{Name: "E", Meaning: "modulus of elasticity", Nominal: s.steel.E, Kind: unit.Stress, Ratio: dist.NewLognormal(1, 0.03)},
		{Name: "fy", Meaning: "yield stress", Nominal: s.steel.Fy, Kind: unit.Stress, Ratio: dist.LognormalFamily.ByFractile(1, 0.05, 0.07)},
		{Name: "thetaR", Meaning: "model uncertainty of the resistance", Nominal: 1, Ratio: dist.NewNormal(1, 0.05)},
		{Name: "L", Meaning: "span", Nominal: s.Length, Kind: unit.Length, Ratio: dist.NewConstant(1)},
	}
	if s.Factored {
		inputs = append(inputs, Input{Name: "gammaM", Meaning: "partial factor on the resistance", Nominal: s.Factors.GammaM, Ratio: dist.NewConstant(1)})
	}
	if !s.Proportional {
		inputs = append(inputs, Input{Name: "G", Meaning: "permanent load", Nominal: s.Permanent, Kind: unit.LineLoad, Ratio: loads.Permanent(1)})
	}
	return append(inputs, Input{Name: "Q", Meaning: "variable load, 50-year maximum", Nominal: s.Variable, Kind: unit.LineLoad, Ratio: loads.Variable(1)})
}

func (s floorSpan) countsPermanent(mode FloorMode) bool {
	return s.Permanent > 0 && (mode != FloorDeflection || !s.VariableDeflection)
}

// load returns the formula of w, which is empty when there is none.
func (s floorSpan) load(mode FloorMode) string {
	onPermanent, onVariable := 1.0, 1.0
	if s.Factored {
		onPermanent, onVariable = s.Factors.KFI*s.Factors.GammaG, s.Factors.KFI*s.Factors.GammaQ
	}
	var terms []string
	switch {
	case !s.countsPermanent(mode):
	case s.Proportional:
		onVariable += onPermanent * s.Permanent / s.Variable
	default:
		terms = append(terms, literal(onPermanent)+"*G")
	}
	if s.Variable > 0 {
		terms = append(terms, literal(onVariable)+"*Q")
	}
	return strings.Join(terms, " + ")
}

func (s floorSpan) modelAssumptions() []string {
	var notes []string
	if s.Factored {
		notes = append(notes, "The partial factors are inside the limit state, so β is not comparable with the targets of EN 1990.")
	}
	notes = append(notes,
		"Unless replaced, the scatter of the section and the steel is that of Sule et al., with the nominal fy as a 5 % fractile.",
		"Unless replaced, the permanent load is normal (mean Gk, sd 0.1 Gk) and the variable load a Gumbel 50-year maximum (mean 0.6 Qk, sd 0.21 Qk).")
	return append(notes, "The variables are independent, and pf is notional: it compares designs under these assumptions.")
}
