package report

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
)

// HTML returns one page with the summary, and then each member's calculation in the file's order.
// The schedule's input must not have been Brief.
func (s Schedule) HTML(ctx context.Context, page Page) ([]byte, error) {
	var rows []*ScheduleRow
	for i := range s.Rows {
		switch row := &s.Rows[i]; {
		case page.Mark != "" && words.Key(row.Mark) != words.Key(page.Mark):
		case row.Err == nil && row.Report == nil:
			return nil, diag.Errorf(diag.ErrInvalid, "brief", "a Brief schedule keeps too little for a page")
		case row.Err == nil:
			rows = append(rows, row)
		case page.Mark != "":
			return nil, row.located()
		}
	}
	if page.Mark != "" && len(rows) == 0 {
		return nil, diag.Errorf(diag.ErrUnknown, "mark", "%s has no member with the mark %.40q", s.Path, page.Mark)
	}
	sheets := make([]*sheet, len(rows))
	if err := parallel.Each(ctx, 0, len(rows), func(ctx context.Context, i int) error {
		sheets[i] = rows[i].Report.sheetOf(ctx, rows[i].Mark, s.CheckOnly)
		sheets[i].ID = rows[i].anchor()
		sheets[i].Subtitle += fmt.Sprintf("; line %d of %s", rows[i].Line, words.OneLine(filepath.Base(s.Path)))
		if page.Mark != "" { // The summary, which would have them, is left out.
			writeList(sheets[i], "Warnings of the schedule", diag.Messages(s.Diagnostics))
		}
		return sheets[i].err
	}); err != nil {
		return nil, err
	}
	if page.Mark == "" {
		sheets = slices.Insert(sheets, 0, s.summarySheet())
	}
	return page.render(ctx, sheets...)
}

func (r *ScheduleRow) anchor() string { return fmt.Sprint("line-", r.Line) }

func (s Schedule) summarySheet() *sheet {
	summary := &sheet{Title: words.OneLine(filepath.Base(s.Path)), Subtitle: "Schedule of steel members", Outcomes: s.pageOutcomes()}
	summary.heading("Summary, the least safe first")
	summary.add(part{Text: s.outcome()})
	if table := newPageTable(s.summaryRows()); len(table.Rows) > 0 {
		table.Long = true // It starts on the first page, whatever its length.
		for i, row := range s.ranked() {
			table.Rows[i][0].Link = row.anchor()
		}
		summary.add(part{Table: table})
	}
	s.writeFaults(summary)
	return summary
}

// pageOutcomes count the members that do not pass. A row with no result keeps the schedule from passing.
func (s Schedule) pageOutcomes() []outcome {
	rows := s.ranked()
	count := func(subject, good, bad string, verdictOf func(*rowSummary) reliability.Verdict) outcome {
		counts := map[reliability.Verdict]int{}
		for _, row := range rows {
			counts[verdictOf(&row.summary)]++
		}
		detail := fmt.Sprintf("of %d members", len(s.Rows))
		switch open := len(s.Rows) - counts[reliability.Met]; {
		case counts[reliability.NotMet] > 0:
			return outcome{subject, fmt.Sprint(counts[reliability.NotMet], " ", bad), detail, "bad"}
		case open > 0:
			return outcome{subject, fmt.Sprint(open, " without a verdict"), detail, "open"}
		}
		return outcome{subject, good, detail, "good"}
	}
	outcomes := []outcome{count("Design check", "passed by all", "not passed", func(r *rowSummary) reliability.Verdict {
		return map[bool]reliability.Verdict{true: reliability.Met, false: reliability.NotMet}[r.passes]
	})}
	if !s.CheckOnly {
		outcomes = append(outcomes, count("Target reliability", "met by all", "not met", func(r *rowSummary) reliability.Verdict { return r.verdict }))
	}
	if lost := len(s.Rows) - len(rows); lost > 0 {
		outcomes = append(outcomes, outcome{"Rows with errors", fmt.Sprint(lost, " not assessed"), "see the list after the summary", "bad"})
	}
	return outcomes
}
