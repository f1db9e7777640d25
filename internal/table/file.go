package table

import (
	"bytes"
	"os"
	"regexp"

	"github.com/steelrel/steelrel/internal/textfile"
)

// sheetSuffix parts "book.xlsx#Loads" into a file and a sheet.
var sheetSuffix = regexp.MustCompile(`(?i)^(.*\.xls[xm])#([^/\\]+)$`)

// Read reads a text file or an .xlsx workbook, as Parse reads text. A path such as book.xlsx#Loads
// names a sheet, whose row numbers stand for lines. Errors leave it to the caller to name the file.
func Read(path string, expected ...string) (*Table, error) {
	return checked(ReadCells(path, expected...))
}

// ReadCells is Read for a table whose rows stand or fall alone. The caller asks [Table.CheckRow] of each.
func ReadCells(path string, expected ...string) (*Table, error) {
	sheet := ""
	if match := sheetSuffix.FindStringSubmatch(path); match != nil {
		if _, err := os.Stat(path); err != nil {
			path, sheet = match[1], match[2]
		}
	}
	data, err := textfile.ReadBytes(path, MaxSize)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || sheet != "" {
		return parseWorkbook(data, sheet, expected)
	}
	text, err := textfile.DecodeAnySize(data)
	if err != nil {
		return nil, err
	}
	return parse(text, expected)
}
