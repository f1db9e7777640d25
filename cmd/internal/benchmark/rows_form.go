package main

import (
	"fmt"
	"strings"
)

func init() { subjects["form"] = formRows }

func formRows(s *setup) []row {
	const rp8 = "testdata/problems/benchmark/rp8.toml"
	ours := &contender{name: "steelrel FORM", command: []string{s.steelrel(""), "solve", rp8, "--method", "form", "--json"}}
	theirs := s.script("OpenTURNS FORM", "solve.py", rp8, "--peer", "openturns", "--method", "form", "--workers", "1")
	return []row{
		faster("FORM on RP8, first call: rate over OpenTURNS's", ours.whole(), theirs.whole()),
		timed(s.command("FORM on a file of 5000 lognormal variables in a correlated chain", "solve", s.file("chain.toml", chain(5000)), "--method", "form")),
	}
}

// chain returns a problem in which each of n different variables is correlated with the next.
func chain(n int) string {
	var variables, correlations strings.Builder
	names := make([]string, n)
	for j := range names {
		names[j] = fmt.Sprint("x", j)
		fmt.Fprintf(&variables, "x%d = { dist = \"lognormal\", mean = 10, sd = %g }\n", j, 1+float64(j)/float64(n))
		if j > 0 {
			fmt.Fprintf(&correlations, "[[correlation]]\nbetween = [\"x%d\", \"x%d\"]\nrho = 0.4\n", j-1, j)
		}
	}
	return fmt.Sprintf("limit_state = \"10.1*%d - (%s)\"\n[variables]\n%s%s", n, strings.Join(names, " + "), &variables, &correlations)
}
