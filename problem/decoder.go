package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/internal/tomltree"
)

// formatVersion is the newest version of the problem and frame formats that this release reads.
const formatVersion = 1

type node = tomltree.Node

// decoder reads values from a TOML tree and keeps the first fault, so that its callers need not
// check each step. Its methods take a nil node as an absent key, and return zero values after a fault.
type decoder struct {
	ctx         context.Context
	err         error
	warnings    []string
	diagnostics []diag.Diagnostic
	// assumptions give the sources of the load models that the file names.
	assumptions []string
	// dir is the folder against which the file's paths are resolved. If it is empty, paths are refused.
	dir string
	// histograms holds each table that was read, by its path.
	histograms map[string]Histograms
}

func newDecoder(dir string) *decoder {
	return &decoder{ctx: context.Background(), dir: dir, histograms: map[string]Histograms{}}
}

func (d *decoder) failf(at *node, format string, args ...any) {
	if d.err == nil {
		d.failOn(at.Line, at, fmt.Errorf(format, args...))
	}
}

func (d *decoder) failOn(line int, at *node, err error) {
	if d.err != nil {
		return
	}
	if path := at.Path(); path != "" {
		err = fmt.Errorf("%s: %w", path, err)
	}
	d.err = classify(at.Path(), textfile.Errorf(line, "%w", err))
}

// classify gives an error its field. It keeps the kind of its cause, which is by default an invalid value.
func classify(field string, err error) error {
	cause := &diag.Error{Kind: diag.ErrInvalid}
	errors.As(err, &cause)
	return &diag.Error{Kind: cause.Kind, Field: cmp.Or(field, cause.Field), Err: err}
}

// unknown is the error of a name that is not among the choices, of which plural is the word.
func unknown(what, typed string, choices []string, plural string) error {
	return diag.Errorf(diag.ErrUnknown, "", "unknown %s %s%s", what, quote(typed), hint(typed, choices, plural))
}

func (d *decoder) warnf(code string, at *node, format string, args ...any) {
	const mostWarnings = 10
	if len(d.warnings) < mostWarnings {
		diag.Add(&d.warnings, &d.diagnostics, diag.New(code, at.Path(), "line %d: %s: %s", at.Line, at.Path(), fmt.Sprintf(format, args...)))
	}
}

// check reports the library's error, if any, at the node that caused it.
func (d *decoder) check(at *node, err error) {
	if err != nil {
		d.failOn(at.Line, at, err)
	}
}

// is reports whether n is there and of the kind. Another kind is a fault.
func (d *decoder) is(n *node, kind tomltree.Kind) bool {
	if n == nil || d.err != nil {
		return false
	}
	if n.Kind != kind {
		d.failf(n, "expected %s, not %s", kind, describe(n))
	}
	return d.err == nil
}

func describe(n *node) string {
	switch n.Kind {
	case tomltree.Table, tomltree.Array:
		return string(n.Kind)
	case tomltree.String:
		return "the text " + quote(n.Text)
	}
	return textfile.Excerpt(n.Text)
}

func quote(text string) string { return strconv.Quote(textfile.Excerpt(text)) }

// table reports whether n is a table with no keys but the given ones.
func (d *decoder) table(n *node, keys ...string) bool {
	for _, entry := range d.entries(n) {
		if !slices.Contains(keys, entry.Key) {
			d.failOn(entry.Line, n, unknown("key", entry.Key, keys, "keys"))
			break
		}
	}
	return n != nil && d.err == nil
}

// synonyms are other words for exactly the same thing.
var synonyms = map[string]string{
	"std": "sd", "stdev": "sd", "stddev": "sd", "log_std": "log_sd", "cv": "cov", "distribution": "dist", "serial": "series", "gumbel_max": "gumbel",
}

// hint suggests the choice that was surely meant, or lists the choices if they are few.
// One that is merely near could be another model.
func hint(typed string, choices []string, what string) string {
	const listed = 24
	if same := synonyms[strings.ToLower(typed)]; same != "" && slices.Contains(choices, same) {
		typed = same
	}
	if nearest := suggest.Slip(typed, choices); nearest != "" || len(choices) == 0 || len(choices) > listed {
		return nearest
	}
	shown := make([]string, len(choices))
	for i, choice := range choices {
		shown[i] = strings.Join(strings.Fields(textfile.Excerpt(choice)), " ")
	}
	return fmt.Sprintf("; the %s are %s", what, strings.Join(shown, ", "))
}

// nameHint is hint for the names that the file itself gives, which their author can judge. So it offers
// any that is near, but not one with other numbers, as N2.1 is for N3.1.
func nameHint(typed string, names []string, what string) string {
	digits := func(name string) []string {
		return strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsDigit(r) })
	}
	alike := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !slices.Equal(digits(name), digits(typed)) })
	return cmp.Or(suggest.Hint(typed, alike), hint(typed, names, what))
}

