package loads

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/unit"
)

// SnowBasis ties a station's record to the snow load of a design. Its fields are text as the command's flags take it,
// and none has a default.
type SnowBasis struct {
	// Unit is the record's: a load such as "kPa", "psf" or "kg/m2", or a depth such as "cm".
	Unit string `json:"unit"`
	// Density is the snow's, as "300 kg/m3", "3 kN/m3" or "20 pcf", for a depth alone. It is "water" for a water equivalent.
	Density string `json:"density,omitempty"`
	// Ground is the characteristic load on the ground, sk, from which the design's snow load was worked out, as "0.85 kPa".
	Ground string `json:"ground"`
}

// SnowModel returns the statistics of snow at the station, in place of those of [SnowKind]. Its Maximum is the station's
// largest ground load in 50 years over the design's sk. So a member whose characteristic snow load is q carries
//
//	q × Theta × (station's 50-year maximum / sk)
//
// and the same member fails more often at a snowier station. Theta, for the step from ground to roof, stays as it is.
//
// The maximum is averaged over the errors that a fit to so few years may have, which gives a short record a heavier tail.
// It is returned as the GEV distribution that matches this average where it is exceeded with the probabilities 0.5, 0.01
// and 0.0001. It does not cover the choice of the Gumbel distribution, a trend, or an error in the density.
// At least 10 years must have snow.
//
// The model has the fit's diagnostics, and snow-mismatch if the record and sk are too far apart for both units to be right.
// It is Understated if the maxima rise, if a clearly better fit has a heavier tail, or if that mismatch is in the design's favour.
func (f StationFit) SnowModel(basis SnowBasis) (Model, error) {
	sk, err := f.ReturnValue(characteristicPeriod)
	if err != nil {
		return Model{}, err
	}
	if f.Gumbel.Count < fewestForShape {
		return Model{}, diag.Errorf(diag.ErrUnsupported, "snow record", "the record has %d years with snow, but a load model takes %d", f.Gumbel.Count, fewestForShape)
	}
	pascals, err := basis.pascals()
	if err != nil {
		return Model{}, err
	}
	own := fmt.Sprintf("%.3g kPa", sk.Value*pascals/unit.Kilopascal)
	if basis.Ground == "" {
		return Model{}, diag.Errorf(diag.ErrInvalid, "snow ground", "give the characteristic ground load sk from which the snow load was worked out; "+
			"the station's own 50-year value is %s", own)
	}
	ground, err := unit.Stress.Parse(basis.Ground)
	if err = cmp.Or(err, plausible.Positive("ground load", ground)); err != nil {
		return Model{}, diag.Errorf(diag.ErrInvalid, "snow ground", "the ground load sk: %w", err)
	}
	model, err := SnowKind.Model()
	if err != nil {
		return Model{}, err
	}
	location, scale, shape := f.predictiveMaximum()
	model.Maximum = dist.NewGEV(location*pascals/ground, scale*pascals/ground, shape)
	model.Source = fmt.Sprintf("a Gumbel fit to %d winters, with its uncertainty: 50-year value %s%s against the design's sk of %.3g kPa; θ from %s",
		f.Count, own, basis.describeDensity(), ground/unit.Kilopascal, model.Source)
	model.Diagnostics, model.Understated = slices.Clone(f.Diagnostics), f.understates()
	// A slip of units is a factor of 2.5 at least, and maps are seldom that far from a station.
	const apart = 2.5
	if ratio := sk.Value * pascals / ground; ratio > apart || ratio < 1/apart {
		model.Diagnostics = append(model.Diagnostics, diag.New("snow-mismatch", "snow record",
			"the station's 50-year ground load of %s is %.2g times the design's sk; check the record's unit and density", own, ratio))
		model.Understated = model.Understated || ratio < 1
	}
	return model, model.Validate()
}

func (f StationFit) understates() bool {
	const rare = 3.5 // u of an annual probability of 2e-4, where members fail
	heavier := f.familyWarning() != nil && f.best().Annual.FromNormal(rare) > f.Candidates[0].Annual.FromNormal(rare)
	return heavier || f.Trend.Significant() && f.Trend.Slope >= 0
}

