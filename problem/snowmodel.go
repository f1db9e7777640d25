package problem

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/unit"
)

// SnowModel reads and fits the record, and returns the statistics of snow at the station as [loads.StationFit.SnowModel] does.
// It refuses a unit that the file's own heading contradicts. The model has the record's diagnostics too,
// and is Understated if the record may have missed its peaks or may not be annual.
func (f StationFile) SnowModel(basis loads.SnowBasis) (loads.Model, error) {
	series, err := f.Load()
	if err != nil {
		return loads.Model{}, err
	}
	size := func(symbol string) (float64, unit.Kind, error) {
		return unit.Parse("1 "+symbol, unit.Length, unit.Stress)
	}
	given, givenKind, errGiven := size(basis.Unit)
	if headed, kind, err := size(series.Unit); err == nil && errGiven == nil && (kind != givenKind || headed > 1.001*given || given > 1.001*headed) {
		return loads.Model{}, diag.Errorf(diag.ErrInvalid, "snow unit", "%s: the column %s is in %s, not in %s", f.Path, quote(series.Column), series.Unit, basis.Unit)
	}
	fit, err := loads.FitStation(series.Values, series.Years, loads.MaximumLikelihood)
	if err != nil {
		return loads.Model{}, fmt.Errorf("%s: %w", f.Path, err)
	}
	model, err := fit.SnowModel(basis)
	if err != nil {
		return loads.Model{}, fmt.Errorf("%s: %w", f.Path, err)
	}
	model.Source = strings.TrimSpace(filepath.Base(f.Path)+" "+series.Station) + ", " + model.Source
	model.Diagnostics = slices.Concat(series.Diagnostics, model.Diagnostics)
	for _, d := range series.Diagnostics {
		model.Understated = model.Understated || slices.Contains([]string{"not-annual", "undated", "irregular-record", "peak-left-out"}, d.Code)
	}
	return model, nil
}
