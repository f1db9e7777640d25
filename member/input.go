package member

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
)

// Input is a [Member] in the words of the command's flags. Its JSON keys are the flags' names, with
// underscores for hyphens, and [Input.Set] takes a flag or a schedule's cell by that name.
//
// Loads are read by [beam.Span.ParseLoad]. Those of one kind make one action, unless they have
// names: "down=2kN/m" and "up=-3kN/m" are two, either of which may act alone.
type Input struct {
	Section string `json:"section,omitempty" help:"'NAME' of a catalogue section, such as \"IPE 330\" or \"SHS 200x6.3\""`
	Steel   string `json:"steel,omitempty" help:"steel 'GRADE', such as S355 or A992"`
	Length  string `json:"length,omitempty" help:"the span, a 'LENGTH' such as 6m or 20ft"`

	Permanent  []string `json:"permanent,omitempty" help:"characteristic permanent 'LOAD'; repeat it to add loads"`
	Imposed    []string `json:"imposed,omitempty" help:"characteristic imposed 'LOAD'; repeat it to add loads"`
	Snow       []string `json:"snow,omitempty" help:"characteristic snow 'LOAD'; repeat it to add loads"`
	Wind       []string `json:"wind,omitempty" help:"characteristic wind 'LOAD'; repeat it to add loads"`
	SelfWeight bool     `json:"self_weight,omitempty" help:"add the member’s own weight across the span"`

	LoadHeight      string `json:"load_height,omitempty" help:"'HEIGHT' of the line and point loads (default top)"`
	PermanentHeight string `json:"permanent_height,omitempty" help:"'HEIGHT' of the permanent loads alone"`
	ImposedHeight   string `json:"imposed_height,omitempty" help:"'HEIGHT' of the imposed loads alone"`
	SnowHeight      string `json:"snow_height,omitempty" help:"'HEIGHT' of the snow loads alone"`
	WindHeight      string `json:"wind_height,omitempty" help:"'HEIGHT' of the wind loads alone"`

	Supports   string   `json:"supports,omitempty" help:"'KIND' of span: simple, cantilever, fixed, propped (default simple)"`
	Left       string   `json:"left,omitempty" help:"the left 'END' alone"`
	Right      string   `json:"right,omitempty" help:"the right 'END' alone"`
	Restraints []string `json:"restraint,omitempty" help:"a 'BRACE' against buckling; repeat it for more"`

	Depth       string `json:"depth,omitempty" help:"custom I-section: overall depth, a 'LENGTH' such as 600mm"`
	Width       string `json:"width,omitempty" help:"custom I-section: flange width, a 'LENGTH'"`
	Tw          string `json:"tw,omitempty" help:"custom I-section: web thickness, a 'LENGTH'"`
	Tf          string `json:"tf,omitempty" help:"custom I-section: flange thickness, a 'LENGTH'"`
	Radius      string `json:"radius,omitempty" help:"custom I-section: root radius, a 'LENGTH'; without one it is welded"`
	BottomWidth string `json:"bottom_width,omitempty" help:"custom I-section: width of an unequal bottom flange, a 'LENGTH'"`
	BottomTf    string `json:"bottom_tf,omitempty" help:"custom I-section: thickness of an unequal bottom flange, a 'LENGTH'"`
	Welded      bool   `json:"welded,omitempty" help:"apply the rules for welded sections to a rolled shape"`

	Table31        bool   `json:"table_3_1,omitempty" flag:"table-3.1" help:"take the yield stress from EN 1993-1-1 Table 3.1, not from EN 10025"`
	Fy             string `json:"fy,omitempty" help:"nominal yield 'STRESS', in place of the grade’s"`
	ElasticModulus string `json:"elastic_modulus,omitempty" help:"E, a 'STRESS' (default the grade’s, or 210GPa)"`
	ShearModulus   string `json:"shear_modulus,omitempty" help:"G, a 'STRESS' (default the grade’s, or E/2.6 when E is given)"`

	Code               string `json:"code,omitempty" help:"design 'CODE': ec3, ec3-2022, aisc (default ec3)"`
	DeflectionLimit    string `json:"deflection_limit,omitempty" help:"allowed deflection, a 'SHARE' of the span, or none (default L/250; L/125 for a cantilever)"`
	VariableDeflection bool   `json:"variable_deflection,omitempty" help:"apply that limit to the variable loads alone"`

	Expression   string   `json:"expression,omitempty" help:"EN 1990 'EXPRESSION': 6.10, or 6.10ab for the worse of 6.10a and 6.10b (default 6.10)"`
	GammaG       *float64 `json:"gamma_g,omitempty" help:"partial factor 'X' on a permanent load (default 1.35)"`
	GammaGInf    *float64 `json:"gamma_g_inf,omitempty" help:"partial factor 'X' on a favourable permanent load (default 1)"`
	GammaQ       *float64 `json:"gamma_q,omitempty" help:"partial factor 'X' on a variable load (default 1.5)"`
	Xi           *float64 `json:"xi,omitempty" help:"reduction 'X' of the permanent load in 6.10b (default 0.85)"`
	KFI          *float64 `json:"kfi,omitempty" help:"multiplier 'X' of the load factors: 0.9 for RC1, 1.1 for RC3 (default 1)"`
	Psi0Imposed  *float64 `json:"psi0_imposed,omitempty" help:"combination factor 'X' of the imposed load: 1 for storage (default 0.7)"`
	Psi0Snow     *float64 `json:"psi0_snow,omitempty" help:"combination factor 'X' of the snow: 0.7 above 1000 m and in the Nordic countries (default 0.5)"`
	Psi0Wind     *float64 `json:"psi0_wind,omitempty" help:"combination factor 'X' of the wind (default 0.6)"`
	GammaM       *float64 `json:"gamma_m,omitempty" help:"partial factor 'X' on every resistance (default 1)"`
	GammaM0      *float64 `json:"gamma_m0,omitempty" help:"partial factor 'X' on the cross-section alone"`
	GammaM1      *float64 `json:"gamma_m1,omitempty" help:"partial factor 'X' on buckling alone"`
	Curve        string   `json:"curve,omitempty" help:"lateral-torsional 'CURVE' of ec3: ec3-general, ec3-rolled, or one such as ec3-rolled:plateau=0.2:beta=1 (default ec3-general)"`
	RigidEndPost bool     `json:"rigid_end_post,omitempty" help:"the end posts of a web that buckles in shear are rigid"`

	Statistics []string `json:"statistic,omitempty" help:"replace a variable’s statistics: a 'SPEC' such as fy:lognormal:bias=1.15:cov=0.07"`
}

