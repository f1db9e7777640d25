package dist

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
)

// maxNesting is far above real use. Each level integrates the moments of all those inside it.
const maxNesting = 16

// Parse reads a distribution from text that has the names and keys of a problem file, in any case:
//
//	lognormal(mean=280, cov=0.07)
//	gumbel(characteristic=1, fractile=0.98, cov=0.5, times=-12)
//	truncated(of=normal(mean=1, sd=0.05), lower=0.9)
//	histogram(bins=0 0.1 15; 0.1 1 85)
//	42
//
// [Forms] lists the keys. Any distribution may add times and plus, which make it times × X + plus.
// A bin is its lower bound, upper bound and weight, and a bare number is a constant.
func Parse(text string) (Distribution, error) {
	if strings.Count(text, "(") > maxNesting {
		return nil, diag.Errorf(diag.ErrInvalid, "distribution", "the distribution is nested deeper than the limit of %d", maxNesting)
	}
	d, err := parse(strings.ToLower(text))
	if err == nil {
		err = Validate(d)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func parse(text string) (Distribution, error) {
	text = strings.TrimSpace(text)
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return NewConstant(x), nil
	}
	name, list, _ := strings.Cut(text, "(")
	list, closed := strings.CutSuffix(list, ")")
	if !closed {
		return nil, diag.Errorf(diag.ErrInvalid, "distribution", "cannot read the distribution %.80q; write it as in lognormal(mean=1, cov=0.1)", text)
	}
	arguments, err := splitArguments(list)
	if err != nil {
		return nil, err
	}
	numbers := parameters{"times": 1, "plus": 0}
	var of Distribution
	keys := slices.Sorted(maps.Keys(arguments))
	for _, key := range keys {
		switch key {
		case "of":
			of, err = parse(arguments[key])
		case "bins":
			of, err = parseBins(arguments[key])
		default:
			numbers[key], err = parseNumber(key, arguments[key])
		}
		if err != nil {
			return nil, err
		}
	}
	form, err := findForm(strings.TrimSpace(name), slices.DeleteFunc(keys, func(key string) bool { return key == "times" || key == "plus" }))
	if err != nil {
		return nil, err
	}
	numbers["bins"] = 0
	return Shift(Scale(form.Build(numbers, of), numbers["times"]), numbers["plus"]), nil
}

// splitArguments cuts "key=value, key=value" at the commas outside brackets.
func splitArguments(list string) (map[string]string, error) {
	arguments, depth, start := map[string]string{}, 0, 0
	for i, c := range list + "," {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			key, value, ok := strings.Cut(list[start:i], "=")
			if !ok {
				return nil, diag.Errorf(diag.ErrInvalid, "distribution", "expected key=value, as in mean=1.5, not %.40q", list[start:i])
			}
			if key = strings.TrimSpace(key); arguments[key] != "" {
				return nil, diag.Errorf(diag.ErrInvalid, key, "%.40q is given twice", key)
			}
			arguments[key], start = value+" ", i+1
		}
	}
	if depth != 0 {
		return nil, diag.Errorf(diag.ErrInvalid, "distribution", "the brackets around %.80q do not match", list)
	}
	return arguments, nil
}

func parseNumber(key, text string) (float64, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return 0, diag.Errorf(diag.ErrInvalid, key, "%.40s is %.40q, but must be a number", key, strings.TrimSpace(text))
	}
	return x, nil
}

func parseBins(text string) (Distribution, error) {
	var bins []Bin
	for bin := range strings.SplitSeq(text, ";") {
		var x [3]float64
		fields := strings.Fields(bin)
		if len(fields) != len(x) {
			return nil, diag.Errorf(diag.ErrInvalid, "bins", "bin %d is %.40q, but must be a lower bound, an upper bound and a weight", len(bins)+1, bin)
		}
		for i, field := range fields {
			var err error
			if x[i], err = parseNumber("bins", field); err != nil {
				return nil, err
			}
		}
		bins = append(bins, Bin{x[0], x[1], x[2]})
	}
	return NewHistogram(bins), nil
}

// findForm returns the form that has just the keys, which are sorted.
func findForm(name string, keys []string) (Form, error) {
	histogram := Form{"histogram", []string{"bins"}, func(_ parameters, bins Distribution) Distribution { return bins }}
	var names, choices []string
	for _, f := range append(Forms(), histogram) {
		if names = append(names, f.Name); suggest.Fold(f.Name) != suggest.Fold(name) {
			continue
		}
		if slices.Equal(keys, slices.Sorted(slices.Values(f.Keys))) {
			return f, nil
		}
		choices = append(choices, "("+strings.Join(f.Keys, ", ")+")")
	}
	if choices == nil {
		return Form{}, diag.Errorf(diag.ErrUnknown, "distribution", "unknown distribution %.40q%s", name, suggest.SlipOrList(name, slices.Compact(names), "distributions"))
	}
	return Form{}, diag.Errorf(diag.ErrInvalid, "distribution", "%s takes %s, not (%.80s)", name, strings.Join(choices, " or "), strings.Join(keys, ", "))
}
