package dist

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Form is one set of named parameters that defines a distribution, such as a Gumbel one's location and scale.
// [Parse] reads the forms from text, and package problem from TOML.
type Form struct {
	// Name is the distribution's, as "gumbel".
	Name string
	// Keys name the parameters. All are numbers but "of", which is another distribution.
	Keys []string

	build func(p parameters, of Distribution) Distribution
}

type parameters = map[string]float64

// Build returns the distribution. The numbers must hold each of the Keys, and of is used only if it is one.
// Like a constructor, Build keeps the error of a bad parameter inside its result, for [Validate].
func (f Form) Build(numbers map[string]float64, of Distribution) Distribution {
	if f.build == nil {
		return failed(errZeroValue)
	}
	given := parameters{}
	for _, key := range f.Keys {
		x, ok := numbers[key]
		if !ok && key != "of" {
			return invalid(f.Name, diag.Errorf(diag.ErrInvalid, key, "%s is missing", key))
		}
		given[key] = x
	}
	return f.build(given, of)
}

// Forms lists the ways to define each distribution but the histogram, the usual way first.
func Forms() []Form {
	var all []Form
	for _, name := range slices.Sorted(maps.Keys(forms)) {
		for _, f := range forms[name] {
			all = append(all, Form{name, slices.Clone(f.Keys), f.build})
		}
	}
	return all
}

var forms = map[string][]Form{
	"normal": familyForms(NormalFamily),
	"lognormal": slices.Concat(familyForms(LognormalFamily), pairForm("log_mean log_sd", NewLognormalNative),
		momentForms("lower", func(mean, sd float64, p parameters) Distribution { return NewShiftedLognormal(mean, sd, p["lower"]) }),
		newForm("log_mean log_sd lower", func(p parameters) Distribution {
			return Shift(NewLognormalNative(p["log_mean"], p["log_sd"]), p["lower"])
		})),
	"gumbel":     slices.Concat(familyForms(GumbelFamily), pairForm("location scale", NewGumbelNative)),
	"gumbel_min": slices.Concat(familyForms(GumbelMinFamily), pairForm("location scale", NewGumbelMinNative)),
	"gev": slices.Concat(
		newForm("location scale shape", func(p parameters) Distribution { return NewGEV(p["location"], p["scale"], p["shape"]) }),
		momentForms("shape", func(mean, sd float64, p parameters) Distribution { return gevByMoments(mean, sd, p["shape"]) })),
	"weibull":    slices.Concat(familyForms(WeibullFamily), pairForm("shape scale", NewWeibullNative)),
	"frechet":    slices.Concat(familyForms(FrechetFamily), pairForm("shape scale", NewFrechetNative)),
	"gamma":      slices.Concat(familyForms(GammaFamily), pairForm("shape scale", NewGammaNative)),
	"uniform":    slices.Concat(pairForm("lower upper", NewUniform), familyForms(UniformFamily)),
	"triangular": newForm("lower mode upper", func(p parameters) Distribution { return NewTriangular(p["lower"], p["mode"], p["upper"]) }),
	"exponential": slices.Concat(
		newForm("mean", func(p parameters) Distribution { return NewExponential(p["mean"]) }),
		pairForm("characteristic fractile", func(x, fractile float64) Distribution { return ExponentialFamily.ByFractile(x, fractile, 1) })),
	"beta": slices.Concat(
		momentForms("lower upper", func(mean, sd float64, p parameters) Distribution { return NewBeta(mean, sd, p["lower"], p["upper"]) }),
		newForm("a b lower upper", func(p parameters) Distribution { return NewBetaNative(p["a"], p["b"], p["lower"], p["upper"]) })),
	"hermite": momentForms("skewness kurtosis", func(mean, sd float64, p parameters) Distribution {
		return NewHermite(mean, sd, p["skewness"], p["kurtosis"])
	}),
	"constant": slices.Concat(
		newForm("value", func(p parameters) Distribution { return NewConstant(p["value"]) }),
		newForm("mean", func(p parameters) Distribution { return NewConstant(p["mean"]) })),
	"truncated": {
		{Keys: []string{"of", "lower", "upper"}, build: truncatedForm},
		{Keys: []string{"of", "lower"}, build: truncatedForm},
		{Keys: []string{"of", "upper"}, build: truncatedForm},
	},
	"maximum": {{Keys: []string{"of", "n"}, build: func(p parameters, of Distribution) Distribution { return NewMaximum(of, p["n"]) }}},
}

func newForm(keys string, build func(p parameters) Distribution) []Form {
	return []Form{{Keys: strings.Fields(keys), build: func(p parameters, _ Distribution) Distribution { return build(p) }}}
}

func pairForm[D Distribution](keys string, constructor func(a, b float64) D) []Form {
	a, b, _ := strings.Cut(keys, " ")
	return newForm(keys, func(p parameters) Distribution { return constructor(p[a], p[b]) })
}

func familyForms(family Family) []Form {
	return slices.Concat(pairForm("mean sd", family.ByMoments), pairForm("mean cov", family.ByCOV),
		newForm("characteristic fractile cov", func(p parameters) Distribution {
			return family.ByFractile(p["characteristic"], p["fractile"], p["cov"])
		}))
}

// momentForms returns the forms of a mean with sd or cov, and further keys.
func momentForms(keys string, build func(mean, sd float64, p parameters) Distribution) []Form {
	return slices.Concat(
		newForm("mean sd "+keys, func(p parameters) Distribution { return build(p["mean"], p["sd"], p) }),
		newForm("mean cov "+keys, func(p parameters) Distribution {
			if err := plausible.Require(p["cov"] > 0 && p["mean"] != 0, "cov", p["cov"], "positive, and needs a mean other than 0"); err != nil {
				return failed(err)
			}
			return build(p["mean"], p["cov"]*math.Abs(p["mean"]), p)
		}))
}

func truncatedForm(p parameters, of Distribution) Distribution {
	bounds := parameters{"lower": math.Inf(-1), "upper": math.Inf(1)}
	maps.Copy(bounds, p)
	return NewTruncated(of, bounds["lower"], bounds["upper"])
}
