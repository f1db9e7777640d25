package report

import (
	"cmp"
	"context"
	"io"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/strictjson"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// ReadJSON reads an input, such as a [BeamInput]. It refuses an unknown key and a repeated one,
// either of which [encoding/json] would let drop a load in silence.
func ReadJSON[T any](r io.Reader) (input T, err error) {
	data, err := io.ReadAll(r)
	if err == nil {
		err = strictjson.Unmarshal(data, &input)
	}
	return input, err
}

// CommonInput holds what a [BeamInput] and a [FloorInput] share.
// Their keys are the command's flags, with underscores for hyphens, and take the same text.
type CommonInput struct {
	beam.SectionInput
	beam.SteelInput
	beam.FactorsInput
	SelfWeight bool `json:"self_weight,omitempty"`

	// Statistics are read by [beam.ParseStatistics].
	Statistics []string `json:"statistic,omitempty"`
	// Class is "RC1", "RC2" or "RC3", or else TargetBeta is the index to reach. Neither means RC2.
	Class      string  `json:"class,omitempty"`
	TargetBeta float64 `json:"target_beta,omitempty"`
	SolverInput
}

func (in CommonInput) target() (t Target, err error) {
	switch t.Beta = in.TargetBeta; {
	case t.Beta != 0 && in.Class != "":
		return Target{}, diag.Errorf(diag.ErrInvalid, "class", "give class or target_beta, not both")
	case t.Beta != 0 && !(t.Beta >= 0.1 && t.Beta <= 10):
		return Target{}, diag.Errorf(diag.ErrInvalid, "target_beta", "target_beta is %g, but must lie between 0.1 and 10", t.Beta)
	}
	t.Class, err = words.Field("class", in.Class, reliability.ParseClass)
	return t, err
}

// BeamInput is the input of "steelrel beam".
type BeamInput struct {
	CommonInput
	beam.SpanInput
	// Permanent and Variable are read by [beam.Span.ParseLoad].
	Permanent []string `json:"permanent,omitempty"`
	Variable  []string `json:"variable,omitempty"`
	// LoadHeight is read by [beam.ParseHeight], and holds for an action that has no height of its own.
	// Empty means the shear centre, which flatters a beam that is loaded on top.
	LoadHeight      string `json:"load_height,omitempty"`
	PermanentHeight string `json:"permanent_height,omitempty"`
	VariableHeight  string `json:"variable_height,omitempty"`
	// Curve is read by [ltb.ParseCurve], and Model by [beam.ParseResistanceModel].
	Curve string `json:"curve,omitempty"`
	Model string `json:"model,omitempty"`
}

// Beam reads the input.
func (in BeamInput) Beam() (beam.Beam, error) {
	section, sectionErr := in.ISection()
	grade, gradeErr := in.Grade()
	span, spanErr := in.Span()
	_, heightErr := words.Field("load_height", in.LoadHeight, beam.ParseHeight)
	permanent, permanentErr := parseLoad(span, "permanent", cmp.Or(in.PermanentHeight, in.LoadHeight), in.Permanent)
	variable, variableErr := parseLoad(span, "variable", cmp.Or(in.VariableHeight, in.LoadHeight), in.Variable)
	curve, curveErr := words.Field("curve", in.Curve, ltb.ParseCurve)
	model, modelErr := words.Field("model", in.Model, beam.ParseResistanceModel)
	if err := cmp.Or(sectionErr, gradeErr, spanErr, heightErr, permanentErr, variableErr, curveErr, modelErr); err != nil {
		return beam.Beam{}, err
	}
	b := beam.Beam{
		Section: section, Grade: grade, Length: span.Length, Left: span.Left, Right: span.Right, Restraints: span.Restraints,
		Permanent: permanent, Variable: variable, SelfWeight: in.SelfWeight, Curve: curve, Factors: in.Factors(), ResistanceModel: model,
	}
	if len(in.Statistics) == 0 {
		return b, nil
	}
	defaults, err := b.Inputs()
	if err != nil {
		return beam.Beam{}, err
	}
	b.Statistics, err = beam.ParseStatistics(defaults, in.Statistics...)
	return b, words.InField("statistic", err)
}

func parseLoad(span beam.Span, key, heightText string, parts []string) (beam.Load, error) {
	height, heightErr := words.Field(key+"_height", heightText, beam.ParseHeight)
	load, err := span.ParseLoad(height, parts...)
	return load, cmp.Or(heightErr, words.InField(key, err))
}

// Assess reads the input and calls [AssessBeam].
func (in BeamInput) Assess(ctx context.Context) (Beam, error) {
	b, beamErr := in.Beam()
	target, targetErr := in.target()
	solver, solverErr := in.Solver()
	if err := cmp.Or(beamErr, targetErr, solverErr); err != nil {
		return Beam{}, err
	}
	r, err := AssessBeam(ctx, b, solver)
	r.Target = target
	return r, err
}

// FloorInput is the input of "steelrel floor".
type FloorInput struct {
	CommonInput
	Length string `json:"length"`
	// Permanent and Variable are line loads, such as "15kN/m", which add up.
	Permanent []string `json:"permanent,omitempty"`
	Variable  []string `json:"variable,omitempty"`
	// DeflectionLimit is read by [beam.ParseDeflectionLimit]. Empty means L/350.
	DeflectionLimit    string `json:"deflection_limit,omitempty"`
	VariableDeflection bool   `json:"variable_deflection,omitempty"`
}

// Floor reads the input.
func (in FloorInput) Floor() (beam.Floor, error) {
	section, sectionErr := in.ISection()
	grade, gradeErr := in.Grade()
	span, spanErr := beam.SpanInput{Length: in.Length}.Span()
	permanent, permanentErr := sumLineLoads("permanent", in.Permanent)
	variable, variableErr := sumLineLoads("variable", in.Variable)
	ratio, ratioErr := words.Field("deflection_limit", in.DeflectionLimit, beam.ParseDeflectionLimit)
	if err := cmp.Or(sectionErr, gradeErr, spanErr, permanentErr, variableErr, ratioErr); err != nil {
		return beam.Floor{}, err
	}
	f := beam.Floor{Section: section, Grade: grade, Length: span.Length, Permanent: permanent, Variable: variable,
		SelfWeight: in.SelfWeight, SpanRatio: ratio, VariableDeflection: in.VariableDeflection, Factors: in.Factors()}
	defaults, err := f.InputsOf(beam.FloorModes()...)
	if err != nil {
		return beam.Floor{}, err
	}
	f.Statistics, err = beam.ParseStatistics(defaults, in.Statistics...)
	return f, words.InField("statistic", err)
}

func sumLineLoads(key string, parts []string) (sum float64, err error) {
	for _, text := range parts {
		load, err := unit.LineLoad.Parse(text)
		if err != nil {
			return 0, words.InField(key, err)
		}
		sum += load
	}
	return sum, nil
}

// Assess reads the input and calls [AssessFloor] for every mode. An empty Method means "form".
func (in FloorInput) Assess(ctx context.Context) (Floor, error) {
	in.Method = cmp.Or(in.Method, "form")
	f, floorErr := in.Floor()
	target, targetErr := in.target()
	solver, solverErr := in.Solver()
	if err := cmp.Or(floorErr, targetErr, solverErr); err != nil {
		return Floor{}, err
	}
	r, err := AssessFloor(ctx, f, solver)
	r.Target = target
	return r, err
}
