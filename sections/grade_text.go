package sections

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/unit"
)

const simplifiedStandard = "EN 1993-1-1 Table 3.1"

// ParseGrade reads a grade's name, or what replaces its values, or both, with commas between:
//
//	S355
//	S355, Table 3.1
//	S355, E 200GPa, G 77GPa
//	fy 345MPa, name Q345
//
// A name comes last, and takes the rest of the text.
func ParseGrade(text string) (Grade, error) {
	var own Steel
	text, own.Name, _ = strings.Cut(text, ", name ")
	grade := CustomGrade(Steel{})
	stresses := map[string]*float64{"fy": &own.Fy, "e": &own.E, "g": &own.G}
	for i, part := range strings.Split(text, ",") {
		var err error
		key, value, _ := strings.Cut(strings.TrimSpace(part), " ")
		switch stress := stresses[strings.ToLower(key)]; {
		case stress != nil && *stress == 0:
			if *stress, err = unit.Stress.Parse(value); err == nil && *stress <= 0 {
				err = diag.Errorf(diag.ErrInvalid, "grade", "%s is %.40q, but must be positive", key, value)
			}
		case i == 0:
			grade, err = LookupGrade(part)
		case strings.EqualFold(key, "table") && value == "3.1":
			grade, err = grade.Simplified()
		default:
			err = diag.Errorf(diag.ErrInvalid, "grade", "cannot read %.40q in a steel grade: after its name come Table 3.1, fy, E or G, each once", strings.TrimSpace(part))
		}
		if err != nil {
			return Grade{}, err
		}
	}
	return grade.With(own), nil
}

// MarshalText writes what [ParseGrade] reads. The zero Grade is empty.
func (g Grade) MarshalText() ([]byte, error) {
	var parts []string
	base := CustomGrade(Steel{})
	if i := slices.IndexFunc(grades, g.derivesFrom); i >= 0 {
		base = grades[i]
		parts = append(parts, base.name)
	}
	switch {
	case len(g.bands) == 0:
		return nil, nil
	case g.standard == simplifiedStandard:
		parts = append(parts, "Table 3.1")
	case g.standard == "":
		parts = append(parts, "fy "+stressText(g.bands[0].fy, megapascal))
	}
	if g.e != base.e {
		parts = append(parts, "E "+stressText(g.e, gigapascal))
		base.g = g.e / 2.6
	}
	if g.g != base.g {
		parts = append(parts, "G "+stressText(g.g, gigapascal))
	}
	if g.name != base.name {
		parts = append(parts, "name "+g.name)
	}
	return []byte(strings.Join(parts, ", ")), nil
}

// derivesFrom reports whether g has the yield stresses of a listed grade, or else its name.
func (g Grade) derivesFrom(listed Grade) bool {
	switch {
	case g.standard == "":
		return g.name == listed.name
	case g.standard != simplifiedStandard:
		return g.standard == listed.standard && slices.Equal(g.bands, listed.bands)
	}
	// S460 and S460N share their row of Table 3.1.
	return slices.Equal(g.bands, listed.codeBands) && g.name != listed.name+"N"
}

// UnmarshalText is [ParseGrade], but reads empty text as the zero Grade.
func (g *Grade) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		*g = Grade{}
		return nil
	}
	grade, err := ParseGrade(string(text))
	if err == nil {
		*g = grade
	}
	return err
}

// stressText uses the usual unit, unless that would lose a bit.
func stressText(pascals float64, usual plausible.Unit) string {
	for _, u := range []plausible.Unit{usual, ksi} {
		text := fmt.Sprintf("%.8g%s", pascals/u.Size, u.Symbol)
		if again, err := unit.Stress.Parse(text); err == nil && again == pascals {
			return text
		}
	}
	return strconv.FormatFloat(pascals, 'f', -1, 64) + "Pa"
}
