package main

func init() { subjects["collapse"] = collapseRows }

func collapseRows(s *setup) []row {
	reference := func(name string) *contender {
		return s.goBenchmark("Collapse, case "+name, "./collapse", "^BenchmarkReference$/^"+name+"$")
	}
	solids := s.script("CalculiX, case uniform", "calculix.py", "collapse/testdata/collapse.csv", "uniform")
	solids.once = true
	return []row{
		faster("A collapse analysis: rate over CalculiX's", reference("uniform"), solids.whole()),
		timed(reference("one-end-moment")),
		timed(reference("welded")),
	}
}