// Member reads the input. The key at fault is the Field of its error, and starts the message.
func (in Input) Member() (Member, error) {
	span, err := beam.SpanInput{Length: in.Length, Supports: in.Supports, Left: in.Left, Right: in.Right, Restraints: in.Restraints}.Span()
	if in.Length == "" {
		err = words.InField("length", errors.New("the length is missing: give the span, as in 6m"))
	}
	if err != nil {
		return Member{}, err
	}
	m := Member{Section: in.Section, Welded: in.Welded, Length: span.Length, Left: span.Left, Right: span.Right, Restraints: span.Restraints,
		SelfWeight: in.SelfWeight, Curve: in.Curve, RigidEndPost: in.RigidEndPost, VariableDeflection: in.VariableDeflection, Statistics: in.Statistics}
	if err := cmp.Or(in.readSection(&m), in.readSteel(&m), in.readActions(&m, span), in.readRules(&m)); err != nil {
		return Member{}, err
	}
	return m, nil
}

// read parses the text of a key that may be absent.
func read[T any](into *T, key, text string, parse func(string) (T, error)) (err error) {
	*into, err = words.Field(key, text, parse)
	return err
}

// readSection leaves a name to be looked up later, and the section open where none is given.
func (in Input) readSection(m *Member) (err error) {
	given := beam.SectionInput{Section: in.Section, Depth: in.Depth, Width: in.Width, Tw: in.Tw, Tf: in.Tf,
		Radius: in.Radius, BottomWidth: in.BottomWidth, BottomTf: in.BottomTf}
	if given != (beam.SectionInput{Section: in.Section}) {
		m.Dimensions, err = given.ISection()
	}
	return err
}

