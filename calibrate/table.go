package calibrate

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/csvtext"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// Table holds the points of a sweep, or some of them, in order. It survives JSON bit for bit.
type Table struct {
	Parameters []Parameter
	Points     []Point
}

// Point is one point of a sweep.
type Point struct {
	// Index is its number in the whole sweep.
	Index int
	// Values holds the value of each parameter.
	Values []float64

	// These are the fields of its [reliability.Result].
	Method               string
	Pf, Beta             float64
	Evaluations, Samples int64
	COV                  float64
	CI95                 [2]float64
	Warnings             []string
	Assumptions          []string
	Diagnostics          []diag.Diagnostic `json:",omitempty"`

	// Error says why the point has no result. Its Pf, Beta, COV and CI95 are then NaN.
	Error string
}

func newPoint(index int, values []float64, r reliability.Result, err error) Point {
	// JSON would change text that is not UTF-8, and cannot tell an empty list from none.
	valid := func(text string) string { return strings.ToValidUTF8(text, "\ufffd") }
	if err != nil {
		nan := math.NaN()
		return Point{Index: index, Values: values, Pf: nan, Beta: nan, COV: nan, CI95: [2]float64{nan, nan}, Error: cmp.Or(valid(err.Error()), "failed")}
	}
	p := Point{Index: index, Values: values, Method: valid(r.Method), Pf: r.Pf, Beta: r.Beta,
		Evaluations: r.Evaluations, Samples: r.Samples, COV: r.COV, CI95: r.CI95}
	for _, d := range diag.Of(r.Warnings, r.Diagnostics) {
		p.Diagnostics = append(p.Diagnostics, diag.Diagnostic{Code: valid(d.Code), Subject: valid(d.Subject), Message: valid(d.Message)})
	}
	p.Warnings = diag.Messages(p.Diagnostics)
	for _, text := range r.Assumptions {
		p.Assumptions = append(p.Assumptions, valid(text))
	}
	return p
}

// Err reports how many points failed or are missing, and the first failure. It is nil for a whole table of results.
func (t Table) Err() error {
	total, err := t.check()
	if err != nil {
		return err
	}
	failed := slices.DeleteFunc(slices.Clone(t.Points), func(p Point) bool { return p.Error == "" })
	if len(failed) > 0 {
		var place []string
		for k, p := range t.Parameters {
			place = append(place, fmt.Sprintf("%s = %g", p.Name, failed[0].Values[k]))
		}
		return fmt.Errorf("%d of %d points failed, the first at %s: %s", len(failed), total, strings.Join(place, ", "), failed[0].Error)
	}
	if len(t.Points) < total {
		return fmt.Errorf("%d of %d points are missing", total-len(t.Points), total)
	}
	return nil
}

// errWith is Err, through which [errors.Is] and [errors.As] reach the causes.
func (t Table) errWith(causes []error) error {
	err := t.Err()
	if err == nil {
		return nil
	}
	return &pointsError{err.Error(), slices.DeleteFunc(causes, func(cause error) bool { return cause == nil })}
}

type pointsError struct {
	summary string
	causes  []error
}

func (e *pointsError) Error() string   { return e.summary }
func (e *pointsError) Unwrap() []error { return e.causes }

// check returns the length of the whole sweep, if the points belong to it.
func (t Table) check() (int, error) {
	total, err := countPoints(t.Parameters)
	if err != nil {
		return 0, err
	}
	for i, p := range t.Points {
		if p.Values == nil || !slices.Equal(p.Values, valuesAt(t.Parameters, p.Index)) {
			return 0, diag.Errorf(diag.ErrInvalid, "points", "point %d at %g does not belong to the sweep", p.Index, p.Values)
		}
		if i > 0 && p.Index <= t.Points[i-1].Index {
			return 0, diag.Errorf(diag.ErrInvalid, "points", "point %d is repeated or out of order", p.Index)
		}
	}
	return total, nil
}

// Pf returns the failure probabilities, with [i][j] at value i of the first parameter and value j of the
// second. A sweep of one parameter gives a single row. A failed or missing point is NaN.
func (t Table) Pf() [][]float64 { return t.grid(func(p Point) float64 { return p.Pf }) }

// Beta returns the reliability indices, arranged as in [Table.Pf].
func (t Table) Beta() [][]float64 { return t.grid(func(p Point) float64 { return p.Beta }) }

func (t Table) grid(value func(Point) float64) [][]float64 {
	total, err := t.check()
	if err != nil {
		return nil
	}
	cells := slices.Repeat([]float64{math.NaN()}, total)
	for _, p := range t.Points {
		cells[p.Index] = value(p)
	}
	return slices.Collect(slices.Chunk(cells, len(t.Parameters[len(t.Parameters)-1].Values)))
}

// WriteCSV writes a header and one line a point: the parameters, then pf, beta, cov, ci95_lower, ci95_upper,
// samples, evaluations, method, warnings and error. A number that does not apply or is not finite
// is an empty cell. Text that a spreadsheet would run as a formula gets a leading apostrophe.
func (t Table) WriteCSV(w io.Writer) error {
	if _, err := t.check(); err != nil {
		return err
	}
	var header []string
	for _, p := range t.Parameters {
		header = append(header, csvtext.Cell(p.Name))
	}
	header = append(header, "pf", "beta", "cov", "ci95_lower", "ci95_upper", "samples", "evaluations", "method", "warnings", "error")
	out := csv.NewWriter(w)
	err := out.Write(header)
	for i := 0; i < len(t.Points) && err == nil; i++ {
		err = out.Write(t.Points[i].cells())
	}
	out.Flush()
	return cmp.Or(err, out.Error())
}

func (p Point) cells() []string {
	var cells []string
	add := func(applies bool, values ...float64) {
		for _, x := range values {
			cell := ""
			if applies && numeric.Finite(x) {
				cell = plain(x)
			}
			cells = append(cells, cell)
		}
	}
	add(true, p.Values...)
	add(true, p.Pf, p.Beta)
	add(p.Samples > 0, p.COV, p.CI95[0], p.CI95[1], float64(p.Samples))
	add(p.Error == "", float64(p.Evaluations))
	return append(cells, csvtext.Cell(p.Method), csvtext.Cell(strings.Join(p.Warnings, "; ")), csvtext.Cell(p.Error))
}

// plain writes a number in full, and a count without an exponent.
func plain(x float64) string {
	if size := math.Abs(x); size >= 1 && size < 1e15 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
