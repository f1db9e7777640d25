package beam

import (
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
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

// height returns the height of the level above the shear centre.
func (l Level) height(depth float64, p sections.Properties) (float64, error) {
	if l < ShearCentre || l > Bottom {
		return 0, diag.Errorf(diag.ErrInvalid, "level", "there is no level %d", int(l))
	}
	return [...]float64{p.Zs, p.Zc, depth, 0}[l] - p.Zs, nil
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
