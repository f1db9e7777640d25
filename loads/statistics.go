package loads

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
)

// ReferenceYears is the period over which a [Model] gives a load's maximum.
const ReferenceYears = 50

// sc10 is the input of the group behind the JRC report "Reliability background of the Eurocodes" (2024).
const sc10 = "CEN/TC 250/SC 10 (2021), read second-hand in Köhler's CodeCal"

// Model holds the statistics of a load, as ratios to its characteristic value:
//
//	load = characteristic value × Theta × Maximum
//
// The two are independent. To replace a statistic, set its field and say so in Source.
type Model struct {
	// Maximum is the largest value in 50 years, or the one value of a permanent load.
	Maximum dist.Distribution
	// Theta is the model factor θ, which holds what does not vary in time, such as a roof's shape coefficient.
	// It is the constant 1 for a permanent load.
	Theta dist.Distribution
	// Renewal is the number of years after which the load takes a new, independent value. It is 50 for a permanent load.
	Renewal float64
	// Source says where the statistics come from.
	Source string
	// Diagnostics are reasons to doubt them. Understated says that one of these points to a larger load,
	// so that a structure which passes under this model is not shown to be safe.
	Diagnostics []diag.Diagnostic
	Understated bool
}

// Model returns the statistics by which CEN/TC 250/SC 10 judged the Eurocodes' partial factors:
//
//	Kind       Maximum (mean, cov)       Theta (mean, cov)      Renewal
//	permanent  normal 1, 0.10            1
//	imposed    Gumbel 1/1.35, 0.26       lognormal 1, 0.10      5 years
//	snow       Gumbel 1/0.8208, 0.20     lognormal 0.81, 0.26   1 year
//	wind       Gumbel 1/1.0834, 0.14     lognormal 0.97, 0.26   1 year
//
// They are averages over Europe. The permanent one is for all but the steel's own weight, which is [SelfWeight].
func (k Kind) Model() (Model, error) {
	variable := func(characteristic, cov, thetaMean, thetaCOV, renewal float64) (Model, error) {
		return Model{Maximum: dist.GumbelFamily.ByCOV(1/characteristic, cov), Theta: dist.LognormalFamily.ByCOV(thetaMean, thetaCOV),
			Renewal: renewal, Source: sc10}, nil
	}
	switch k {
	case PermanentKind:
		return permanentModel(0.10), nil
	case ImposedKind:
		return variable(1.35, 0.26, 1, 0.10, 5)
	case SnowKind:
		return variable(0.8208, 0.20, 0.81, 0.26, 1)
	case WindKind:
		return variable(1.0834, 0.14, 0.97, 0.26, 1)
	}
	return Model{}, unknownKind(string(k))
}

// SelfWeight returns the statistics of the steel's own weight: normal, with a coefficient of variation of 0.025.
func SelfWeight() Model { return permanentModel(0.025) }

func permanentModel(cov float64) Model {
	return Model{Maximum: dist.NewNormal(1, cov), Theta: dist.NewConstant(1), Renewal: ReferenceYears, Source: sc10}
}

// EffectFactor returns θE, the uncertainty of the step from loads to their effects: lognormal, with a mean of 1
// and a coefficient of variation of 0.10. One value multiplies all the loads. Its source is that of [Kind.Model].
func EffectFactor() dist.Distribution { return dist.NewLognormal(1, 0.10) }

// Validate names a statistic that is missing or cannot be used.
func (m Model) Validate() error {
	return cmp.Or(checkRatio("maximum", m.Maximum), checkRatio("model factor θ", m.Theta),
		plausible.Require(m.Renewal > 0 && m.Renewal <= ReferenceYears, "renewal period", m.Renewal, "above 0 and at most 50 years"))
}

func checkRatio(name string, d dist.Distribution) error {
	if err := dist.Validate(d); err != nil {
		return fmt.Errorf("the load's %s: %w", name, err)
	}
	return plausible.Positive("mean of the load's "+name, d.Mean())
}

// MaximumOver returns the largest value in another number of years, as a ratio like Maximum.
// A period shorter than Renewal counts as Renewal, since the load holds its value for that long.
// A short period's lower tail can reach below zero, where there is no load.
func (m Model) MaximumOver(years float64) dist.Distribution {
	if years > 0 {
		years = max(years, m.Renewal)
	}
	share := years / ReferenceYears
	if share == 1 {
		return m.Maximum
	}
	if gumbel, ok := m.Maximum.(dist.Gumbel); ok && gumbel.Err() == nil && share > 0 {
		location, scale := gumbel.Native()
		return dist.NewGumbelNative(location+scale*math.Log(share), scale)
	}
	return dist.NewMaximum(m.Maximum, share)
}

type modelJSON struct {
	Maximum     dist.Text         `json:"maximum"`
	Theta       dist.Text         `json:"theta"`
	Renewal     float64           `json:"renewal"`
	Source      string            `json:"source"`
	Diagnostics []diag.Diagnostic `json:"diagnostics,omitempty"`
	Understated bool              `json:"understated,omitempty"`
}

// MarshalJSON writes the keys maximum, theta, renewal and source, and any doubts, with the distributions as [dist.Text].
func (m Model) MarshalJSON() ([]byte, error) {
	return json.Marshal(modelJSON{dist.Text{Dist: m.Maximum}, dist.Text{Dist: m.Theta}, m.Renewal, m.Source, m.Diagnostics, m.Understated})
}

// UnmarshalJSON reads what MarshalJSON writes. A field whose key is absent keeps its value.
func (m *Model) UnmarshalJSON(data []byte) error {
	j := modelJSON{dist.Text{Dist: m.Maximum}, dist.Text{Dist: m.Theta}, m.Renewal, m.Source, m.Diagnostics, m.Understated}
	if err := json.Unmarshal(data, &j); err != nil {
		return err
	}
	*m = Model{j.Maximum.Dist, j.Theta.Dist, j.Renewal, j.Source, j.Diagnostics, j.Understated}
	return nil
}
