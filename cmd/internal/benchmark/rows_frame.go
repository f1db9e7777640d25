package main

func init() { subjects["frame"] = frameRows }

func frameRows(s *setup) []row {
	numpy := s.script("NumPy frame", "frame.py", "--samples", "10000")
	numpy.variables = []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}
	return []row{
		faster("The stand-in frame: rate over NumPy's", s.sampling("steelrel frame", 1e6, 1, "frame", "testdata/frames/stand-in.toml"), numpy),
		timed(s.goBenchmark("A frame of 40 storeys and 10 bays, to second order", "./frame", "Analyse40By10")),
		timed(s.goBenchmark("Its critical load factor", "./frame", "CriticalFactor40By10")),
	}
}
