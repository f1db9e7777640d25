package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/internal/textfile"
)

var errNoWorkbook = errors.New("this is an archive or a damaged workbook; unpack it, or save the table as .xlsx or CSV")

// worksheet is a sheet whose rows have been read.
type worksheet struct {
	book *excelize.File
	name string
	// chosen says that the path named it.
	chosen bool
	rows   []row
	// formats has the code of the number format that each style had, without its literals.
	formats map[int]string
}

type sheetReader func(sheet worksheet, expected []string) (*Table, error)

func parseWorkbook(data []byte, sheet string, expected []string, read sheetReader) (t *Table, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer func() {
		if recover() != nil { // excelize trusts the indices in a file
			t, err = nil, errNoWorkbook
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked, ShortDatePattern: "yyyy-mm-dd"})
	if err != nil {
		return nil, errNoWorkbook
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	formats := useExactFormats(book)
	chosen := sheet != ""
	if sheet, err = chooseSheet(book, sheet, expected); err != nil {
		return nil, err
	}
	rows, err := sheetRows(book, sheet, MaxRows+1)
	if err != nil {
		return nil, err
	}
	return read(worksheet{book, sheet, chosen, rows, formats}, expected)
}

func numbersOfSheet(sheet worksheet, expected []string) (*Table, error) {
	if props, err := sheet.book.GetWorkbookProps(); err == nil && (props.Date1904 == nil || !*props.Date1904) {
		mendEarlyDates(sheet.rows)
	}
	return fromRows(sheet.rows, workbookCells, expected)
}

// checkArchive refuses a workbook that is too large before any of it is unpacked; package zip holds
// each part to its declared size. It then refuses a broken sheet, which excelize would read as a shorter one.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return errNoWorkbook
	}
	room := uint64(MaxUnpacked)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; save the sheet as CSV", MaxUnpacked>>20)
		}
		room -= part.UncompressedSize64
	}
	for _, part := range archive.File {
		if strings.HasSuffix(part.Name, ".xml") && strings.Contains(part.Name, "worksheets") && !wellFormed(part) {
			return errNoWorkbook
		}
	}
	return nil
}

func wellFormed(part *zip.File) bool {
	reader, err := part.Open()
	if err != nil {
		return false
	}
	for decoder := xml.NewDecoder(reader); err == nil; {
		_, err = decoder.Token()
	}
	return reader.Close() == nil && errors.Is(err, io.EOF)
}

var (
	// formatLiterals are the parts of a number format that show as they stand, or set a colour or a language.
	formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)
	dateCodes      = regexp.MustCompile(`(?i)[yd]|mmm`)
)

// useExactFormats makes every date show as the short date and every number in full, since a cell's
// own format may round the number, or hide the century and which part is the day. It returns the formats that it drops.
func useExactFormats(book *excelize.File) map[int]string {
	if book.Styles == nil || book.Styles.CellXfs == nil {
		return nil
	}
	custom, dropped := map[int]string{9: "0%", 10: "0.00%"}, map[int]string{}
	if book.Styles.NumFmts != nil {
		for _, format := range book.Styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = format.FormatCode
		}
		book.Styles.NumFmts = nil
	}
	shortDate := 14 // the numbers of built-in formats are those of ECMA-376 part 1, 18.8.30
	for i := range book.Styles.CellXfs.Xf {
		style := &book.Styles.CellXfs.Xf[i]
		if style.NumFmtID == nil {
			continue
		}
		id := *style.NumFmtID
		isDate := id >= 14 && id <= 17 || id == 22 || id >= 27 && id <= 31 || id == 36 || id >= 50 && id <= 58
		if code, ok := custom[id]; ok {
			dropped[i] = formatLiterals.ReplaceAllString(code, "")
			isDate = dateCodes.MatchString(dropped[i])
		}
		if style.NumFmtID = nil; isDate {
			style.NumFmtID = &shortDate
		}
	}
	return dropped
}

// mendEarlyDates turns into dates the negative counts of days that stand for those before 1900, which excelize leaves
// as numbers. It does so in the columns that also have a date in 1900, so that the two meet.
func mendEarlyDates(rows []row) {
	meets := map[int]bool{}
	for _, r := range rows {
		for j, cell := range r.cells {
			if len(cell) == len(time.DateOnly) && strings.HasPrefix(cell, "1900-") {
				meets[j] = true
			}
		}
	}
	for j := range meets {
		for _, r := range rows {
			cell := strings.Replace(r.cell(j), "1900-01-00", "0", 1) // Excel's name for day 0
			if days, err := strconv.ParseInt(cell, 10, 32); err == nil && days <= 0 {
				r.cells[j] = time.Date(1899, 12, 30+int(days), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
			}
		}
	}
}

// chooseSheet returns the named sheet, or else the one visible sheet that looks most like the table:
// by its expected headings, and then by having rows of numbers.
func chooseSheet(book *excelize.File, name string, expected []string) (string, error) {
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return "", errNoWorkbook
	}
	if name != "" {
		if i := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, name) }); i >= 0 {
			return sheets[i], nil
		}
		return "", fmt.Errorf("there is no sheet %q; the sheets are %s", textfile.Excerpt(name), List(sheets))
	}
	best, top := sheets[:1], 0
	for _, sheet := range sheets {
		rows, err := sheetRows(book, sheet, sampledRows)
		if visible, _ := book.GetSheetVisible(sheet); err != nil || !visible || len(rows) == 0 {
			continue // a chart, or a sheet whose fault shows if it is the one
		}
		if score := likeness(rows, expected); score > top {
			best, top = []string{sheet}, score
		} else if score == top {
			best = append(best, sheet)
		}
	}
	if len(best) > 1 {
		return "", fmt.Errorf("the sheets %s could each be the table; add one to the file's name, as in #%s", List(best), textfile.Excerpt(best[0]))
	}
	return best[0], nil
}

func likeness(rows []row, expected []string) int {
	headings, values := 0, 0
	for _, r := range rows {
		if headings = max(headings, r.matches(expected)); r.hasValue() {
			values = 1
		}
	}
	return 1 + 2*headings + values
}

// sheetRows returns up to limit rows that are not empty.
func sheetRows(book *excelize.File, sheet string, limit int) (rows []row, err error) {
	reader, err := book.Rows(sheet)
	if err != nil {
		return nil, errNoWorkbook
	}
	defer func() { err = errors.Join(err, reader.Close()) }()
	for line, total := 1, 0; len(rows) < limit && reader.Next(); line++ {
		cells, err := reader.Columns()
		if err != nil || line > excelize.TotalRows {
			return nil, errNoWorkbook
		}
		if total += len(cells); total > MaxCells {
			return nil, fmt.Errorf("the sheet has more than the limit of %d cells", MaxCells)
		}
		r, err := newRow(line, cells)
		if err != nil {
			return nil, err
		}
		if len(r.cells) > 0 && !isComment(r.cells[0]+",") {
			r.written = MaxColumns // a sheet stores no empty cells, so no row of it stops short
			rows = append(rows, r)
		}
	}
	return rows, nil
}
