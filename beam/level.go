package beam

import (
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

// Level is a height in the cross-section that follows the section when it is changed.
type Level int

// The levels. A downward load on top is the worst for buckling.
const (
	ShearCentre Level = iota
	Centroid
	Top    // the upper face of the top flange
	Bottom // the lower face of the bottom flange
)

// String names the level in words.
func (l Level) String() string {
	if l < ShearCentre || l > Bottom {
		return fmt.Sprintf("Level(%d)", int(l))
	}
	return [...]string{"shear centre", "centroid", "top face", "bottom face"}[l]
}

// Levels places the levels in one cross-section, of any shape. Each is in m above the underside.
type Levels struct{ ShearCentre, Centroid, Top float64 }

// height returns the height of a level above the shear centre.
func (l Levels) height(level Level) (float64, error) {
	if level < ShearCentre || level > Bottom {
		return 0, diag.Errorf(diag.ErrInvalid, "level", "there is no level %d", int(level))
	}
	return [...]float64{l.ShearCentre, l.Centroid, l.Top, 0}[level] - l.ShearCentre, nil
}

// Height is an Offset in m above a Level.
type Height struct {
	Level  Level
	Offset float64
}

var levelNames = map[string]Level{"top": Top, "bottom": Bottom, "centroid": Centroid, "shear-centre": ShearCentre, "shear-center": ShearCentre}

// ParseHeight reads "top", "bottom", "centroid" or "shear-centre", a length above the shear centre
// such as "150mm", or both, as in "top+50mm".
func ParseHeight(text string) (height Height, err error) {
	offset := strings.TrimSpace(text)
	for name, level := range levelNames {
		if len(offset) >= len(name) && strings.EqualFold(offset[:len(name)], name) {
			height.Level, offset = level, offset[len(name):]
			if offset == "" {
				return height, nil
			}
			break
		}
	}
	if height.Offset, err = unit.Length.Parse(offset); err != nil {
		return Height{}, diag.Errorf(diag.ErrInvalid, "height",
			"%q is no height: give top, bottom, centroid, shear-centre, a length above the shear centre, or one such as top+50mm", text)
	}
	return height, nil
}
