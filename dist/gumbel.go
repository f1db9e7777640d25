package dist

import "github.com/steelrel/steelrel/internal/plausible"

const (
	eulerGamma = 0.57721566490153286060651209008240
	// reducedSD is π/√6, the standard deviation of Gumbel's reduced variate.
	reducedSD = 1.2825498301618640955440363596710
)

// Gumbel is the type I distribution of largest values, F(x) = exp(−exp(−(x − location)/scale)).
type Gumbel struct {
	summary
	location, scale float64
}

// NewGumbel returns the Gumbel distribution with the given mean and a positive standard deviation:
// scale = sd √6/π and location = mean − 0.5772 scale.
func NewGumbel(mean, sd float64) Gumbel {
	scale := sd / reducedSD
	return Gumbel{summarise("Gumbel", mean, sd), mean - eulerGamma*scale, scale}
}

// NewGumbelNative returns the Gumbel distribution with the given location, which is its mode, and a positive scale.
func NewGumbelNative(location, scale float64) Gumbel {
	return Gumbel{summarise("Gumbel", location+eulerGamma*scale, reducedSD*scale,
		plausible.Finite("location", location), plausible.Positive("scale", scale)), location, scale}
}

// Native returns the location and the scale.
func (d Gumbel) Native() (location, scale float64) { return d.value(d.location), d.value(d.scale) }

// FromNormal returns the x for which F(x) = Φ(u).
func (d Gumbel) FromNormal(u float64) float64 { return d.value(d.location + d.scale*toReduced(u)) }

// ToNormal returns the u for which Φ(u) = F(x).
func (d Gumbel) ToNormal(x float64) float64 { return d.value(fromReduced((x - d.location) / d.scale)) }

func (d Gumbel) density(x float64) float64 { return reducedDensity((x-d.location)/d.scale) / d.scale }

// GumbelMin is the type I distribution of smallest values, F(x) = 1 − exp(−exp((x − location)/scale)).
// It is the mirror image of [Gumbel]: its long tail is the lower one.
type GumbelMin struct {
	summary
	mirror Gumbel
}

// NewGumbelMin returns the smallest-value Gumbel distribution with the given mean and a positive standard deviation.
func NewGumbelMin(mean, sd float64) GumbelMin {
	return GumbelMin{summarise("smallest-value Gumbel", mean, sd), NewGumbel(-mean, sd)}
}

// NewGumbelMinNative returns the smallest-value Gumbel distribution with the given location, which is its mode,
// and a positive scale.
func NewGumbelMinNative(location, scale float64) GumbelMin {
	mirror := NewGumbelNative(-location, scale)
	return GumbelMin{summarise("smallest-value Gumbel", -mirror.mean, mirror.sd,
		plausible.Finite("location", location), plausible.Positive("scale", scale), mirror.err), mirror}
}

// Native returns the location and the scale.
func (d GumbelMin) Native() (location, scale float64) {
	return d.value(-d.mirror.location), d.value(d.mirror.scale)
}

// FromNormal returns the x for which F(x) = Φ(u).
func (d GumbelMin) FromNormal(u float64) float64 { return -d.mirror.FromNormal(-u) }

// ToNormal returns the u for which Φ(u) = F(x).
func (d GumbelMin) ToNormal(x float64) float64 { return -d.mirror.ToNormal(-x) }

func (d GumbelMin) density(x float64) float64 { return d.mirror.density(-x) }
