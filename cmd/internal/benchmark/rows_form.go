package main

func init() { subjects["form"] = formRows }

func formRows(s *setup) []row {
	const rp8 = "testdata/problems/benchmark/rp8.toml"
	ours := &contender{name: "steelrel FORM", command: []string{s.steelrel(""), "solve", rp8, "--method", "form", "--json"}}
	theirs := s.script("OpenTURNS FORM", "solve.py", rp8, "--peer", "openturns", "--method", "form", "--workers", "1")
	return []row{
		faster("FORM on RP8, first call: rate over OpenTURNS's", ours.whole(), theirs.whole()),
	}
}
