package problem

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/reliability"
)

// Frame is the content of a frame file.
type Frame struct {
	Title string
	// Assessment holds the frame and its limits. It has no Variables if nothing in the file is
	// random, and is then of use through Assessment.Frame.Analyse. Its sampling settings are zero.
	Assessment frame.Assessment
	// Sections has the name of each member's section, by the member's name.
	Sections map[string]string
	// Warnings name the lines whose values are possible, but more likely a slip.
	// Diagnostics gives each a code and a subject.
	Warnings    []string
	Diagnostics []diag.Diagnostic
	// Assumptions are what the file leaves to be understood, beyond those that a result lists.
	Assumptions []string
}

// LoadFrame reads and checks a frame file. The tables that it names are looked for beside it.
func LoadFrame(path string) (Frame, error) { return LoadFrameContext(context.Background(), path) }

// LoadFrameContext is [LoadFrame], but returns the context's error soon after it ends. Checking a frame takes an analysis.
func LoadFrameContext(ctx context.Context, path string) (Frame, error) {
	file, err := load(path, func(text string) (Frame, error) { return parseFrame(ctx, text, filepath.Dir(path)) })
	if ctx.Err() != nil {
		return Frame{}, ctx.Err()
	}
	return file, err
}

// Annotate adds the file's warnings and assumptions to a result of its assessment.
func (f Frame) Annotate(r frame.Result) frame.Result {
	r.Warnings, r.Diagnostics = slices.Concat(f.Warnings, r.Warnings), slices.Concat(f.Diagnostics, r.Diagnostics)
	r.Assumptions = slices.Concat(r.Assumptions, f.Assumptions)
	return r
}

// Model is [frame.Assessment.ModelContext] with the file's warnings and assumptions.
func (f Frame) Model(ctx context.Context, c frame.Criterion) (reliability.Model, error) {
	model, err := f.Assessment.ModelContext(ctx, c)
	if err != nil {
		return reliability.Model{}, err
	}
	model.Diagnostics, model.Assumptions = slices.Concat(f.Diagnostics, model.Diagnostics), slices.Concat(model.Assumptions, f.Assumptions)
	return model, nil
}

// frameDecoder builds an assessment from a frame file.
type frameDecoder struct {
	*decoder
	root *node
	frame.Assessment
	nodes, members, cases *directory
	// caseSpellings holds each load case by its nameKey.
	caseSpellings map[string]string
	sectionNames  map[string]string
	// sources holds the entry behind each part.
	sources map[part]*node
	// selected and compared count the work of matching names, to bound it.
	selected, compared int
}

func parseFrame(ctx context.Context, text, dir string) (Frame, error) {
	root, err := tomltree.Parse(text)
	if err != nil {
		return Frame{}, err
	}
	d := &frameDecoder{
		decoder: newDecoder(dir), root: root, sources: map[part]*node{{"Sway", 0}: root.Get("sway")}, caseSpellings: map[string]string{},
		nodes: newDirectory("node"), members: newDirectory("member"), cases: newDirectory("load case"), sectionNames: map[string]string{},
	}
	d.top(root, "order", "steel", "sway", "self_weight", "stations", "grid", "nodes", "sections", "members", "nodal_load", "line_load",
		"point_load", "variables", "correlation", "deflection_limit", "drift_limit", "targets")
	title := d.verbatim(root.Get("title"))
	for _, step := range []func(){d.readSettings, d.readGeometry, d.readLoads, d.readVariables, d.readLimits, func() { d.checkWhole(ctx) }} {
		if step(); d.err != nil {
			return Frame{}, d.err
		}
	}
	return Frame{
		Title: title, Assessment: d.Assessment, Sections: d.sectionNames, Warnings: d.warnings, Diagnostics: d.diagnostics,
		Assumptions: append(d.fixedLoadsNote(), d.assumptions...),
	}, nil
}

func (d *frameDecoder) readSettings() {
	const mostStations = 1001
	if d.choice(d.root.Get("order"), "order", "first", "second") == "first" {
		d.Order = frame.FirstOrder
	}
	d.Stations = d.whole(d.root.Get("stations"), 2, mostStations)
	d.Frame.Sway = d.slope(d.root.Get("sway"))
	if d.Frame.SelfWeight = d.flag(d.root.Get("self_weight")); d.Frame.SelfWeight {
		d.cases.add(frame.SelfWeightCase)
	}
}

// checkWhole has package frame check all that was read. The correlations come last, because
// they name the variables as it expands them.
func (d *frameDecoder) checkWhole(ctx context.Context) {
	if d.blame(d.Validate(ctx)); d.err != nil || d.root.Get("correlation") == nil {
		return
	}
	model, err := d.ModelContext(ctx, frame.Criterion{})
	if d.blame(err); d.err == nil {
		d.Correlations = d.correlations(d.root.Get("correlation"), model.Variables)
	}
}

// part is an item of one of an assessment's fields, as a [frame.PartError] names it.
type part struct {
	field string
	index int
}

// blame reports an error of package frame at the line of the part at fault.
func (d *frameDecoder) blame(err error) {
	var (
		at        *node
		fault     *frame.PartError
		mechanism *frame.MechanismError
	)
	switch {
	case err == nil:
		return
	case errors.As(err, &mechanism):
		at = d.sources[part{"Nodes", d.nodes.index[mechanism.Node]}]
	case errors.As(err, &fault):
		at = d.sources[part{fault.Field, fault.Index}]
		if at != nil && slices.Contains([]string{"NodalLoads", "LineLoads", "PointLoads", "Deflections"}, fault.Field) {
			d.check(at, fault.Err) // an entry can stand for several loads, so their numbers are not the file's
		}
	}
	d.failOn(cmp.Or(at, d.root).Line, d.root, err)
}
