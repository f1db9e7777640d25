package report_test

import (
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/report"
)

// The cantilever K1 carries 1.35 × 4 + 1.5 × 6 = 14.4 kN/m over 2 m, so 28.8 kNm at its root.
func ExampleAssessSchedule() {
	s, err := report.AssessSchedule(context.Background(), report.ScheduleInput{Path: "../testdata/schedules/office.csv", CheckOnly: true})
	if err != nil {
		log.Fatal(err)
	}
	if err := s.Err(); err != nil {
		log.Fatal(err) // A row is bad. The others have their results.
	}
	row := s.Rows[4]
	fmt.Printf("%s on line %d: %.1f kNm\n", row.Mark, row.Line, row.Report.Assessment.Check.Governing().Effect/1e3)
	// Output: K1 on line 6: 28.8 kNm
}
