package main

func init() { subjects["buckling"] = bucklingRows }

func bucklingRows(s *setup) []row {
	return []row{
		timed(s.goBenchmark("Mcr by finite elements, 2 restraints", "./ltb", "Buckle$/^2_restraints")),
		timed(s.goBenchmark("Mcr by finite elements, 200 restraints", "./ltb", "Buckle$/^200_restraints")),
		timed(s.goBenchmark("Kala's whole map", "./calibrate", "WholeMap")),
	}
}
