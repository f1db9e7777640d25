package beam

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// ParseLoad reads the parts of one action, which all act at the height. It needs the span's Length and ends.
//
//	12kNm              a uniform moment
//	12kNm@left         an end moment
//	5kN/m              a line load over the span
//	5kN/m@1m..3m       a line load over a stretch
//	20kN@1/3           a point load
//	20kN               a point load at midspan, or at a cantilever's tip
//	500kN:compression  an axial force; also 500kN:tension
//
// Downward and sagging are positive. Positions are those of [Span.ParsePosition].
func (s Span) ParseLoad(height Height, parts ...string) (Load, error) {
	load := Load{Level: height.Level}
	for _, text := range parts {
		if err := s.addPart(&load, text, height.Offset); err != nil {
			return Load{}, &diag.Error{Kind: diag.ErrInvalid, Field: "load", Err: err}
		}
	}
	return load, nil
}

var axialSenses = words.NewChoices("load", "compression tension", 1.0, -1.0)

func (s Span) addPart(load *Load, text string, height float64) error {
	if size, sense, axial := strings.Cut(text, ":"); axial {
		return addAxial(load, size, sense)
	}
	size, place, placed := strings.Cut(text, "@")
	value, kind, err := unit.Parse(size, unit.Moment, unit.LineLoad, unit.Force)
	switch {
	case err != nil:
	case kind == unit.Moment && !placed:
		load.Moment += value
	case kind == unit.Moment:
		err = s.addEndMoment(load, value, place)
	case kind == unit.LineLoad:
		line := ltb.LineLoad{Intensity: value, Height: height}
		if placed {
			line.From, line.To, err = s.parseStretch(place)
		}
		load.LineLoads = append(load.LineLoads, line)
	default:
		point := ltb.PointLoad{Force: value, Position: s.usualPosition(), Height: height}
		if placed {
			point.Position, err = s.ParsePosition(place)
		}
		load.PointLoads = append(load.PointLoads, point)
	}
	return err
}

func addAxial(load *Load, size, sense string) error {
	sign, err := axialSenses.Parse(sense)
	if err != nil {
		return err
	}
	force, err := unit.Force.Parse(size)
	if force < 0 {
		// Many programs print compression as negative, so to reverse it would be a guess.
		return diag.Errorf(diag.ErrInvalid, "load", "%q is negative: give its size, and let compression or tension say the sense", size)
	}
	load.Axial += sign * force
	return err
}

func (s Span) addEndMoment(load *Load, moment float64, place string) error {
	position, err := s.ParsePosition(place)
	if err != nil {
		return err
	}
	end := slices.Index([]float64{0, s.Length}, position)
	if end < 0 {
		return diag.Errorf(diag.ErrInvalid, "position", "a moment acts @left or @right, not at %q", place)
	}
	load.EndMoments[end] += moment
	return nil
}

// usualPosition is the tip of a cantilever, and the middle of any other beam.
func (s Span) usualPosition() float64 {
	switch ltb.Free {
	case s.Left.Support:
		return 0
	case s.Right.Support:
		return s.Length
	}
	return s.Length / 2
}

// fraction is a share of the span that no percentage gives exactly, such as 1/3.
var fraction = regexp.MustCompile(`^(\d{1,3})/([1-9]\d{0,2})$`)

// ParsePosition reads a distance from the left end, in m: a length such as "1.5m", a share of
// the span such as "25%" or "1/3", or "left", "mid" or "right".
func (s Span) ParsePosition(text string) (float64, error) {
	word := words.Key(text)
	if share, ok := map[string]float64{"left": 0, "mid": 0.5, "midspan": 0.5, "right": 1}[word]; ok {
		return share * s.Length, nil
	}
	if strings.HasSuffix(word, "%") {
		share, err := unit.ParseRatio(word)
		return share * s.Length, err
	}
	if parts := fraction.FindStringSubmatch(word); parts != nil {
		above, _ := strconv.ParseFloat(parts[1], 64) // The pattern admits only digits.
		below, _ := strconv.ParseFloat(parts[2], 64)
		return above / below * s.Length, nil
	}
	position, err := unit.Length.Parse(text)
	if err != nil {
		return 0, diag.Errorf(diag.ErrInvalid, "position", "%w, or a position such as mid, left, right, 25%% or 1/3", err)
	}
	return position, nil
}

func (s Span) parseStretch(text string) (from, to float64, err error) {
	start, end, ok := strings.Cut(text, "..")
	if !ok {
		return 0, 0, diag.Errorf(diag.ErrInvalid, "position", "%q is no stretch of the span; write one as in 5kN/m@1m..3m", text)
	}
	from, fromErr := s.ParsePosition(start)
	to, toErr := s.ParsePosition(end)
	if err = cmp.Or(fromErr, toErr); err == nil && to <= from {
		err = diag.Errorf(diag.ErrInvalid, "position", "the stretch %q must end after it starts", text)
	}
	return from, to, err
}

// ParseRestraint reads a brace. It needs the span's Length.
//
//	2m                                       holds lateral movement and twist
//	2m:top                                   holds lateral movement at that height; see [ParseHeight]
//	2m:twist                                 holds twist
//	2m:lateral=500kN/m:top:twist=20kNm/rad   springs
func (s Span) ParseRestraint(text string) (r Restraint, err error) {
	parts := strings.Split(text, ":")
	if r.Position, err = s.ParsePosition(parts[0]); err != nil {
		return Restraint{}, err
	}
	if len(parts) == 1 {
		return Restraint{Restraint: ltb.ForkAt(r.Position)}, nil
	}
	raised := false
	for _, part := range parts[1:] {
		switch name, _, _ := strings.Cut(part, "="); words.Key(name) {
		case "lateral":
			r.Lateral, err = parseStiffness(part, unit.Stiffness)
		case "twist":
			r.Twist, err = parseStiffness(part, unit.RotationalStiffness)
		default:
			height, heightErr := ParseHeight(part)
			if heightErr != nil || raised {
				return Restraint{}, diag.Errorf(diag.ErrInvalid, "restraint", "cannot read %q in %q: after the position give lateral, twist or one height, as in 2m:lateral:top", part, text)
			}
			r.Level, r.Height, raised = height.Level, height.Offset, true
		}
		if err != nil {
			return Restraint{}, err
		}
	}
	if raised && r.Lateral == 0 {
		if r.Twist != 0 {
			return Restraint{}, diag.Errorf(diag.ErrInvalid, "restraint", "the height in %q is that of a lateral restraint: add :lateral, or leave the height out", text)
		}
		r.Lateral = ltb.Rigid
	}
	return r, nil
}

// parseStiffness reads name=stiffness, and takes the name alone to be rigid.
func parseStiffness(part string, kind unit.Kind) (float64, error) {
	if _, stiffness, spring := strings.Cut(part, "="); spring {
		return words.Positive(kind.Parse)(stiffness)
	}
	return ltb.Rigid, nil
}

// ParseDeflectionLimit reads "L/250", "1/250" or "250", and returns the span over the allowed deflection.
func ParseDeflectionLimit(text string) (float64, error) {
	divisor := strings.TrimSpace(text)
	if span, rest, ok := strings.Cut(divisor, "/"); ok && slices.Contains([]string{"l", "1", "span"}, words.Key(span)) {
		divisor = rest
	}
	value, err := words.Within(unit.ParseRatio, 10, 10_000)(divisor)
	if err != nil {
		return 0, diag.Errorf(diag.ErrInvalid, "deflection limit", "%q is not a limit from L/10 to L/10000; write one as in L/250", text)
	}
	return value, nil
}
