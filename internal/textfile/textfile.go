// Package textfile reads text files as people save them, in any usual encoding and with any line ends.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 8 << 20

// Read returns the text of a file, as Decode does. Its errors leave it to the caller to name the file.
func Read(path string) (string, error) {
	data, err := ReadBytes(path, MaxSize)
	if err != nil {
		return "", err
	}
	return Decode(data)
}

// ReadBytes returns a file of up to limit bytes as it is stored.
func ReadBytes(path string, limit int) ([]byte, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, errors.New("this is a folder, not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, withoutPath(err)
	}
	return data, checkSize(data, limit)
}

func checkSize(data []byte, limit int) error {
	if len(data) > limit {
		return fmt.Errorf("the file is larger than the limit of %d MiB", limit>>20)
	}
	return nil
}

func withoutPath(err error) error {
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode turns UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark, into UTF-8
// whose lines end in \n.
func Decode(data []byte) (string, error) {
	if err := checkSize(data, MaxSize); err != nil {
		return "", err
	}
	return DecodeAnySize(data)
}

// DecodeAnySize is Decode for a caller that has a limit of its own.
func DecodeAnySize(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", errors.New("this is a workbook or an archive, not text; save a table as CSV or .xlsx")
	}
	if order, ok := utf16Order(data); ok {
		if len(data)%2 != 0 {
			return "", errors.New("the UTF-16 text is cut short in the middle of a character")
		}
		var err error
		if data, err = unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := lineEnds.Replace(strings.TrimLeft(mendUTF8(data), "\ufeff"))
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", Errorf(1+strings.Count(text[:i], "\n"), "a NUL byte, so this is not text in UTF-8, UTF-16 or Windows-1252")
	}
	return strings.TrimSuffix(text, "\x1a"), nil // the end-of-file mark of DOS
}

// utf16Order recognises UTF-16 by its byte-order mark or else by the zero byte that
// every digit and Latin letter has.
func utf16Order(data []byte) (unicode.Endianness, bool) {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return unicode.BigEndian, true
	}
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[0] > zeros[1] {
		return unicode.BigEndian, 5*zeros[0] > len(data)
	}
	return unicode.LittleEndian, 5*zeros[1] > len(data)
}

// mendUTF8 reads each byte that is not UTF-8 as Windows-1252. Going byte by byte also serves
// a file that was edited in both.
func mendUTF8(data []byte) string {
	if utf8.Valid(data) {
		return string(data)
	}
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// Errorf returns an error about a line, counted from 1. Line 0 stands for the whole file.
func Errorf(line int, format string, args ...any) error {
	if line == 0 {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// Excerpt shortens users' text to a length that fits in a message.
func Excerpt(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return text[:i] + "…"
		}
	}
	return text
}
