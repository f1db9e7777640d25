package main

import (
	"fmt"
	"strings"
)

func init() { subjects["scaling"] = scalingRows }

func scalingRows(s *setup) []row {
	sized := func(variables, terms int) *contender {
		file := s.file(fmt.Sprintf("scaling-%d-%d.toml", variables, terms), sumOfRoots(variables, terms))
		return s.solve(fmt.Sprintf("%d variables, %d terms", variables, terms), file, 1e7, 1).whole()
	}
	base := sized(10, 10)
	return []row{
		slower("Time at ten times the samples", s.solve("10⁹ samples", kalaFile, 1e9, 1).whole(), s.solve("10⁸ samples", kalaFile, 1e8, 1).whole()),
		slower("Time at ten times the variables and terms", sized(100, 100), base),
		slower("Time at ten times the terms alone", sized(10, 100), base),
	}
}

// sumOfRoots returns a problem file whose terms all differ, so that none can be shared.
func sumOfRoots(variables, terms int) string {
	var file strings.Builder
	fmt.Fprintf(&file, `limit_state = "%d`, 2*terms)
	for i := range terms {
		fmt.Fprintf(&file, " - sqrt((x%d + %g)^2 + x%d^2)", i%variables, float64(i+1)/1000, (i+1)%variables)
	}
	file.WriteString("\"\n[variables]\n")
	for j := range variables {
		fmt.Fprintf(&file, "x%d = { dist = \"normal\", mean = %g, sd = 1 }\n", j, float64(j)/1000)
	}
	return file.String()
}
