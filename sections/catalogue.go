package sections

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

//go:embed catalogue.txt
var catalogueText string

type entry struct {
	designation
	section Section
}

var entries = sync.OnceValue(func() []entry {
	var (
		all    []entry
		family string
		inches bool
	)
	for line := range strings.Lines(catalogueText) {
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || fields[0] == "#":
		case len(fields) == 2:
			family, inches = fields[0], fields[1] == "in"
		default:
			all = append(all, readEntry(family, inches, fields))
		}
	}
	return all
})

// readEntry reads one row of the embedded table. The tests validate every row.
func readEntry(family string, inches bool, fields []string) entry {
	size := func(i int) float64 {
		if inches {
			value, _ := strconv.ParseFloat(fields[i], 64)
			return value * unit.Inch
		}
		value, _ := strconv.ParseFloat(fields[i]+"e-3", 64)
		return value
	}
	name := family + " " + fields[0]
	if inches {
		name = family + fields[0]
	}
	return entry{parseName(name), Section{Name: name, H: size(1), B: size(2), Tw: size(3), Tf: size(4), R: size(5)}}
}

// Families lists the families of the catalogue: IPE, HEA, HEB, HEM, UB, UC and W.
func Families() []string {
	var families []string
	for _, e := range entries() {
		families = append(families, e.family)
	}
	return slices.Compact(families)
}

// Family returns the family of a catalogue section, by its name, and "" for any other.
func (s Section) Family() string {
	if e, ok := find(parseName(s.Name)); ok {
		return e.family
	}
	return ""
}

// Catalogue returns the sections of the given families, or all of them when none is given,
// family by family in order of size. The slice is the caller's own.
func Catalogue(families ...string) ([]Section, error) {
	wanted, err := familyFilter(families, Families())
	if err != nil {
		return nil, err
	}
	var found []Section
	for _, e := range entries() {
		if wanted(e.family) {
			found = append(found, e.section)
		}
	}
	return found, nil
}

// Lookup finds a catalogue section by its name as people type it: "IPE 200", "ipe-200",
// "HE 300 B", "heb300", "457x191x98 UB", "UB457×191×98" or "W18X50". A W shape may have
// its metric name: "W360x134" gives W14x90. The error for an unknown name is a [diag.ErrUnknown],
// and suggests the nearest ones. [LookupShape] also finds hollow sections.
func Lookup(name string) (Section, error) {
	d := parseName(name)
	if e, ok := find(d); ok {
		return e.section, nil
	}
	switch {
	case d.metric():
		return Section{}, unknownMetric(name, d)
	case hollowName.MatchString(d.family):
		return Section{}, diag.Errorf(diag.ErrUnsupported, "section", "%.40q is a hollow section, but an I-section is needed here", name)
	case d.size == (size{}):
		return Section{}, diag.Errorf(diag.ErrUnknown, "section", "unknown section %.40q: give a family (%s) and a size, such as IPE 200, UB 457x191x98 or W18x50",
			name, strings.Join(Families(), ", "))
	}
	return Section{}, diag.Errorf(diag.ErrUnknown, "section", "unknown section %.40q; the nearest are %s", name, strings.Join(nearest(name, d), ", "))
}

func find(d designation) (entry, bool) {
	if d.metric() {
		return findMetric(d)
	}
	// The three numbers of a British section identify it without UB or UC.
	british := d.family == "" && d.size[2] != 0
	for _, e := range entries() {
		if e.size == d.size && (e.family == d.family || british) {
			return e, true
		}
	}
	return entry{}, false
}
