package main

import "os"

func init() { subjects["frame"] = frameRows }

func frameRows(s *setup) []row {
	numpy := s.script("NumPy frame", "frame.py", "--samples", "10000")
	numpy.variables = []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}
	grid := func(size string) *contender {
		return s.goBenchmark("A sample of a frame of "+size+" storeys and bays", "./frame", "Grid$/"+size)
	}
	portal, _ := os.ReadFile("testdata/frames/portal.toml") // The command reports an empty file.
	randomE := s.file("portal.toml", string(portal)+"[variables.E]\nproperty = 'E'\ndist = 'lognormal'\nmean = '210 GPa'\ncov = 0.05\n")
	return []row{
		faster("The stand-in frame: rate over NumPy's", s.sampling("steelrel frame", 1e6, 1, "frame", "testdata/frames/stand-in.toml"), numpy),
		timed(s.goBenchmark("A frame of 40 storeys and 10 bays, to second order", "./frame", "Analyse40By10")),
		timed(s.goBenchmark("Its critical load factor", "./frame", "CriticalFactor40By10")),
		slower("A frame's sample at 40 × 30 storeys and bays, over that at 30 × 30", grid("40x30"), grid("30x30")),
		timed(grid("60x50")),
		timed(s.command("`frame --criterion buckling` on the portal with a random E", "frame", randomE, "--criterion", "buckling")),
		timed(s.goBenchmark("Stopping the analysis of a frame of 19 900 members", "./frame", "Cancel$")),
	}
}
