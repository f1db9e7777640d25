package ltb

import (
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/unit"
)

var (
	endSupports  = words.NewChoices("support", "fork fixed built-in free", Fork, FixedInPlane, BuiltIn, Free)
	spanSupports = words.NewChoices("supports", "simple cantilever fixed propped",
		[2]End{}, [2]End{{Support: BuiltIn}, {Support: Free}}, [2]End{{Support: FixedInPlane}, {Support: FixedInPlane}}, [2]End{{Support: FixedInPlane}})
)

// ParseSupports returns the left and right ends of a span that is "simple", a "cantilever", "fixed" or
// "propped". The last two are fixed in the plane of bending alone. The root is on the left.
func ParseSupports(text string) ([2]End, error) { return spanSupports.Parse(text) }

// ParseEnd reads "fork", "fixed" (in the plane of bending), "built-in" or "free". After it, ":warping" fixes
// the end against warping, and ":lateral" or a spring such as ":lateral=500kNm/rad" against lateral bending.
func ParseEnd(text string) (end End, err error) {
	parts := strings.Split(text, ":")
	if end.Support, err = endSupports.Parse(parts[0]); err != nil {
		return End{}, err
	}
	for _, part := range parts[1:] {
		switch name, stiffness, spring := strings.Cut(part, "="); {
		case words.Key(part) == "warping":
			end.Warping = Rigid
		case words.Key(name) != "lateral":
			return End{}, diag.Errorf(diag.ErrInvalid, "support", "%q is no fixity: give warping, lateral, or a spring such as lateral=500kNm/rad", part)
		case !spring:
			end.LateralBending = Rigid
		default:
			if end.LateralBending, err = words.Positive(unit.RotationalStiffness.Parse)(stiffness); err != nil {
				return End{}, err
			}
		}
	}
	return end, nil
}
