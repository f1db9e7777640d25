package main

import (
	"fmt"
	"os"
)

const kalaFile = "testdata/problems/kala-beam.toml"

func init() { subjects["sampling"] = samplingRows }

func samplingRows(s *setup) []row {
	peer := func(name, peer string, samples int64, workers int) *contender {
		return s.script(name, "solve.py", kalaFile, "--peer", peer, "--samples", fmt.Sprint(samples), "--workers", fmt.Sprint(workers))
	}
	one, two := s.solve("steelrel", kalaFile, 1e8, 1), s.solve("steelrel, 2 workers", kalaFile, 2e8, 2)
	numpy := peer("NumPy", "numpy", 1e7, 1)
	avx2, pureGo := s.solve("steelrel, AVX2", kalaFile, 5e7, 1), s.solve("steelrel, pure Go", kalaFile, 2e7, 1)
	avx2.variables, pureGo.command[0] = []string{"GODEBUG=cpu.avx512f=off"}, s.steelrel("purego")
	beam := s.sampling("steelrel beam", 1e8, 1,
		"beam", "--section", "IPE 200", "--steel", "S235", "--length", "3.02m", "--permanent", "12kNm", "--variable", "12kNm")
	point := &contender{name: "steelrel, Go function", command: []string{os.Args[0], "-point", "20000000"}}

	return []row{
		faster("Kala's beam from its file: rate over the C loop's", one, peer("C loop", "c", 1e8, 1)),
		faster("The same on two workers each", two, peer("C loop, 2 workers", "c", 2e8, 2)),
		faster("The file: rate over NumPy's", one, numpy),
		faster("The file: rate over OpenTURNS's", one, peer("OpenTURNS", "openturns", 1e6, 1)),
		faster("`beam`, with Hermite variables: rate over the file's", beam, one),
		faster("A plain Go function of one point: rate over NumPy's", point, numpy),
		faster("Two workers: rate over one's", two, one),
		faster("AVX2 path: rate over NumPy's", avx2, numpy),
		faster("Pure Go path: rate over NumPy's", pureGo, numpy),
	}
}
