package plausible

import "github.com/steelrel/steelrel/diag"

// OddLoads is the code of the warning of [Utilisation].
const OddLoads = "odd-loads"

// Utilisation warns of loads so far from the resistance that their unit is probably wrong.
func Utilisation(utilisation float64) []diag.Diagnostic {
	switch {
	case utilisation > 20:
		return []diag.Diagnostic{diag.New(OddLoads, "load", "The loads are %.0f times the resistance: check their units.", utilisation)}
	case utilisation > 0 && utilisation < 0.01:
		return []diag.Diagnostic{diag.New(OddLoads, "load", "The loads are %.2g times the resistance: check their units.", utilisation)}
	}
	return nil
}

// OmittedWeight warns where a self-weight that is left out would use a notable share of the resistance.
func OmittedWeight(share float64) []diag.Diagnostic {
	const notable = 0.05
	if share < notable {
		return nil
	}
	return []diag.Diagnostic{diag.New("self-weight-omitted", "permanent",
		"The self-weight is not added, and would use %.0f %% of the bending resistance: add it, unless the permanent load includes it.", 100*share)}
}