// predictiveMaximum returns the GEV parameters of the 50-year maximum, averaged over the fit's errors. The average is exact
// in this sense: over all records, its fractiles are exceeded as often as they say (Lawless, "Statistical models and
// methods for lifetime data", on prediction by pivots).
func (f StationFit) predictiveMaximum() (location, scale, shape float64) {
	fits, shares, shrink := f.errors()
	// The load is in units of the fit: z = (x − location)/scale.
	exceeded := func(z float64) (sum float64) {
		for i, fit := range fits {
			y := (z*fit.scale + shrink*fit.location) / (fit.scale + shrink*(1-fit.scale)) // the inverse of the load in estimate
			sum -= math.Expm1(ReferenceYears * math.Log1p(shares[i]*math.Expm1(-math.Exp(-y))))
		}
		return sum / float64(len(fits))
	}
	const (
		lowest, highest = -5, 200 // reduced variates far outside the fractiles of any record
		width           = 1e-6
	)
	var y, z [3]float64
	for k, p := range [3]float64{0.5, 1e-2, 1e-4} {
		y[k] = reducedVariate(1 - p)
		root, ok := numeric.Root(func(z float64) float64 { return math.Log(exceeded(z) / p) }, lowest, highest, width)
		if z[k] = root; !ok {
			z[k] = math.NaN() // most periods of 50 years have no snow; the GEV then holds the error
		}
	}
	gev := func(k int, shape float64) float64 { return math.Expm1(shape*y[k]) / shape }
	// The average of Gumbel tails is heavier than one, so the shape is positive, or else zero within the simulation's error.
	shape = numeric.FirstTrue(width, 1, func(shape float64) bool {
		return (gev(2, shape)-gev(0, shape))/(gev(1, shape)-gev(0, shape)) >= (z[2]-z[0])/(z[1]-z[0])
	})
	stretch := (z[1] - z[0]) / (gev(1, shape) - gev(0, shape))
	location, scale = f.Gumbel.Annual.Native()
	return location + scale*(z[0]-stretch*gev(0, shape)), scale * stretch, shape
}

// pascals returns the ground load of one unit of the record.
func (b SnowBasis) pascals() (float64, error) {
	size, kind, err := unit.Parse("1 "+b.Unit, unit.Stress, unit.Length)
	if plainUnit(b.Unit) == "kg/m2" {
		size, kind, err = unit.StandardGravity, unit.Stress, nil
	}
	switch {
	case err != nil || strings.IndexAny(strings.TrimSpace(b.Unit), "0123456789.,") == 0:
		return 0, diag.Errorf(diag.ErrInvalid, "snow unit", "the record's unit is %.40q, but must be given as a load such as kPa, psf or kg/m2, or a depth such as cm or in", b.Unit)
	case kind == unit.Stress && b.Density != "":
		return 0, diag.Errorf(diag.ErrInvalid, "snow density", "a record in %s is a load already, and takes no density", b.Unit)
	case kind == unit.Stress:
		return size, nil
	}
	density, err := parseDensity(b.Density)
	return size * density * unit.StandardGravity, err
}

func (b SnowBasis) describeDensity() string {
	density, err := parseDensity(b.Density)
	if err != nil {
		return ""
	}
	return fmt.Sprintf(" (at a fixed %.4g kg/m³)", density)
}

func plainUnit(text string) string {
	return strings.NewReplacer(" ", "", "^", "", "²", "2", "³", "3").Replace(strings.ToLower(text))
}

// parseDensity returns kg/m³.
func parseDensity(text string) (float64, error) {
	const (
		water    = 1000
		lightest = 50 // fresh powder
		pcf      = unit.Psf / unit.Foot / unit.StandardGravity
	)
	plain := plainUnit(text)
	if plain == "water" {
		return water, nil
	}
	for symbol, size := range map[string]float64{"kg/m3": 1, "g/cm3": water, "kn/m3": unit.Kilonewton / unit.StandardGravity, "pcf": pcf, "lb/ft3": pcf} {
		if number, found := strings.CutSuffix(plain, symbol); found {
			// Water is often rounded to 10 kN/m³.
			if x, err := unit.ParseRatio(number); err == nil && x*size >= lightest && x*size <= 1.02*water {
				return x * size, nil
			}
		}
	}
	return 0, diag.Errorf(diag.ErrInvalid, "snow density", "the density is %.40q, but a depth needs one from %d to %d kg/m3, with its unit, "+
		`as in 300kg/m3, 3kN/m3 or 20pcf; for a water equivalent it is "water"`, text, lightest, water)
}
