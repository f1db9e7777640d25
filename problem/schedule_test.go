package problem

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
)

func scheduleOf(t *testing.T, text string, defaults member.Input) Schedule {
	t.Helper()
	s, err := LoadSchedule(writeFile(t, t.TempDir(), "s.csv", text), defaults)
	require.NoError(t, err)
	return s
}

func TestStoredSchedulesOpen(t *testing.T) {
	want := []member.Input{
		{Section: "IPE 330", Steel: "S355", Length: "6m", Permanent: []string{"5kN/m"}, Imposed: []string{"8kN/m"}},
		{Section: "IPE 400", Steel: "S355", Length: "7.5m", Permanent: []string{"9kN/m"}, Imposed: []string{"12kN/m"}, Restraints: []string{"mid"}},
		{Section: "IPE 270", Steel: "S275", Length: "5m", Permanent: []string{"6kN/m"}, Imposed: []string{"10kN/m", "15kN@2m"}, Restraints: []string{"1/3", "2/3"}},
		{Section: "IPE 240", Steel: "S355", Length: "6m", Permanent: []string{"2.5kN/m"}, Snow: []string{"3.2kN/m"}, Restraints: []string{"mid"}},
		{Section: "HEA 200", Steel: "S355", Length: "2m", Permanent: []string{"4kN/m"}, Imposed: []string{"6kN/m"}, Supports: "cantilever"},
		{Section: "HEB 200", Steel: "S355", Length: "3.6m", Permanent: []string{"450kN:compression"}, Imposed: []string{"380kN:compression"}},
	}
	for name, lastLine := range map[string]int{"office.csv": 7, "office.xlsx": 10} {
		s, err := LoadSchedule("../testdata/schedules/"+name, member.Input{})
		require.NoError(t, err)
		require.Len(t, s.Rows, len(want))
		assert.Empty(t, s.Diagnostics)
		for i, row := range s.Rows {
			assert.Equal(t, want[i], row.Input, name)
		}
		assert.Equal(t, ScheduleRow{Mark: "C1", Line: lastLine, Input: want[5], Class: reliability.RC3}, s.Rows[5])
	}
	_, err := LoadSchedule("absent.csv", member.Input{})
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestScheduleSpellings(t *testing.T) {
	want := member.Input{Length: "6.5m", Imposed: []string{"8kN/m", "1200.5kN"}, LoadHeight: "top"}
	for _, text := range []string{
		"mark,length,imposed,load-height\nB1,6.5m,8kN/m;1200.5kN,top\n",
		"Mark;LENGTH (m);Imposed (kN/m);Imposed [kN];Load height\nB1;6,5;8;1.200,5;top\n",
		"mark\tlength_m\timposed kN/m\tImposed 2 in kN\tload_height\nB1\t6.5\t8\t1,200.5\ttop\n",
		"Job,17\nSteel,S355\n\nMark,Length,Imposed,Imposed,LoadHeight\n,m,kN/m,kN\n\n,,,,\nB1,\"6,5\",8,1200.5,top\n\nSource: the drawings\n",
		"Mark,Length （m）,Imposed (kN),Snow (kN/m),Wind,Load height (mm)\nB1,6.5,\"8kN/m\n1200.5kN\",0,-,top\n",
	} {
		s := scheduleOf(t, text, member.Input{})
		require.Len(t, s.Rows, 1, text)
		assert.NoError(t, s.Rows[0].Err, text)
		assert.Equal(t, want, s.Rows[0].Input, text)
		assert.Empty(t, s.Diagnostics, text)
	}
}

func TestEveryFlagIsAHeading(t *testing.T) {
	for _, want := range scheduleFields {
		for _, gap := range []string{"-", "_", " "} {
			h := parseHeading(strings.ToUpper(strings.ReplaceAll(want.Name, "-", gap)), "")
			got, _ := h.field()
			assert.Equal(t, want, got)
			assert.Empty(t, h.unit, want.Name)
		}
	}
}

func TestNoLoadIsDropped(t *testing.T) {
	for _, heading := range []string{"prmanent", "Permenent (kN/m)", "imposd", "Impsoed", "snwo", "wnd", "winds", "Windload", "Snow load", "imposed_k", "imposed_kNm",
		"Dead", "Live load", "variable", "Qk", "Cladding (kN/m)", "Crane [kN]", "suports", "Self wieght"} {
		_, err := LoadSchedule(writeFile(t, t.TempDir(), "s.csv", "mark,length,"+heading+"\nB1,6m,5\n"), member.Input{})
		assert.ErrorContains(t, err, `line 1: the heading "`+heading+`" is not known`)
	}
	for text, want := range map[string]string{
		"mark,length,Crane\nB1,6m,50kN@2m\n":                              "looks like a load",
		"mark,length,Length (m)\nB1,6m,7\n":                               `columns 2 and 3 are both "length"`,
		"mark,snow,wind\nB1,1kN,2kN\nmark,wind,snow,length\nB2,1kN,2kN\n": "keep one table",
		"mark,length\n": "no rows",
		"a,b\n1,2\n":    "no row has headings",
	} {
		_, err := LoadSchedule(writeFile(t, t.TempDir(), "s.csv", text), member.Input{})
		assert.ErrorContains(t, err, want)
	}
}

func TestScheduleListsWhatItPassesOver(t *testing.T) {
	const header = "Mark,Length,Wind (uplift),Kind,Window,Node,Weight (kg/m),Note: reaction (kN)\n"
	s := scheduleOf(t, header+"Level 2\nB1,6m\n"+header+",5m\nB1,4m\nB7\nTotal,15m\nThe north roof beam,3m\n", member.Input{})
	var marks, codes []string
	for _, row := range s.Rows {
		marks = append(marks, row.Mark)
	}
	for _, d := range s.Diagnostics {
		codes = append(codes, d.Code)
	}
	assert.Equal(t, []string{"B1", "line 5", "B1", "B7", "The north roof beam"}, marks)
	require.Equal(t, []string{"heading-note", "columns-ignored", "rows-ignored", "repeated-mark"}, codes)
	assert.Contains(t, s.Diagnostics[1].Message, `"Kind", "Window", "Node", "Weight (kg/m)", "Note: reaction (kN)"`)
	assert.Contains(t, s.Diagnostics[2].Message, `"Level 2", "Total"`)
}

func TestCellsReplaceTheDefaults(t *testing.T) {
	type in = member.Input
	for _, c := range []struct {
		text           string
		defaults, want in
	}{
		{"section\nIPE 200", in{Depth: "1m", Width: "3dm", Tw: "9mm", Tf: "2cm"}, in{Section: "IPE 200"}},
		{"depth (mm)\n500", in{Section: "IPE 200"}, in{Depth: "500mm"}},
		{"steel\nS235", in{Fy: "460MPa"}, in{Steel: "S235"}},
		{"supports\nsimple", in{Left: "fixed"}, in{Supports: "simple"}},
		{"left,right\nfork,fork", in{Supports: "fixed"}, in{Left: "fork", Right: "fork"}},
		{"snow,wind,restraints\n0,1kN,None", in{Snow: []string{"2kN"}, Wind: []string{"3kN"}, Imposed: []string{"4kN"}, Restraints: []string{"mid"}},
			in{Wind: []string{"1kN"}, Imposed: []string{"4kN"}}},
		{"self weight,expression\nN,6.1", in{SelfWeight: true}, in{Expression: "6.10"}},
		{"wind (kN/m),restraint (m)\ndown=2;up=-3@1m..2m,2:top", in{}, in{Wind: []string{"down=2kN/m", "up=-3kN/m@1m..2m"}, Restraints: []string{"2m:top"}}},
	} {
		row := scheduleOf(t, c.text, c.defaults).Rows[0]
		assert.NoError(t, row.Err, c.text)
		assert.Equal(t, c.want, row.Input, c.text)
	}
}

func TestDoubtfulRowsAreErrors(t *testing.T) {
	for text, want := range map[string]string{
		"mark,length (m),snow (kN),wind\nB1,6,5,\nB2,6,5,5,\n": "5 cells in a table of 4 columns",
		"mark;snow (kN)\nB1;2,5\nB2;1.200\n":                   "thousands separator",
		"mark,restraint\nB1,\nB2,-\n":                          "a dash may mean",
		"mark,class\nB1,RC1\nB2,1\n":                           "unknown reliability class",
		"mark,class,target beta\nB1,,4\nB2,RC3,4\n":            "not both",
	} {
		s := scheduleOf(t, text, member.Input{Restraints: []string{"mid"}})
		require.Len(t, s.Rows, 2)
		assert.NoError(t, s.Rows[0].Err, text)
		assert.ErrorContains(t, s.Rows[1].Err, want)
		assert.Equal(t, "B2", s.Rows[1].Mark)
	}
}

func TestWorkbookCellsAreReadAsTheyShow(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "s.xlsx")
	require.NoError(t, book.SetSheetRow("Sheet1", "A1", &[]string{"mark", "restraint (m)", "self weight", "snow (kN)"}))
	require.NoError(t, book.SetSheetRow("Sheet1", "A2", &[]any{7, 0.125, true}))
	for cell, format := range map[string]string{"A2": "000", "B2": "0%"} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
		require.NoError(t, err)
		require.NoError(t, book.SetCellStyle("Sheet1", cell, cell, style))
	}
	withSnow := func(formula string) (Schedule, error) {
		require.NoError(t, book.SetCellFormula("Sheet1", "D2", formula))
		require.NoError(t, book.SaveAs(path))
		return LoadSchedule(path, member.Input{})
	}
	s, err := withSnow(`IF(A2>9,1,"")`)
	require.NoError(t, err)
	assert.Equal(t, []ScheduleRow{{Mark: "007", Line: 2, Input: member.Input{Restraints: []string{"12.5%"}, SelfWeight: true}}}, s.Rows)
	_, err = book.NewSheet("Roof")
	require.NoError(t, err)
	require.NoError(t, book.SetSheetRow("Roof", "A1", &[]string{"mark", "section", "length"}))
	s, err = withSnow(`""`)
	require.NoError(t, err)
	require.Len(t, s.Diagnostics, 1)
	assert.Contains(t, s.Diagnostics[0].Message, `not read: "Roof"`)
	_, err = withSnow("2*3")
	assert.ErrorContains(t, err, "the formula in D2 has no stored value")
}
