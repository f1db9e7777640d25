package main

func init() { subjects["surrogate"] = surrogateRows }

func surrogateRows(s *setup) []row {
	return []row{timed(s.goBenchmark("A surrogate's own work for 100 evaluations of 8 variables", "./surrogate", "OwnWork"))}
}
