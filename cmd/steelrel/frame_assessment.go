package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/problem"
)

// shownMembers bounds a table of members or nodes in a text report. JSON has them all.
const shownMembers = 60

// assessmentReport is every criterion of a frame, from one pass of samples.
type assessmentReport struct {
	// solution is that of any failure anywhere.
	solution
	all frame.Result
	// figuresErr is reported after the result, which a figure's failure must not lose.
	figuresErr error
}

func (o *frameOptions) assess(cmd *cobra.Command, file problem.Frame) (frameReport, error) {
	if o.figures != "" {
		if err := os.MkdirAll(o.figures, 0o777); err != nil {
			return nil, fmt.Errorf("--figures: %w", err)
		}
	}
	a := file.Assessment
	a.Samples, a.Seed, a.Workers = o.solver.samples, o.solver.seed, o.solver.workers
	start := time.Now()
	result, err := o.runAssessment(cmd, a)
	r := assessmentReport{solution: solution{Result: result.AnyFailure.Result, seconds: time.Since(start).Seconds()}, all: result}
	r.Warnings, r.Assumptions = slices.Concat(file.Warnings, result.Warnings), slices.Concat(result.Assumptions, file.Assumptions)
	switch {
	case errors.Is(err, context.Canceled) && result.Samples > 0:
		r.interrupted = true
		r.warn(interruptedWarning(result.Samples))
	case err != nil:
		return nil, err
	case o.figures != "":
		r.figuresErr = o.drawAssessment(cmd.Context(), a, result, file.Title)
	}
	return r, nil
}

// runAssessment is the command's one pass of samples.
func (o *frameOptions) runAssessment(cmd *cobra.Command, a frame.Assessment) (frame.Result, error) {
	if o.solver.shards.given(cmd) {
		return runShards(cmd.Context(), cmd, o.solver.shards, func(progress func(done, total int64)) cluster.Job[frame.Result] {
			a.Progress = progress
			return cluster.Frame(a)
		})
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	defer bar.Close()
	a.Progress = bar.Update
	return a.Run(cmd.Context())
}

func (o *frameOptions) drawAssessment(ctx context.Context, a frame.Assessment, result frame.Result, title string) error {
	if a.Stations == 0 && len(a.Frame.Members) <= shownMembers {
		a.Stations = 41 // enough for the dots to close up
	}
	anthills, err := a.Anthills(ctx, 0)
	if err != nil {
		return fmt.Errorf("--figures: %w", err)
	}
	design := plots.FrameDesign{Frame: a.Frame, Result: result, Anthills: anthills}
	figures := map[string]plots.Figure{
		"pf-yield":       plots.FrameCurves(frame.Yield, design),
		"anthill-N":      plots.FrameAnthills(plots.AxialForce, design),
		"anthill-V":      plots.FrameAnthills(plots.ShearForce, design),
		"anthill-M":      plots.FrameAnthills(plots.BendingMoment, design),
		"anthill-stress": plots.FrameAnthills(plots.Stress, design),
	}
	if result.Deflection != nil {
		figures["pf-deflection"] = plots.FrameCurves(frame.Deflection, design)
	}
	for name, figure := range figures {
		figure.Title = title
		if err := figure.Save(filepath.Join(o.figures, name+"."+o.format)); err != nil {
			return fmt.Errorf("--figures: %w", err)
		}
	}
	return nil
}

func (r assessmentReport) exitError() error { return cmp.Or(r.figuresErr, r.solution.exitError()) }

// frameEstimates lists the criteria of the frame as a whole that the assessment has.
func frameEstimates(r frame.Result) []frame.Estimate {
	var estimates []frame.Estimate
	for _, estimate := range []*frame.Estimate{&r.Yield, &r.Buckling, r.Deflection, r.Drift, r.Serviceability, &r.AnyFailure} {
		if estimate != nil {
			estimates = append(estimates, *estimate)
		}
	}
	return estimates
}

func (r assessmentReport) write(w io.Writer) {
	fmt.Fprintf(w, "Probabilities of failure from %s samples in %.3g s", formatCount(r.Samples), r.seconds)
	if r.interrupted {
		fmt.Fprint(w, " (interrupted)")
	}
	fmt.Fprintln(w)
	var table columns
	table.add(slices.Concat([]string{"criterion"}, estimateHeadings, []string{"target", "verdict"})...)
	estimates := frameEstimates(r.all)
	if len(r.all.Drifts) > 1 {
		estimates = append(estimates, r.all.Drifts...)
	}
	for _, e := range estimates {
		target := ""
		if e.Target > 0 {
			target = formatPf(e.Target)
		}
		table.add(slices.Concat([]string{e.Criterion.String()}, estimateCells(e.Result), []string{target, e.Verdict.String()})...)
	}
	table.write(w)
	r.writeCurves(w, "Yield", func(m frame.MemberResult) *frame.Curve { return &m.Yield })
	r.writeCurves(w, "Deflection", func(m frame.MemberResult) *frame.Curve { return m.Deflection })
	r.writeNotes(w)
}

// writeCurves lists the members that failed in any sample, the likeliest first.
func (r assessmentReport) writeCurves(w io.Writer, heading string, curveOf func(frame.MemberResult) *frame.Curve) {
	checked := slices.DeleteFunc(slices.Clone(r.all.Members), func(m frame.MemberResult) bool { return curveOf(m) == nil })
	failed := slices.DeleteFunc(slices.Clone(checked), func(m frame.MemberResult) bool { return curveOf(m).Anywhere.Failures == 0 })
	if len(failed) == 0 {
		return
	}
	slices.SortStableFunc(failed, func(a, b frame.MemberResult) int { return byFailures(curveOf(b).Anywhere, curveOf(a).Anywhere) })
	fmt.Fprintf(w, "\n%s anywhere along each member\n", heading)
	var table columns
	table.add(slices.Concat([]string{"member"}, estimateHeadings, []string{"verdict", "likeliest at"})...)
	for _, m := range failed[:min(len(failed), shownMembers)] {
		curve := curveOf(m)
		place := "between stations"
		if worst := slices.MaxFunc(curve.Stations, byFailures); worst.Failures > r.all.Buckling.Failures {
			place = fmt.Sprintf("%.2f m (station %d)", curve.Positions[worst.Criterion.Station-1], worst.Criterion.Station)
		} else if worst.Failures == curve.Anywhere.Failures {
			place = "only with no equilibrium"
		}
		table.add(slices.Concat([]string{m.Name}, estimateCells(curve.Anywhere.Result), []string{curve.Anywhere.Verdict.String(), place})...)
	}
	table.write(w)
	writeRest(w, len(failed))
	if len(failed) < len(checked) {
		fmt.Fprintf(w, "  no sample failed in %d of the %d members\n", len(checked)-len(failed), len(checked))
	}
}

func byFailures(a, b frame.Estimate) int { return cmp.Compare(a.Failures, b.Failures) }

// writeRest counts the rows that a table of members or nodes left out.
func writeRest(w io.Writer, rows int) {
	if rows > shownMembers {
		fmt.Fprintf(w, "  and %d more, which --json lists\n", rows-shownMembers)
	}
}
