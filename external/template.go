package external

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
)

// template is an input file with places for the variables. All its other bytes are kept as they are.
type template struct {
	name, text string
	mode       fs.FileMode
}

var (
	// placeholder leaves alone the doubled braces of nested lists, such as {{1, 2}, {3, 4}}.
	placeholder  = regexp.MustCompile(`\{\{ *([\pL_][\pL\pN\pM_]*) *(?::([^{}\n]*))?\}\}`)
	numberFormat = regexp.MustCompile(`^%[-+ #0]*\d{0,2}(\.\d{1,2})?[eEfgG]$`)
)

func readTemplate(path string, variables []string) (template, error) {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is not a file", path)
	}
	var data []byte
	if err == nil {
		data, err = os.ReadFile(path)
	}
	if err != nil {
		return template{}, diag.Errorf(diag.ErrInvalid, "template", "cannot read the template: %w", err)
	}
	t := template{name: filepath.Base(path), text: string(data), mode: info.Mode().Perm() | 0o200}
	places := placeholder.FindAllStringSubmatch(t.text, -1)
	if len(places) == 0 {
		return t, diag.Errorf(diag.ErrInvalid, "template", "the template %s has no place for a variable: write one as {{%s}}", path, variables[0])
	}
	for _, place := range places {
		line := func() int { return 1 + strings.Count(t.text[:strings.Index(t.text, place[0])], "\n") }
		if name := place[1]; !slices.Contains(variables, name) {
			return t, diag.Errorf(diag.ErrUnknown, "template", "%s: line %d: unknown variable %q%s", path, line(), name, suggest.Hint(name, variables))
		}
		if format := strings.TrimSpace(place[2]); format != "" && !numberFormat.MatchString(format) {
			return t, diag.Errorf(diag.ErrInvalid, "template", "%s: line %d: %q is not a format of a number, such as %%.6e or %%10.3f", path, line(), format)
		}
	}
	return t, nil
}

func (t template) fill(values map[string]float64) string {
	return placeholder.ReplaceAllStringFunc(t.text, func(text string) string {
		place := placeholder.FindStringSubmatch(text)
		if format := strings.TrimSpace(place[2]); format != "" {
			return fmt.Sprintf(format, values[place[1]])
		}
		return fit(values[place[1]])
	})
}

// fieldWidth is as much of a number as CalculiX and Abaqus read. A longer one would lose its exponent.
const fieldWidth = 20

// fit writes x with as many digits as the field holds, which is 13 at least.
func fit(x float64) string {
	text := strconv.FormatFloat(x, 'g', -1, 64)
	for digits := 16; len(text) > fieldWidth; digits-- {
		text = strconv.FormatFloat(x, 'g', digits, 64)
	}
	return text
}
