package problem

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/tomltree"
)

// form is one set of keys that defines a distribution, and what it builds.
type form struct {
	keys  string
	build func(p parameters) dist.Distribution
}

// measure reads a value of the variable itself: a plain number in a problem file,
// and a quantity with its unit in a frame file.
type measure struct {
	read    func(n *node) float64
	hasUnit bool
}

func (d *decoder) plain() measure { return measure{read: d.number} }

// parameters reads the entries of one distribution's table.
type parameters struct {
	*decoder
	spec    *node
	measure measure
}

func (p parameters) has(key string) bool { return p.spec.Get(key) != nil }

// needPlainNumbers refuses a form that cannot hold a unit where one is needed.
func (p parameters) needPlainNumbers() {
	if p.measure.hasUnit {
		p.failf(p.spec, `these values have no unit; give them one with times, as in times = "20 kN/m" or times = "1 MPa"`)
	}
}

// forms lists the ways to write each distribution, the usual one first. It is filled by init,
// because the distributions that hold another refer back to it.
var forms map[string][]form

func init() {
	forms = map[string][]form{"histogram": {
		{"bins", histogramOfBins}, {"file", histogramInFile}, {"file name", histogramInFile},
		{"data", histogramOfData}, {"data bins", histogramOfData}, {"durations", histogramOfDurations},
	}}
	for _, f := range dist.Forms() {
		forms[f.Name] = append(forms[f.Name], form{strings.Join(f.Keys, " "), func(p parameters) dist.Distribution { return p.build(f) }})
	}
}

// measuredKeys hold values of the variable itself. All other parameters are plain numbers.
var measuredKeys = []string{"mean", "sd", "characteristic", "location", "scale", "lower", "mode", "upper", "value"}

// openBounds are the infinities that a truncated distribution may have.
var openBounds = map[string]float64{"lower": math.Inf(-1), "upper": math.Inf(1)}

func (p parameters) build(f dist.Form) dist.Distribution {
	if p.has("log_mean") {
		p.needPlainNumbers()
	}
	var of dist.Distribution
	numbers := map[string]float64{}
	for _, key := range f.Keys {
		switch n := p.spec.Get(key); {
		case key == "of":
			of = p.distribution(n, p.measure)
		case of != nil && math.IsInf(n.Number, 0) && n.Number == openBounds[key]:
			numbers[key] = n.Number
		case slices.Contains(measuredKeys, key):
			numbers[key] = p.measure.read(n)
		default:
			numbers[key] = p.number(n)
		}
	}
	return f.Build(numbers, of)
}

// commonKeys go with any distribution: the variable is times × X + plus.
var commonKeys = []string{"dist", "times", "plus"}

// distribution reads a table with a dist key, or a bare value as a constant. It is never nil.
// The table may have other keys, which the caller reads.
func (d *decoder) distribution(spec *node, m measure, otherKeys ...string) dist.Distribution {
	if !spec.Is(tomltree.Table) {
		return dist.NewConstant(m.read(spec))
	}
	chosen := d.chooseForm(spec, slices.Concat(commonKeys, otherKeys))
	if d.err != nil {
		return dist.NewConstant(0)
	}
	p := parameters{d, spec, m}
	if p.has("times") {
		p.measure = d.plain()
	}
	built := chosen.build(p)
	p.doubtScatter(built)
	if p.has("times") {
		built = dist.Scale(built, m.read(spec.Get("times")))
	}
	if p.has("plus") {
		built = dist.Shift(built, m.read(spec.Get("plus")))
	}
	d.check(spec, dist.Validate(built))
	return built
}

// doubtScatter warns of a cov that looks like a percentage or an sd, and of an sd that looks like
// a cov. A dimension can be normal with so little scatter, but a skewed variable hardly is.
func (p parameters) doubtScatter(d dist.Distribution) {
	const widest, narrowest = 2, 0.002
	if cov := p.spec.Get("cov"); cov != nil && cov.Number >= widest {
		p.warnf("cov-implausible", cov, "%g means %.4g %%; for %[1]g %% write %.4[3]g, and for a standard deviation write sd", cov.Number, 100*cov.Number, cov.Number/100)
	}
	switch d.(type) {
	case dist.Lognormal, dist.Gumbel, dist.Weibull, dist.Frechet, dist.Gamma, dist.GumbelMin, dist.GEV, dist.ShiftedLognormal:
		if sd := p.spec.Get("sd"); sd != nil && sd.Number > 0 && sd.Number < 1 && sd.Number < narrowest*d.Mean() {
			p.warnf("sd-implausible", sd, "%g is only %.2g %% of the mean; if it is a coefficient of variation, write cov", sd.Number, 100*sd.Number/d.Mean())
		}
	}
}

// chooseForm finds the form whose keys are exactly those of the table, the common ones aside.
func (d *decoder) chooseForm(spec *node, common []string) form {
	name := d.distributionName(spec, common)
	known := keysOf(forms[name])
	for _, bound := range []string{"lower", "upper"} {
		if n := spec.Get(bound); n != nil && !slices.Contains(known, bound) {
			d.failOn(n.Line, spec, diag.Errorf(diag.ErrUnknown, "", `unknown key %q, which could mean two models: to shift the distribution, give the unshifted one with plus = ...; `+
				`to cut off its tail, write { dist = "truncated", of = { dist = %q, ... }, %s = ... }`, bound, name, bound))
		}
	}
	d.table(spec, append(known, common...)...)
	d.exclude(spec, "sd", "cov")
	var given, choices []string
	for _, entry := range spec.Items {
		if !slices.Contains(common, entry.Key) {
			given = append(given, entry.Key)
		}
	}
	for _, f := range forms[name] {
		keys := strings.Fields(f.keys)
		if len(keys) == len(given) && !slices.ContainsFunc(keys, func(key string) bool { return spec.Get(key) == nil }) {
			return f
		}
		choices = append(choices, "("+strings.Join(keys, ", ")+")")
	}
	d.failf(spec, "%s takes %s, not (%s)", name, strings.Join(choices, " or "), strings.Join(given, ", "))
	return form{}
}

func (d *decoder) distributionName(spec *node, common []string) string {
	names := slices.Sorted(maps.Keys(forms))
	if spec.Get("dist") == nil {
		// A misspelt dist is the likelier fault, and the more helpful to hear of.
		var all []form
		for _, name := range names {
			all = append(all, forms[name]...)
		}
		d.table(spec, slices.Concat(keysOf(all), common, []string{"load"})...)
	}
	typed := d.text(d.need(spec, "dist"))
	if i := slices.IndexFunc(names, func(name string) bool { return suggest.Fold(name) == suggest.Fold(typed) }); i >= 0 {
		return names[i]
	}
	switch word := strings.ToLower(typed); {
	case d.err != nil:
	case slices.Contains(loadWords(), word):
		d.failf(spec.Get("dist"), "%q is a load model; write load = %[1]q in place of dist", word)
	default:
		d.check(spec.Get("dist"), unknown("distribution", typed, names, "distributions"))
	}
	return ""
}

func keysOf(forms []form) []string {
	var keys []string
	for _, f := range forms {
		for key := range strings.FieldsSeq(f.keys) {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}
