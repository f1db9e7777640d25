package main

import (
	"maps"
	"regexp"
	"slices"
)

// subjects gives the rows of each subject. A file named rows_SUBJECT.go adds its own.
var subjects = map[string]func(*setup) []row{}

// row is the time that one contender takes over the time that another does. Without under, it is the time alone.
type row struct {
	subject, label string
	over, under    *contender
}

func timed(c *contender) row { return row{label: c.name, over: c} }

func faster(label string, ours, other *contender) row { return slower(label, other, ours) }

func slower(label string, c, base *contender) row { return row{label: label, over: c, under: base} }

func (r row) String() string { return r.subject + ": " + r.label }

func (s *setup) rows(selected *regexp.Regexp) (rows []row) {
	for _, subject := range slices.Sorted(maps.Keys(subjects)) {
		for _, r := range subjects[subject](s) {
			if r.subject = subject; selected.MatchString(r.String()) {
				rows = append(rows, r)
			}
		}
	}
	return rows
}

// contendersOf lists each contender once, so that rivals run next to each other.
func contendersOf(rows []row) (contenders []*contender) {
	for _, r := range rows {
		for _, side := range []*contender{r.under, r.over} {
			if side != nil && !slices.Contains(contenders, side) {
				contenders = append(contenders, side)
			}
		}
	}
	return contenders
}
