package sections

import (
	"cmp"
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/steelrel/steelrel/diag"
)

//go:embed hollow.txt
var hollowText string

// hollowName matches the letters of a name: the outline, with the process before or after it.
var hollowName = regexp.MustCompile(`^(?:` + process + `)?([CSR]HS)(?:\(?` + process + `\)?)?$`)

const process = `(HF|HOT|HOTFINISHED|HOTROLLED|CF|COLD|COLDFORMED)`

var hollows = sync.OnceValue(func() []Hollow {
	var (
		all    []Hollow
		family string
	)
	for line := range strings.Lines(hollowText) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || fields[0] == "#":
		case len(fields) == 1:
			family = fields[0]
		default:
			for _, wall := range fields[1:] {
				outline, cold := strings.CutPrefix(family, "CF")
				h, _ := newHollow(outline, parseName(fields[0]+"x"+wall).size) // The tests validate every row.
				h.HotFinished = !cold
				all = append(all, h)
			}
		}
	}
	return all
})

// newHollow reads the numbers of a name, and reports whether they fit its outline.
func newHollow(outline string, s size) (Hollow, bool) {
	short := s[2] == 0
	if short {
		s = size{s[0], s[0], s[1]}
	}
	h := Hollow{H: fromMillimetres(s[0]), B: fromMillimetres(s[1]), T: fromMillimetres(s[2]), Circular: outline == "CHS"}
	if outline == "RHS" {
		return h, !short
	}
	return h, h.T > 0 && h.H == h.B
}

// fromMillimetres shifts the decimal point, so that 6.3 gives the same number as the literal 0.0063.
func fromMillimetres(length float64) float64 {
	metres, _ := strconv.ParseFloat(strconv.FormatFloat(length, 'f', -1, 64)+"e-3", 64)
	return metres
}

func lookupHollow(name string, d designation) (Hollow, error) {
	match := hollowName.FindStringSubmatch(d.family)
	h, ok := newHollow(match[2], d.size)
	if !ok || match[1] != "" && match[3] != "" {
		return Hollow{}, diag.Errorf(diag.ErrUnknown, "section", "unknown section %.40q: write a hollow section as CHS 244.5x10, SHS 200x6.3 or RHS 200x100x8 cold-formed", name)
	}
	if stated := match[1] + match[3]; stated != "" {
		h.HotFinished = stated[0] == 'H'
		if err := h.Validate(); err != nil {
			return Hollow{}, fmt.Errorf("section %.40q: %w", name, err)
		}
		return h, nil
	}
	for _, h.HotFinished = range []bool{true, false} {
		if slices.Contains(hollows(), h.upright()) {
			return h, nil
		}
	}
	return Hollow{}, diag.Errorf(diag.ErrUnknown, "section", "unknown section %.40q; the nearest are %s. For a size outside the catalogue, add hot-finished or cold-formed to its name",
		name, strings.Join(nearestHollows(h.upright()), ", "))
}

func (h Hollow) upright() Hollow {
	h.H, h.B = max(h.H, h.B), min(h.H, h.B)
	return h
}

func nearestHollows(h Hollow) []string {
	ranked := slices.DeleteFunc(slices.Clone(hollows()), func(other Hollow) bool { return other.Circular != h.Circular })
	distance := func(other Hollow) float64 { return size{h.H, h.B, h.T}.distance(size{other.H, other.B, other.T}) }
	slices.SortStableFunc(ranked, func(a, b Hollow) int { return cmp.Compare(distance(a), distance(b)) })
	return []string{ranked[0].String(), ranked[1].String(), ranked[2].String()}
}
