package report

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// combined returns the member under a check's combination.
func (r MemberCheck) combined(m check.Member, item check.Item) ltb.Beam {
	b, section := m.Span, r.Check.Section
	b.Properties, b.E, b.G = section.Properties, section.Steel.E, section.Steel.G
	for i, action := range m.Actions {
		b = b.Plus(item.Factors[i], action.Loads)
	}
	return b
}

func (r MemberCheck) drawMoments(s *sheet, m check.Member) {
	shown := r.Units.of(unit.Moment)
	figure := plots.Figure{X: r.collapse().spanAxis(), Y: plots.Axis{Label: "Moment", Unit: shown.symbol, Scale: shown.size}}
	var extremes columns
	extremes.head("combination", "sagging", "hogging", "shear", "axial force")
	for _, item := range r.strengthChecks() {
		b := r.combined(m, item)
		diagram, _ := b.Diagram() // The check has drawn it.
		sagging, hogging := diagram.Extremes()
		// Rounding keeps the noise at a pinned end out of the table.
		show := func(size float64, kind unit.Kind) string {
			return r.Units.show(math.Round(math.Abs(size)*1e3)/1e3, kind)
		}
		axial := append(r.Units.describeLoad(beam.Load{Axial: b.Axial}), "none")[0]
		extremes.add(item.Combination, show(sagging, unit.Moment), show(hogging, unit.Moment), show(diagram.MaxShear(), unit.Force), axial)
		if diagram.MaxMoment() == 0 {
			continue
		}
		line := plots.Series{Name: item.Combination}
		if len(figure.Series) == 0 {
			line.Style = plots.Area
		}
		const steps = 48
		for i := range steps + 1 {
			line.X = append(line.X, b.Length*(float64(i)/steps))
		}
		for _, load := range b.PointLoads {
			line.X = append(line.X, load.Position)
		}
		slices.Sort(line.X)
		for _, x := range line.X {
			line.Y = append(line.Y, diagram.Moment(x))
		}
		figure.Series = append(figure.Series, line)
	}
	if len(figure.Series) > 0 {
		s.heading("Design bending moment (first order, sagging positive)")
		s.draw(sized(figure, wideChart, lowChart))
		extremes.write(s)
	}
}

// drawMode draws the elastic buckling mode under the worst combination that has one.
func (r MemberCheck) drawMode(s *sheet) {
	m, _ := r.Member.Resolve() // The sheet has resolved it.
	for _, item := range r.strengthChecks() {
		critical, err := r.combined(m, item).Critical(ltb.AnyMode)
		if err != nil || len(critical.Shape) == 0 {
			continue
		}
		c, largest := r.collapse(), 0.0
		for _, p := range critical.Shape {
			at := collapse.Displacement{Lateral: p.Deflection, Twist: p.Twist}
			if critical.Mode == ltb.FlexuralY {
				at = collapse.Displacement{Vertical: p.Deflection}
			}
			c.Result.Shape = append(c.Result.Shape, collapse.Station{Position: p.Position, Displacement: at})
		}
		figure := c.shapeFigure()
		for _, line := range figure.Series {
			largest = max(largest, slices.Max(line.Y), -slices.Min(line.Y))
		}
		figure.Series = slices.DeleteFunc(figure.Series, func(line plots.Series) bool { return max(slices.Max(line.Y), -slices.Min(line.Y)) < 1e-6*largest })
		figure.Title, figure.Y = "", plots.Axis{Label: "Mode", Scale: largest}
		s.heading("Buckled shape")
		s.draw(sized(figure, wideChart, lowChart))
		s.add(part{Text: fmt.Sprintf("The straight, elastic member buckles at %s × (%s). The mode is %v.", figures(critical.Factor), item.Combination, critical.Mode)})
		return
	}
}

func (r Member) drawDensities(ctx context.Context, s *sheet) {
	const samples, bins = 20_000, 36 // enough for a smooth line
	figure := plots.Figure{X: plots.Axis{Label: "Multiple of the loads of the collapse analysis"}, Y: plots.Axis{Label: "Probability density"}}
	c := &r.Assessment.Collapse
	if c.Load.LimitState == nil || c.Resistance.LimitState == nil { // They do not survive JSON.
		return
	}
	for i, model := range []reliability.Model{c.Load, c.Resistance} {
		summary, err := montecarlo.Response{Samples: samples, Seed: 1}.Summarise(ctx, model)
		if err != nil {
			s.err = fmt.Errorf("%s: densities: %w", s.Title, err)
			return
		}
		name := []string{"load", "resistance"}[i]
		if summary.Min == summary.Max {
			figure.Targets = append(figure.Targets, plots.Target{Name: name, Value: summary.Mean, Vertical: true})
			continue
		}
		line := plots.Series{Name: name, Style: plots.Area}
		for _, bin := range summary.Histogram(bins) {
			line.X, line.Y = append(line.X, (bin.Lower+bin.Upper)/2), append(line.Y, bin.Weight/(bin.Upper-bin.Lower))
		}
		figure.Series = append(figure.Series, line)
	}
	if len(figure.Series) > 0 {
		s.heading("Densities of load and resistance")
		s.draw(sized(figure, wideChart, lowChart+20))
		s.add(part{Text: "Histograms of both, with their model uncertainty. The member collapses where the load exceeds the resistance."})
	}
}
