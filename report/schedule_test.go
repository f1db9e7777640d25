package report

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/member"
)

// beams is a schedule of IPE 330 beams of 6 m, unless the text says otherwise.
func beams(t *testing.T, text string) ScheduleInput {
	t.Helper()
	path := filepath.Join(t.TempDir(), "s.csv")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return ScheduleInput{Path: path, Defaults: member.Input{Section: "IPE 330", Steel: "S355", Length: "6m", Permanent: []string{"5kN/m"}}}
}

func marksOf(rows []*ScheduleRow) (marks []string) {
	for _, row := range rows {
		marks = append(marks, row.Mark)
	}
	return marks
}

func TestScheduleRanksItsRowsAndGoesOnPastABadOne(t *testing.T) {
	if testing.Short() {
		t.Skip("assesses three members")
	}
	in := beams(t, "mark,section,permanent,class\nlight,,6kN/m,\nbad,IPE 331,,\nclass 4,IPE 600,300kN:compression,\nheavy,,20kN/m,RC3\n")
	in.Target.Beta, in.Method = 2, member.Method{Seed: 7, Workers: 3}
	s, err := AssessSchedule(t.Context(), in)
	require.NoError(t, err)
	assert.Equal(t, []string{"heavy", "class 4", "light"}, marksOf(s.ranked()))
	assert.ErrorIs(t, s.Err(), diag.ErrUnknown)
	assert.ErrorContains(t, s.Err(), "line 3 (bad)")
	assert.Contains(t, s.Text(), "Members assessed: 3 of 4. Design check: fails 1, passes 2. Target: not met 1, undecided 1, met 1.")

	members := s.JSON().Members
	assert.Equal(t, []Number{2, 4.3}, []Number{members[0].Member.TargetBeta, members[3].Member.TargetBeta})
	assert.NotEmpty(t, members[2].Member.NoPf)
	alone, err := s.Rows[0].Report.Member.Assess(t.Context(), member.Method{Seed: 7, Workers: 2})
	require.NoError(t, err)
	assert.Equal(t, alone.Result, s.Rows[0].Report.Assessment.Result)

	text, err := json.Marshal(s.JSON())
	require.NoError(t, err)
	var back ScheduleJSON
	require.NoError(t, json.Unmarshal(text, &back))
	again, err := json.Marshal(back)
	require.NoError(t, err)
	assert.JSONEq(t, string(text), string(again))
}

func TestStreamIsTheJSONWhateverTheWorkers(t *testing.T) {
	text := "mark,imposed (kN/m)\nbad,much\n"
	for i := range 12 {
		text += fmt.Sprintf("<B%d>,%d\n", i, i)
	}
	in := beams(t, text)
	in.CheckOnly, in.Method.Workers = true, 1
	whole, err := AssessSchedule(t.Context(), in)
	require.NoError(t, err)

	var got, want bytes.Buffer
	in.Stream, in.Brief, in.Method.Workers = &got, true, 5
	brief, err := AssessSchedule(t.Context(), in)
	require.NoError(t, err)
	whole.Seconds = brief.Seconds
	require.NoError(t, WriteJSON(&want, whole.JSON()))
	assert.Equal(t, want.String(), got.String())
	assert.Equal(t, whole.Text(), brief.Text())
	assert.Equal(t, "<B11>", brief.ranked()[0].Mark)
	for _, row := range brief.Rows {
		assert.Nil(t, row.Report)
	}
}

func TestInterruptedScheduleKeepsWhatIsDone(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var stream bytes.Buffer
	in := beams(t, "mark\nB1\nB2\nB3\n")
	in.CheckOnly, in.Stream, in.Method = true, &stream, member.Method{Workers: 1, Progress: func(_, _ int64) { cancel() }}
	s, err := AssessSchedule(ctx, in)
	require.ErrorIs(t, err, context.Canceled)
	assert.NoError(t, s.Err())
	assert.Contains(t, s.Text(), "1 of 3, when the run was interrupted")
	var object ScheduleJSON
	require.NoError(t, json.Unmarshal(stream.Bytes(), &object))
	require.Len(t, object.Members, 3)
	assert.True(t, object.Interrupted && object.Members[0].Check.Passes)
	assert.Contains(t, object.Members[2].Error, "interrupted")
}

func TestSavedMarksStayText(t *testing.T) {
	marks := []string{"=A1", "1-2", "007", "1E5", "MAR1", "1.10", "-B2", "12", "2B", "Träger1"}
	in := beams(t, "mark\n"+strings.Join(marks, "\n"))
	in.CheckOnly = true
	s, err := AssessSchedule(t.Context(), in)
	require.NoError(t, err)
	assert.Error(t, s.Save(in.Path))

	path := filepath.Join(t.TempDir(), "out")
	require.NoError(t, s.Save(path+".csv"))
	data, err := os.ReadFile(path + ".csv")
	require.NoError(t, err)
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	require.NoError(t, err)
	for i, want := range []string{"\uFEFFmark", "'=A1", "'1-2", "'007", "'1E5", "'MAR1", "'1.10", "'-B2", "12", "2B", "Träger1"} {
		assert.Equal(t, want, records[i][0])
	}

	require.NoError(t, s.Save(path+".XLSX"))
	book, err := excelize.OpenFile(path + ".XLSX")
	require.NoError(t, err)
	rows, err := book.GetRows("Sheet1")
	require.NoError(t, err)
	for i, mark := range marks {
		kind, _ := book.GetCellType("Sheet1", fmt.Sprint("A", i+2))
		assert.Equal(t, excelize.CellTypeInlineString, kind)
		assert.Equal(t, []string{mark, fmt.Sprint(i + 2), "IPE 330", "S355", "6"}, rows[i+1][:5])
	}
}