// entries returns a table's entries, whatever their keys.
func (d *decoder) entries(n *node) []*node {
	if !d.is(n, tomltree.Table) {
		return nil
	}
	return n.Items
}

func (d *decoder) list(n *node) []*node {
	if !d.is(n, tomltree.Array) {
		return nil
	}
	return n.Items
}

// oneOrList returns the items of a list, or a single value as a list of one.
func oneOrList(n *node) []*node {
	switch {
	case n == nil:
		return nil
	case n.Kind == tomltree.Array:
		return n.Items
	}
	return []*node{n}
}

// tuple returns the items of a list that must have the given parts. After a fault they are nil.
func (d *decoder) tuple(n *node, parts ...string) []*node {
	if n != nil && (n.Kind != tomltree.Array || len(n.Items) != len(parts)) {
		d.failf(n, "expected [%s]", strings.Join(parts, ", "))
	}
	if n == nil || d.err != nil {
		return make([]*node, len(parts))
	}
	return n.Items
}

// need returns an entry that the table must have.
func (d *decoder) need(table *node, key string) *node {
	if table != nil && table.Get(key) == nil {
		d.failf(table, "the key %q is missing", key)
	}
	return table.Get(key)
}

// atMost refuses a table or a list with more items than the limit.
func (d *decoder) atMost(n *node, limit int) {
	if n != nil && len(n.Items) > limit {
		d.failf(n, "%d entries are more than the limit of %d", len(n.Items), limit)
	}
}

// exclude refuses a table that has both keys.
func (d *decoder) exclude(table *node, a, b string) {
	if table.Get(a) != nil && table.Get(b) != nil {
		d.failOn(table.Get(b).Line, table, fmt.Errorf("give %s or %s, not both", a, b))
	}
}

func (d *decoder) text(n *node) string {
	if !d.is(n, tomltree.String) {
		return ""
	}
	return n.Text
}

// verbatim is text that keeps its no-break spaces.
func (d *decoder) verbatim(n *node) string {
	if !d.is(n, tomltree.String) {
		return ""
	}
	return n.Verbatim
}

func (d *decoder) flag(n *node) bool { return d.is(n, tomltree.Bool) && n.Text == "true" }

func (d *decoder) number(n *node) float64 {
	if !d.is(n, tomltree.Number) {
		return 0
	}
	if math.IsNaN(n.Number) || math.IsInf(n.Number, 0) {
		d.failf(n, "expected a finite number, not %s", n.Text)
		return 0
	}
	return n.Number
}

// whole reads a whole number from low to high.
func (d *decoder) whole(n *node, low, high int) int {
	x := d.number(n)
	if n != nil && (x != math.Trunc(x) || x < float64(low) || x > float64(high)) {
		d.failf(n, "expected a whole number from %d to %d, not %s", low, high, describe(n))
		return 0
	}
	return int(x)
}

// choice reads one of the lower-case words, in any case. It is empty for an absent key.
func (d *decoder) choice(n *node, what string, words ...string) string {
	word := strings.ToLower(strings.TrimSpace(d.text(n)))
	if n == nil || d.err != nil {
		return ""
	}
	if !slices.Contains(words, word) {
		d.check(n, unknown(what, n.Text, words, "choices"))
		return ""
	}
	return word
}

// top checks the root's keys, but first the format version, since a later release may add keys.
func (d *decoder) top(root *node, keys ...string) {
	if version := d.whole(root.Get("format"), 1, math.MaxInt32); version > formatVersion {
		d.check(root.Get("format"), diag.Errorf(diag.ErrUnsupported, "", "the file is in format %d, but this release reads up to format %d; install a newer steelrel", version, formatVersion))
	}
	if len(root.Items) == 0 {
		d.failf(root, "the file is empty")
	}
	for _, entry := range root.Items {
		if kind, telling := tellingKeys[entry.Key]; telling && !slices.Contains(keys, entry.Key) {
			d.failOn(entry.Line, root, fmt.Errorf("the key %q belongs in a %s", entry.Key, kind))
		}
	}
	d.table(root, append(keys, "title", "format")...)
}

// tellingKeys show that a file of one kind was given for the other.
var tellingKeys = map[string]string{
	"limit_state": `problem file, for "steelrel solve"`,
	"members":     `frame file, for "steelrel frame"`,
	"grid":        `frame file, for "steelrel frame"`,
}

// needAtTop returns a plain key of the root, and explains the slip of writing it below a header.
func (d *decoder) needAtTop(root *node, key string) *node {
	if root.Get(key) != nil {
		return root.Get(key)
	}
	for _, section := range root.Items {
		for _, table := range oneOrList(section) {
			if stray := table.Get(key); stray != nil {
				d.failOn(stray.Line, root, fmt.Errorf("%s belongs at the top of the file, above the first [table]", key))
			}
		}
	}
	return d.need(root, key)
}