// readSteel joins the keys into the text of one grade.
func (in Input) readSteel(m *Member) error {
	grade, err := beam.SteelInput{Steel: in.Steel, Fy: in.Fy, ElasticModulus: in.ElasticModulus, ShearModulus: in.ShearModulus, Table31: in.Table31}.Grade()
	text, textErr := grade.MarshalText()
	m.Steel = string(text)
	return cmp.Or(err, textErr)
}

func (in Input) readActions(m *Member, span beam.Span) error {
	if err := read(new(beam.Height), "load_height", in.LoadHeight, beam.ParseHeight); err != nil {
		return err
	}
	for _, kind := range []struct {
		Action
		parts []string
	}{
		{Action{Kind: loads.PermanentKind, Height: in.PermanentHeight}, in.Permanent},
		{Action{Kind: loads.ImposedKind, Height: in.ImposedHeight, Psi0: in.Psi0Imposed}, in.Imposed},
		{Action{Kind: loads.SnowKind, Height: in.SnowHeight, Psi0: in.Psi0Snow}, in.Snow},
		{Action{Kind: loads.WindKind, Height: in.WindHeight, Psi0: in.Psi0Wind}, in.Wind},
	} {
		key := string(kind.Kind)
		if err := read(new(beam.Height), key+"_height", kind.Height, beam.ParseHeight); err != nil {
			return err
		}
		names, parts := byName(kind.parts)
		for _, name := range names {
			load, err := span.ParseLoad(beam.Height{}, parts[name]...)
			if err != nil {
				return words.InField(key, err)
			}
			a := kind.Action
			a.Name, a.Height = name, cmp.Or(a.Height, in.LoadHeight)
			a.LineLoads, a.PointLoads, a.Moment, a.EndMoments, a.Axial = load.LineLoads, load.PointLoads, load.Moment, load.EndMoments, load.Axial
			m.Actions = append(m.Actions, a)
		}
	}
	if len(m.Actions) == 0 && !m.SelfWeight {
		return diag.Errorf(diag.ErrInvalid, "load", "no load is given: give a permanent, imposed, snow or wind load, such as 5kN/m, 20kN@1.5m or 500kN:compression")
	}
	return nil
}

// byName groups loads by the name before their "=", in the order of the names.
func byName(texts []string) (names []string, parts map[string][]string) {
	parts = map[string][]string{}
	for _, text := range texts {
		name, load, named := strings.Cut(text, "=")
		if name = words.Key(name); !named {
			name, load = "", text
		}
		if parts[name] == nil {
			names = append(names, name)
		}
		parts[name] = append(parts[name], load)
	}
	return names, parts
}

var expressions = words.NewChoices("expression", "6.10 6.10ab", loads.Expression610, loads.Expression610ab)

func (in Input) readRules(m *Member) error {
	factor := func(into *float64, key string, given *float64) error {
		if given == nil {
			return nil
		}
		if *into = *given; !(*given >= 0.1 && *given <= 10) {
			return words.InField(key, fmt.Errorf("%g must lie between 0.1 and 10", *given))
		}
		return nil
	}
	limit, f := in.DeflectionLimit, &m.Factors
	if m.AnyDeflection = words.Key(limit) == "none"; m.AnyDeflection {
		limit = ""
	}
	return cmp.Or(read(&m.Code, "code", in.Code, check.ParseCode), read(&m.Expression, "expression", in.Expression, expressions.Parse),
		read(new(ltb.Curve), "curve", in.Curve, ltb.ParseCurve), read(&m.DeflectionLimit, "deflection_limit", limit, beam.ParseDeflectionLimit),
		factor(&f.GammaG, "gamma_g", in.GammaG), factor(&f.GammaGInf, "gamma_g_inf", in.GammaGInf), factor(&f.GammaQ, "gamma_q", in.GammaQ),
		factor(&f.Xi, "xi", in.Xi), factor(&f.KFI, "kfi", in.KFI), factor(&f.GammaM, "gamma_m", in.GammaM),
		factor(&m.GammaM0, "gamma_m0", in.GammaM0), factor(&m.GammaM1, "gamma_m1", in.GammaM1))
}
