package problem

import (
	"path"
	"strings"
)

// Limits on the work of matching names in one frame file, far above real use.
const (
	maxSelected   = 1_000_000
	maxCompared   = 50_000_000
	maxNameLength = 200
)

// directory lists the nodes, the members or the load cases, in order.
type directory struct {
	kind  string
	names []string
	index map[string]int
}

func newDirectory(kind string) *directory { return &directory{kind: kind, index: map[string]int{}} }

func (r *directory) add(name string) {
	if _, known := r.index[name]; !known {
		r.index[name], r.names = len(r.names), append(r.names, name)
	}
}

func isPattern(name string) bool { return strings.ContainsAny(name, "*?[") }

// newName checks the name of a new node, member or load case.
func (d *frameDecoder) newName(at *node, name string) {
	if name == "" || len(name) > maxNameLength || isPattern(name) {
		d.failf(at, "a name must have 1 to %d characters and none of * ? [, unlike %s", maxNameLength, quote(name))
	}
}

// find returns the place of the one thing that n names.
func (d *frameDecoder) find(in *directory, n *node) int {
	i, ok := in.index[d.text(n)]
	if !ok && d.err == nil {
		d.failUnknown(in, n, n.Text)
	}
	return i
}

func (d *frameDecoder) failUnknown(in *directory, at *node, name string) {
	d.failf(at, "there is no %s %s%s", in.kind, quote(name), nameHint(name, in.names, in.kind+"s"))
}

// sequence reads a name or a pattern, or a list of them, and returns the names that they match.
func (d *frameDecoder) sequence(in *directory, n *node) []string {
	var names []string
	for _, item := range oneOrList(n) {
		names = append(names, d.matching(in, item, d.text(item))...)
	}
	if n != nil && len(names) == 0 {
		d.failf(n, "the list is empty")
	}
	return names
}

// selection is a sequence in which no name may recur, so that no load is applied twice by accident.
func (d *frameDecoder) selection(in *directory, n *node) []string {
	names := d.sequence(in, n)
	seen := make(map[string]bool, len(names))
	for _, name := range names {
		if seen[name] {
			d.failf(n, "the %s %s is named twice", in.kind, quote(name))
		}
		seen[name] = true
	}
	return names
}

// matching returns the names that fit a pattern of [path.Match]. There must be one at least.
func (d *frameDecoder) matching(in *directory, at *node, pattern string) []string {
	var names []string
	if _, exact := in.index[pattern]; exact {
		names = []string{pattern}
	} else if isPattern(pattern) && len(pattern) <= maxNameLength && d.err == nil {
		d.compared += len(in.names)
		plain := withoutSlashes.Replace(pattern)
		for _, name := range in.names {
			if fits, _ := path.Match(plain, withoutSlashes.Replace(name)); fits {
				names = append(names, name)
			}
		}
	}
	if d.selected += len(names); d.selected > maxSelected || d.compared > maxCompared {
		d.failf(at, "the file's patterns match more than the limit of %d names, or are tried on more than %d", maxSelected, maxCompared)
	}
	if len(names) == 0 && d.err == nil {
		d.failUnknown(in, at, pattern)
	}
	if d.err != nil {
		return nil
	}
	return names
}

// withoutSlashes hides what is special in a path but not in a name.
var withoutSlashes = strings.NewReplacer("/", "\x01", `\`, "\x02")
