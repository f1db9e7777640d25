package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/internal/csvtext"
	"github.com/steelrel/steelrel/internal/disk"
)

// Value is a cell to be written. The zero value is an empty one.
type Value struct {
	text     string
	number   float64
	isNumber bool
}

// Text is a cell that stays text, whatever it looks like.
func Text(text string) Value { return Value{text: text} }

// Number is a cell with a number, or an empty one if that is not finite.
func Number(x float64) Value { return Value{number: x, isNumber: !math.IsNaN(x) && !math.IsInf(x, 0)} }

var formats = map[string]func([][]Value) ([]byte, error){".csv": asCSV, ".xlsx": asWorkbook}

// CheckOutput refuses a path to which [Write] could not write, or that is one of the tables that are read.
func CheckOutput(path string, inputs ...string) error {
	if formats[strings.ToLower(filepath.Ext(path))] == nil {
		return fmt.Errorf("%q must end in .csv or .xlsx", path)
	}
	files := make([]string, len(inputs))
	for i, input := range inputs {
		files[i] = File(input)
	}
	return disk.CheckOutput(path, files...)
}

// Write writes a header and its rows whole, to a path that [CheckOutput] has passed.
func Write(path string, rows [][]Value) error {
	data, err := formats[strings.ToLower(filepath.Ext(path))](rows)
	if err != nil {
		return err
	}
	return disk.Replace(path, data, 0o644)
}

func asCSV(rows [][]Value) ([]byte, error) {
	var out bytes.Buffer
	writer := csv.NewWriter(&out)
	for _, cells := range rows {
		record := make([]string, len(cells))
		for j, cell := range cells {
			if record[j] = csvtext.Literal(cell.text); cell.isNumber {
				record[j] = strconv.FormatFloat(cell.number, 'g', -1, 64)
			}
		}
		_ = writer.Write(record) // Error reports it
	}
	if writer.Flush(); bytes.ContainsFunc(out.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		return slices.Concat([]byte("\uFEFF"), out.Bytes()), writer.Error() // without the mark, Excel misreads UTF-8
	}
	return out.Bytes(), writer.Error()
}

func asWorkbook(rows [][]Value) (data []byte, err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	const textFormat = 49 // "@" in ECMA-376, under which a cell stays text when it is edited
	asText, textErr := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	bold, boldErr := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	if err = errors.Join(err, textErr, boldErr); err != nil {
		return nil, err
	}
	for j := range rows[0] {
		err = errors.Join(err, sheet.SetColWidth(j+1, j+1, columnWidth(rows, j)))
	}
	err = errors.Join(err, sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	for i, cells := range rows {
		values := make([]any, len(cells))
		for j, cell := range cells {
			switch {
			case i == 0:
				values[j] = excelize.Cell{StyleID: bold, Value: cell.text}
			case cell.isNumber:
				values[j] = cell.number
			case cell.text != "":
				values[j] = excelize.Cell{StyleID: asText, Value: cell.text}
			}
		}
		err = errors.Join(err, sheet.SetRow(fmt.Sprint("A", i+1), values))
	}
	var out bytes.Buffer
	err = errors.Join(err, sheet.Flush(), book.Write(&out))
	return out.Bytes(), err
}

// columnWidth, in characters, fits a column's text unless that runs to sentences.
func columnWidth(rows [][]Value, j int) float64 {
	const narrowest, widest = 10, 40
	width := narrowest
	for _, cells := range rows {
		width = max(width, utf8.RuneCountInString(cells[j].text)+2)
	}
	return float64(min(width, widest))
}
