package problem

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/unit"
)

var (
	scheduleFields = slices.Concat([]member.Field{{Name: "mark"}}, member.Fields(), []member.Field{{Name: "class"}, {Name: "target-beta"}})
	scheduleNames  = func() (names []string) {
		for _, f := range scheduleFields {
			names = append(names, f.Name)
		}
		return names
	}()
	loadNames = []string{"permanent", "imposed", "snow", "wind"}
	// loadSynonyms are what else engineers call a load.
	loadSynonyms = strings.Fields("load loads loading dead live variable udl axial moment uplift gk qk sk wk dl ll sdl perm imp")
	// remark starts the heading of a column that is surely no input.
	remark    = regexp.MustCompile(`(?i)^(note|comment|remark)`)
	bracketed = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]?`)
	lastWord  = regexp.MustCompile(`^(.+?)[\s_,]+(?:/\s*|in )?([^\s_]+)$`)
)

// scheduleColumn is a column of a schedule that is read.
type scheduleColumn struct {
	member.Field
	index int
	// unit follows the column's bare numbers.
	unit string
}

// heading is the text above a column, taken apart.
type heading struct {
	name, unit string
	// note is what stands in brackets and is no unit.
	note string
}

func parseHeading(text, unitBelow string) (h heading) {
	h.name = strings.TrimSpace(bracketed.ReplaceAllStringFunc(width.Fold.String(text), func(part string) string {
		if part = strings.Trim(part, "()[] -"); h.unit == "" && isUnit(part) {
			h.unit = part
		} else {
			h.note = cmp.Or(h.note, part)
		}
		return " "
	}))
	if _, known := h.field(); !known && h.unit == "" {
		// Without brackets, k may mean characteristic, and kNm be what a script has left of kN/m.
		if match := lastWord.FindStringSubmatch(h.name); match != nil && isUnit(match[2]) && (len(match[2]) > 1 || match[2] == "m") && !measures(match[2], unit.Moment) {
			h.name, h.unit = match[1], match[2]
		}
	}
	if h.unit == "" && isUnit(unitBelow) {
		h.unit = unitBelow
	}
	return h
}

// isUnit also takes a unit with the rest of a load after it, as in kN:compression.
func isUnit(text string) bool {
	return text == "%" || measures(text, unit.Length, unit.Stress, unit.Force, unit.LineLoad, unit.Moment)
}

func measures(symbol string, kinds ...unit.Kind) bool {
	return symbol != "" && !unicode.IsDigit(rune(symbol[0])) && isQuantity("1"+symbol, kinds...)
}

func isQuantity(text string, kinds ...unit.Kind) bool {
	_, _, err := unit.Parse(text[:strings.IndexAny(text+"@", "@:")], kinds...)
	return err == nil
}

// field finds the heading's field. One that takes a list may be in the plural or numbered, as "Restraints" or "Imposed 2".
func (h heading) field() (member.Field, bool) {
	key := table.Key(h.name)
	stem := strings.TrimRight(key, "0123456789")
	for _, f := range scheduleFields {
		if name := table.Key(f.Name); key == name || f.List && (stem == name || stem == name+"s" && !slices.Contains(loadNames, name)) {
			return f, true
		}
	}
	return member.Field{}, false
}

func (s *Schedule) readHeadings(t *table.Table) (columns []scheduleColumn, err error) {
	var ignored []string
	for j, text := range t.Names {
		h := parseHeading(text, t.Unit(j))
		f, known := h.field()
		if !known {
			if err := h.checkUnknown(t, j); err != nil {
				return nil, err
			}
			ignored = append(ignored, text)
			continue
		}
		if i := slices.IndexFunc(columns, func(c scheduleColumn) bool { return c.Name == f.Name }); i >= 0 && !f.List {
			return nil, textfile.Errorf(t.HeaderLine(), "columns %d and %d are both %q", columns[i].index+1, j+1, f.Name)
		}
		if h.note != "" && f.List {
			s.warn("heading-note", text, "The column %q is read as %q: %q is no unit, and changes nothing.", textfile.Excerpt(text), f.Name, textfile.Excerpt(h.note))
		}
		columns = append(columns, scheduleColumn{f, j, h.unit})
	}
	if len(ignored) > 0 {
		s.warn("columns-ignored", "", "These headings are not known, and their columns are not read: %s.", quoteAll(ignored))
	}
	return columns, nil
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i := range names {
		quoted[i] = table.List(names[i : i+1])
	}
	return strings.Join(quoted, ", ")
}

// checkUnknown refuses a column that may be meant as an input, since the member would be assessed without it.
func (h heading) checkUnknown(t *table.Table, j int) error {
	if remark.MatchString(h.name) {
		return nil
	}
	refuse := func(why string) error {
		return textfile.Errorf(t.HeaderLine(), "the heading %q is not known%s If the column is not to be read, start its heading with \"Note\"", textfile.Excerpt(t.Names[j]), why)
	}
	// Short names have too many neighbours: "node" is no slip for "code".
	const shortest = 6
	for _, name := range scheduleNames {
		if len(name) >= shortest && suggest.Distance(table.Key(h.name), table.Key(name)) <= 1 {
			return refuse(`; did you mean "` + name + `"?`)
		}
	}
	parts := strings.FieldsFunc(strings.ToLower(h.name+" "+h.note), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, word := range parts {
		if name := nearLoad(word); name != "" {
			return refuse(`; did you mean "` + name + `"?`)
		}
	}
	if slices.ContainsFunc(parts, func(word string) bool { return slices.Contains(loadSynonyms, word) }) || h.holdsLoads(t, j) {
		return refuse(", but looks like a load; the loads are " + strings.Join(loadNames, ", ") + ".")
	}
	return nil
}

// nearLoad returns the load whose name a word is, or nearly is.
func nearLoad(word string) string {
	word = strings.TrimSuffix(strings.TrimSuffix(word, "s"), "load")
	for _, name := range loadNames {
		// "Kind" and "know" are words of their own, and "window" is two letters off.
		if word != "kind" && word != "know" && suggest.Distance(word, name) <= len(name)/3 {
			return name
		}
	}
	return ""
}

func (h heading) holdsLoads(t *table.Table, j int) bool {
	kinds := []unit.Kind{unit.Force, unit.LineLoad, unit.Moment}
	for i := range t.Len() {
		if isQuantity(t.Cell(i, j), kinds...) {
			return true
		}
	}
	return measures(h.unit, kinds...)
}
