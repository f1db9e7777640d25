package table

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

// saveBook writes sheets named A, B and so on, whose first two columns have formats that hide digits.
func saveBook(t *testing.T, sheets ...[][]any) string {
	t.Helper()
	book := excelize.NewFile()
	for i, rows := range sheets {
		name := string(rune('A' + i))
		_, err := book.NewSheet(name)
		require.NoError(t, err)
		for j, cells := range rows {
			require.NoError(t, book.SetSheetRow(name, "A"+strconv.Itoa(j+1), &cells))
		}
		for column, format := range map[string]string{"A": "[$-409]mmm\\-yy", "B": `0 "days"`} {
			style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
			require.NoError(t, err)
			require.NoError(t, book.SetCellStyle(name, column+"1", column+"9", style))
		}
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	require.NoError(t, book.SaveAs(path))
	return path
}

var snowSheet = [][]any{
	{"A title"}, {}, {"date", "snow (cm)", "note"},
	{time.Date(1951, 2, 3, 0, 0, 0, 0, time.UTC), 1.234, "two\n3"},
	{time.Date(1952, 1, 9, 6, 0, 0, 0, time.UTC), 987},
	{"Licence: CC BY 4.0"},
}

func TestWorkbookGivesWhatIsStoredNotWhatIsShown(t *testing.T) {
	table, err := Read(saveBook(t, [][]any{{"Read me"}, {"Depths at the station"}}, snowSheet))
	require.NoError(t, err)
	values, err := table.Numbers(1)
	require.NoError(t, err)
	assert.Equal(t, []float64{1.234, 987}, values)
	assert.Equal(t, []string{"1951-02-03", "1952-01-09", "cm"}, []string{table.Cell(0, 0), table.Cell(1, 0), table.Unit(1)})
	assert.Equal(t, 5, table.Line(1))
}

func TestDatesBefore1900(t *testing.T) {
	table, err := Read(saveBook(t, [][]any{{"date", "snow"}, {-363, -999}, {100, 5}, {0, 0}}))
	require.NoError(t, err)
	assert.Equal(t, []string{"1899-01-01", "-999", "1900-04-09"}, []string{table.Cell(0, 0), table.Cell(0, 1), table.Cell(1, 0)})
	assert.Equal(t, "1899-12-30", table.Cell(2, 0))
}

func TestLikeSheetsAreChosenByName(t *testing.T) {
	path := saveBook(t, snowSheet, snowSheet[:4])
	_, err := Read(path)
	assert.ErrorContains(t, err, `the sheets "A", "B" could each be the table`)
	_, err = Read(path + "#C")
	assert.ErrorContains(t, err, `there is no sheet "C"`)
	table, err := Read(path + "#b")
	require.NoError(t, err)
	assert.Equal(t, 1, table.Len())
}

func TestTextCellsKeepTheirRows(t *testing.T) {
	table, err := Parse("Mark,Section,Length (m)\nB1,IPE 330,6\nRoof beam over the hall,IPE 200,4 m\n", "mark", "section")
	require.NoError(t, err)
	assert.Equal(t, 2, table.Len())
}

func TestCommaAfterWordsPartsCells(t *testing.T) {
	for _, text := range []string{"Winter 1951,96\nWinter 1952,61\n", "Which site,snow\nSite 3,96\nSite 4,61\n"} {
		table, err := Parse(text)
		require.NoError(t, err)
		assert.Equal(t, "96", table.Cell(0, 1))
	}
}

func TestOneBadRowLeavesTheOthers(t *testing.T) {
	for _, separator := range []string{",", ";", "\t"} {
		path := filepath.Join(t.TempDir(), "schedule.csv")
		text := "Level 2\n\nMark|Section|Length\nB1|IPE 330|6m\nB2|IPE 200|4|5m\nMax|HEB 200\n"
		require.NoError(t, os.WriteFile(path, []byte(strings.ReplaceAll(text, "|", separator)), 0o600))
		table, err := ReadCells(path, "mark", "section", "length")
		require.NoError(t, err)
		assert.Equal(t, []string{"6m", "HEB 200", ""}, []string{table.Cell(0, 2), table.Cell(2, 1), table.Cell(2, 2)})
		assert.NoError(t, table.CheckRow(0))
		assert.ErrorContains(t, table.CheckRow(1), "line 5: 4 cells")
	}
}

// rewritten returns a workbook with its second sheet changed.
func rewritten(t *testing.T, path string, change func(sheet string) string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	for _, part := range archive.File {
		reader, err := part.Open()
		require.NoError(t, err)
		text, err := io.ReadAll(reader)
		require.NoError(t, err)
		if strings.HasSuffix(part.Name, "sheet2.xml") {
			text = []byte(change(string(text)))
		}
		file, err := writer.Create(part.Name)
		require.NoError(t, err)
		_, err = file.Write(text)
		require.NoError(t, err)
	}
	require.NoError(t, writer.Close())
	return out.Bytes()
}

func TestDamagedWorkbooksAreRefused(t *testing.T) {
	path := saveBook(t, snowSheet)
	for name, change := range map[string]func(string) string{
		"cut short":       func(s string) string { return s[:strings.Index(s, `<row r="5"`)] },
		"negative string": func(s string) string { return strings.Replace(s, "<v>0</v>", "<v>-1</v>", 1) },
	} {
		_, err := parseWorkbook(rewritten(t, path, change), "A", nil, numbersOfSheet)
		assert.ErrorIs(t, err, errNoWorkbook, name)
	}
}

func TestHugeWorkbookIsRefusedUnread(t *testing.T) {
	var out bytes.Buffer
	writer := zip.NewWriter(&out)
	_, err := writer.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", Method: zip.Deflate, UncompressedSize64: MaxUnpacked + 1})
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	_, err = parseWorkbook(out.Bytes(), "", nil, numbersOfSheet)
	assert.ErrorContains(t, err, "unpacks to more than the limit of 100 MiB")
}
