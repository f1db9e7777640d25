package problem

import (
	"fmt"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
)

// The words that the key load takes besides the kinds of package loads.
const (
	selfWeightWord   = "self_weight"
	effectFactorWord = "effect_factor"
)

func loadWords() []string {
	var words []string
	for _, kind := range loads.Kinds() {
		words = append(words, string(kind))
	}
	return append(words, selfWeightWord, effectFactorWord)
}

// loadModel reads a variable that names a model of package loads. It returns the variables whose product
// is the load: one under the entry's own name, or else NAME_max and the model factor NAME_theta.
// The table may have other keys, which the caller reads.
func (d *decoder) loadModel(spec *node, characteristic float64, otherKeys ...string) []reliability.Variable {
	d.exclude(spec, "dist", "load")
	d.table(spec, append(otherKeys, "load", "years", "maximum", "theta")...)
	word := d.choice(spec.Get("load"), "load", loadWords()...)
	model := loads.SelfWeight()
	switch word {
	case selfWeightWord:
	case effectFactorWord:
		model.Maximum = loads.EffectFactor()
	default:
		var err error
		model, err = loads.Kind(word).Model()
		d.check(spec, err)
	}
	source := model.Source
	if n := spec.Get("maximum"); n != nil {
		model.Maximum, source = d.distribution(n, d.plain()), source+", with the file's own maximum"
	}
	if n := spec.Get("theta"); n != nil {
		model.Theta, source = d.distribution(n, d.plain()), source+", with the file's own theta"
	}
	if d.check(spec, model.Validate()); d.err != nil {
		return []reliability.Variable{{Name: spec.Key}}
	}
	years := d.loadYears(spec.Get("years"), model)
	if model.Renewal < loads.ReferenceYears {
		word = fmt.Sprintf("%s, as its %g-year maximum", word, max(years, model.Renewal))
	}
	d.assumptions = append(d.assumptions, fmt.Sprintf("%s follows the load model %s. Source: %s", spec.Key, word, source))
	maximum := dist.Scale(model.MaximumOver(years), characteristic)
	d.check(spec, dist.Validate(maximum))
	if model.Theta.SD() == 0 {
		return []reliability.Variable{{Name: spec.Key, Dist: dist.Scale(maximum, model.Theta.Mean())}}
	}
	return []reliability.Variable{{Name: spec.Key + "_max", Dist: maximum}, {Name: spec.Key + "_theta", Dist: model.Theta}}
}

func (d *decoder) loadYears(n *node, model loads.Model) float64 {
	switch {
	case n == nil:
		return loads.ReferenceYears
	case model.Renewal == loads.ReferenceYears:
		d.failf(n, "this load does not vary in time, so it takes no years")
	case d.number(n) <= 0:
		d.failf(n, "expected a positive number of years, not %s", describe(n))
	}
	return d.number(n)
}

// characteristic reads the value that a load model multiplies. The effect factor needs none.
func (d *decoder) characteristic(spec *node) float64 {
	if d.choice(spec.Get("load"), "load", loadWords()...) == effectFactorWord && spec.Get("characteristic") == nil {
		return 1
	}
	return d.number(d.need(spec, "characteristic"))
}
