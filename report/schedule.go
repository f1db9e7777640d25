package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/problem"
)

// ScheduleInput says which schedule to assess, and how.
type ScheduleInput struct {
	// Path is a CSV file or a workbook, and Defaults stand for its empty cells; see [problem.LoadSchedule].
	Path     string
	Defaults member.Input
	// Snow, if set, has the statistics of the snow of every row that has any; see [member.Member.WithModel].
	Snow *loads.Model
	// Target is that of the rows that give none.
	Target Target
	Units  Units
	// CheckOnly makes the design checks, and finds no probability.
	CheckOnly bool
	// Method serves every row, which thus has the result that it would have alone. Its Workers are
	// shared among the rows, its Progress counts rows, and its Solver must be safe for concurrent use.
	Method member.Method
	// Stream, if set, receives the object of [Schedule.JSON] while the rows are being assessed.
	Stream io.Writer
	// Brief keeps only the summary of each row, so that memory does not grow with the schedule.
	// The Schedule's Text and Save need no more.
	Brief bool
}

// Schedule reports the members of a schedule, as "steelrel member FILE" does.
type Schedule struct {
	Path string
	// Rows are in the file's order.
	Rows      []ScheduleRow
	CheckOnly bool
	Units     Units
	// Diagnostics are those of the file. Each row has its own.
	Diagnostics []diag.Diagnostic
	Seconds     float64
	// Interrupted says that the context ended before all the rows were done.
	Interrupted bool
}

// ScheduleRow is one member of a [Schedule]. Its Err says why it has no result.
type ScheduleRow struct {
	problem.ScheduleRow
	// Report is nil after an error, or if the input was Brief. With CheckOnly, its Assessment has only the Check.
	Report  *Member
	summary rowSummary
}

// errNotReached is the Err of the rows that an interruption leaves.
var errNotReached = errors.New("not assessed: the run was interrupted")

// AssessSchedule reads a schedule and assesses its members side by side. A bad row has an Err, and
// the rest go on; see [Schedule.Err]. When ctx ends, the rows that are done are returned together with the error.
func AssessSchedule(ctx context.Context, in ScheduleInput) (Schedule, error) {
	start := time.Now()
	file, err := problem.LoadSchedule(in.Path, in.Defaults)
	if err != nil {
		return Schedule{}, err
	}
	if in.Snow != nil && !slices.ContainsFunc(file.Rows, func(row problem.ScheduleRow) bool { return len(row.Input.Snow) > 0 }) {
		return Schedule{}, diag.Errorf(diag.ErrInvalid, "snow", "%s: the statistics of the snow are given, but no row has a snow load", in.Path)
	}
	s := Schedule{Path: in.Path, Rows: make([]ScheduleRow, len(file.Rows)), CheckOnly: in.CheckOnly, Units: in.Units, Diagnostics: file.Diagnostics}
	for i, row := range file.Rows {
		s.Rows[i].ScheduleRow = row
	}
	workers := cmp.Or(in.Method.Workers, runtime.GOMAXPROCS(0))
	queue := rowQueue{in: in, rows: s.Rows, done: make([]bool, len(s.Rows))}
	in.Method.Workers, in.Method.Progress = max(1, workers/len(s.Rows)), nil
	err = parallel.Each(ctx, workers, len(s.Rows), func(ctx context.Context, i int) error {
		if row := &s.Rows[i]; row.Err == nil {
			fault := parallel.Guarded(func() error { return row.assess(ctx, in) })
			if fault != nil && ctx.Err() != nil {
				return ctx.Err()
			}
			row.Err = fault
		}
		return queue.finish(i)
	})
	if s.Interrupted = parallel.Interrupted(ctx, err); err != nil && !s.Interrupted {
		return Schedule{}, err
	}
	for i := queue.next; i < len(s.Rows); i++ {
		if !queue.done[i] {
			s.Rows[i].Err = cmp.Or(s.Rows[i].Err, errNotReached)
		}
		err = cmp.Or(queue.release(i), err)
	}
	if s.Seconds = time.Since(start).Seconds(); in.Stream != nil {
		err = cmp.Or(s.endStream(in.Stream), err)
	}
	return s, err
}

func (r *ScheduleRow) assess(ctx context.Context, in ScheduleInput) error {
	m, err := r.Input.Member()
	if err != nil {
		return err
	}
	if r.Input.Section == "" && r.Input.Depth == "" {
		return diag.Errorf(diag.ErrInvalid, "section", "section is missing: give one, as in IPE 330, or its dimensions")
	}
	if in.Snow != nil && len(r.Input.Snow) > 0 {
		if m, err = m.WithModel(loads.SnowKind, *in.Snow); err != nil {
			return err
		}
	}
	report := Member{Member: m}
	if in.CheckOnly {
		report.Assessment.Check, err = m.Check(ctx)
	} else {
		report, err = AssessMember(ctx, m, in.Method)
	}
	if err != nil {
		return err
	}
	report.Target, report.Units = cmp.Or(Target{Class: r.Class, Beta: r.TargetBeta}, in.Target), in.Units
	r.Report, r.summary = &report, summarise(&report, in.CheckOnly)
	return nil
}

// rowQueue passes rows on in the file's order, whatever the order in which they are finished.
type rowQueue struct {
	in   ScheduleInput
	rows []ScheduleRow

	mu          sync.Mutex
	done        []bool
	next, count int
}

func (q *rowQueue) finish(i int) (err error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.done[i] = true
	if q.count++; q.in.Method.Progress != nil {
		q.in.Method.Progress(int64(q.count), int64(len(q.rows)))
	}
	for ; err == nil && q.next < len(q.rows) && q.done[q.next]; q.next++ {
		err = q.release(q.next)
	}
	return err
}

func (q *rowQueue) release(i int) (err error) {
	row := &q.rows[i]
	if q.in.Stream != nil {
		err = streamRow(q.in.Stream, i, row.json(q.in.CheckOnly))
	}
	if q.in.Brief {
		row.Report = nil
	}
	return err
}

// Err returns an error that names the first bad row and counts the others, or nil if there is none.
// It wraps that row's Err.
func (s Schedule) Err() error {
	bad := s.badRows()
	switch len(bad) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%s: %w", s.Path, bad[0].located())
	}
	return fmt.Errorf("%s: %d rows have errors; the first is %w", s.Path, len(bad), bad[0].located())
}

func (s Schedule) badRows() (bad []*ScheduleRow) {
	for i := range s.Rows {
		if err := s.Rows[i].Err; err != nil && !errors.Is(err, errNotReached) {
			bad = append(bad, &s.Rows[i])
		}
	}
	return bad
}

// label gives the row's line and its mark, if it has one of its own.
func (r *ScheduleRow) label() string {
	line := fmt.Sprint("line ", r.Line)
	if r.Mark == line {
		return line
	}
	return fmt.Sprintf("%s (%s)", line, textfile.Excerpt(r.Mark))
}

func (r *ScheduleRow) located() error { return fmt.Errorf("%s: %w", r.label(), r.Err) }
