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
	return checked(read(path, expected, parse, numbersOfSheet))
}

func read(path string, expected []string, ofText func(string, []string) (*Table, error), ofSheet sheetReader) (*Table, error) {
	path, sheet := splitSheet(path)
	data, err := textfile.ReadBytes(path, MaxSize)
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || sheet != "" {
		return parseWorkbook(data, sheet, expected, ofSheet)
	}
	text, err := textfile.DecodeAnySize(data)
	if err != nil {
		return nil, err
	}
	return ofText(text, expected)
}

// File returns the file that a path names, without any sheet.
func File(path string) string {
	file, _ := splitSheet(path)
	return file
}

func splitSheet(path string) (file, sheet string) {
	if match := sheetSuffix.FindStringSubmatch(path); match != nil {
		if _, err := os.Stat(path); err != nil {
			return match[1], match[2]
		}
	}
	return path, ""
}
