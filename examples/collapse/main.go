// Collapse draws the buckling curves that the collapse analysis gives for a rolled and a welded beam,
// beside the Eurocode's and those that Sulyok-Selimbegović fitted to laboratory tests:
//
//	go run ./examples/collapse -out docs/collapse/curves.svg
package main

import (
	"context"
	"flag"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

const mm = unit.Millimeter

var steel = sections.Steel{Fy: 235 * unit.Megapascal, E: 210 * unit.Gigapascal, G: 81 * unit.Gigapascal}

// kind is a section with the exponents of the mean and the 5 % fractile of its kind's tests.
type kind struct {
	title          string
	section        sections.Section
	mean, fractile float64
}

var kinds = []kind{
	{"Rolled IPE 300", sections.Section{H: 300 * mm, B: 150 * mm, Tw: 7.1 * mm, Tf: 10.7 * mm, R: 15 * mm}, ltb.ECCSRolledMean, ltb.ECCSRolledFractile},
	{"Welded 600 × 250 × 12 × 20", sections.Section{H: 600 * mm, B: 250 * mm, Tw: 12 * mm, Tf: 20 * mm, Welded: true}, ltb.ECCSWeldedMean, ltb.ECCSWeldedFractile},
}

func main() {
	out := flag.String("out", "curves.svg", "the figure's `file`, a .svg or .png")
	flag.Parse()
	var panels []plots.Figure
	for _, k := range kinds {
		lines, err := k.curves(context.Background(), calibrate.Steps(0.2, 2, 19))
		if err != nil {
			log.Fatal(err)
		}
		panel := plots.Buckling(lines...)
		panel.Title = k.title
		panels = append(panels, panel)
	}
	figure := plots.SideBySide(panels...)
	figure.Note = "S235 under uniform moment between forks, with a bow of L/1000 and the nominal residual stress. The tests had mixed loadings."
	if err := figure.Save(*out); err != nil {
		log.Fatal(err)
	}
}

// curves returns χ by the collapse analysis, by EN 1993-1-1 6.3.2.2, and by the tests' mean and 5 % fractile.
func (k kind) curves(ctx context.Context, slendernesses []float64) ([]plots.Series, error) {
	lines := []plots.Series{{Name: "collapse analysis", Style: plots.LinePoints}, {Name: "EN 1993-1-1 6.3.2.2"}, {Name: "mean of the tests"}, {Name: "5 % of the tests"}}
	for _, slenderness := range slendernesses {
		member, err := ltb.Member{Section: k.section, Fy: steel.Fy, E: steel.E, G: steel.G}.AtSlenderness(slenderness)
		if err != nil {
			return nil, err
		}
		var plastic float64
		for i, curve := range []ltb.Curve{ltb.EC3General{}, ltb.ECCS{N: k.mean}, ltb.ECCS{N: k.fractile}} {
			r, err := curve.Resistance(member)
			if err != nil {
				return nil, err
			}
			plastic, lines[i+1].Y = r.Modulus*steel.Fy, append(lines[i+1].Y, r.Chi)
		}
		result, err := collapse.Member{Section: k.section, Steel: steel, Span: ltb.Beam{Length: member.Length, EndMoments: [2]float64{plastic, plastic}}}.Analyse(ctx)
		if err != nil {
			return nil, fmt.Errorf("%s at a slenderness of %g: %w", k.title, slenderness, err)
		}
		lines[0].Y = append(lines[0].Y, result.LoadFactor)
	}
	for i := range lines {
		lines[i].X = slendernesses
	}
	return lines, nil
}
