package beam

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/unit"
)

// ParseStatistics reads changes to the inputs, and returns them as Statistics: distributions over the nominal values.
//
// Each is an input's name and then any of a distribution, mean= or bias=, and sd= or cov=, as in
// "fy:lognormal:bias=1.15:cov=0.07" or "fy:mean=280MPa". What it leaves out stays as in the input.
func ParseStatistics(inputs []Input, specs ...string) (map[string]dist.Distribution, error) {
	return parseStatistics(inputs, specs, false)
}

// ParseRelativeStatistics is [ParseStatistics] for a search over sections. It refuses a mean or sd with a unit,
// whose ratio to the nominal value would change with the section. The bow e0 does not, and may have one.
func ParseRelativeStatistics(inputs []Input, specs ...string) (map[string]dist.Distribution, error) {
	return parseStatistics(inputs, specs, true)
}

func parseStatistics(inputs []Input, specs []string, relative bool) (map[string]dist.Distribution, error) {
	names := make([]string, len(inputs))
	for i, in := range inputs {
		names[i] = in.Name
	}
	ratios := map[string]dist.Distribution{}
	for _, text := range specs {
		parts := strings.Split(text, ":")
		name := strings.TrimSpace(parts[0])
		i := slices.Index(names, name)
		switch {
		case i < 0:
			return nil, diag.Errorf(diag.ErrUnknown, "statistic", "the variables are %s, and not %q%s", strings.Join(names, ", "), name, suggest.Hint(name, names))
		case ratios[name] != nil:
			return nil, diag.Errorf(diag.ErrInvalid, "statistic", "%s is given twice", name)
		case len(parts) == 1:
			return nil, diag.Errorf(diag.ErrInvalid, "statistic", "%q changes nothing; write it as in %[1]s:cov=0.1", name)
		}
		ratio, err := parseRatio(inputs[i], parts[1:], relative)
		if err != nil {
			return nil, diag.Errorf(diag.ErrInvalid, name, "%s: %w", name, err)
		}
		ratios[name] = ratio
	}
	return ratios, nil
}

func parseRatio(in Input, parts []string, relative bool) (dist.Distribution, error) {
	var family dist.Family
	given := map[string]float64{}
	for _, part := range parts {
		key, text, valued := strings.Cut(part, "=")
		key = words.Key(key)
		var err error
		switch _, twice := given[key]; {
		case twice || !valued && family != "":
			err = fmt.Errorf("%q repeats what is already given", part)
		case valued:
			given[key], err = parseMoment(in, key, text, relative)
		default:
			family, err = dist.ParseFamily(key)
		}
		if err != nil {
			return nil, err
		}
	}
	mean, sd, err := changedMoments(in.Ratio, given)
	if err != nil {
		return nil, err
	}
	_, hasCOV := given["cov"]
	if _, hasSD := given["sd"]; family == dist.ExponentialFamily && !hasCOV && !hasSD {
		sd = mean
	}
	ratio := dist.WithMoments(in.Ratio, mean, sd)
	if family != "" && sd != 0 {
		ratio = family.ByMoments(mean, sd)
	}
	return ratio, dist.Validate(ratio)
}

// parseMoment reads one parameter, as a ratio to the nominal value.
func parseMoment(in Input, key, text string, relative bool) (float64, error) {
	switch {
	case key == "bias" || key == "cov":
		return unit.ParseRatio(text)
	case key != "mean" && key != "sd":
		return 0, fmt.Errorf("%q is not one of mean, sd, bias, cov", key)
	case in.Kind == 0:
		value, err := unit.ParseRatio(text)
		return value / in.Nominal, err
	case relative && in.Name != "e0":
		return 0, fmt.Errorf("a design changes the nominal values, so give bias and cov in place of %s", key)
	}
	value, err := in.Kind.Parse(text)
	return value / in.Nominal, err
}

// changedMoments keeps the old mean, or the old coefficient of variation, where none is given.
func changedMoments(old dist.Distribution, given map[string]float64) (mean, sd float64, err error) {
	bias, hasBias := given["bias"]
	mean, hasMean := given["mean"]
	cov, hasCOV := given["cov"]
	sd, hasSD := given["sd"]
	switch {
	case hasBias && hasMean || hasCOV && hasSD:
		return 0, 0, errors.New("give one of mean and bias, and one of sd and cov")
	case hasBias:
		mean = bias
	case !hasMean:
		mean = old.Mean()
	}
	switch {
	case hasCOV && mean == 0 && cov != 0:
		return 0, 0, errors.New("its mean is zero, so give sd in place of cov")
	case hasCOV:
		sd = cov * math.Abs(mean)
	case !hasSD && old.Mean() == 0:
		sd = old.SD()
	case !hasSD:
		sd = old.SD() * math.Abs(mean/old.Mean())
	}
	return mean, sd, nil
}
