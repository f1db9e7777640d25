package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/problem"
)

// siteFlags put a station's snow on a member.
type siteFlags struct {
	file  problem.StationFile
	basis loads.SnowBasis
}

func (f *siteFlags) register(cmd *cobra.Command) {
	textVar(cmd, &f.file.Path, os.Stat, "snow-record", "take the statistics of the snow from a station's record in `FILE`")
	cmd.Flags().StringVar(&f.basis.Ground, "snow-ground", "", "the ground load sk from which --snow was worked out, a `PRESSURE` such as 0.85kPa")
	cmd.Flags().StringVar(&f.basis.Unit, "snow-unit", "", "the record's `UNIT`: a load such as kPa, psf or kg/m2, or a depth such as cm")
	cmd.Flags().StringVar(&f.basis.Density, "snow-density", "", "the `DENSITY` of a depth, such as 300kg/m3, or water for a water equivalent")
	stationFlags(cmd, &f.file, "snow-")
}

// model is nil where no record is given.
func (f *siteFlags) model() (*loads.Model, error) {
	if *f == (siteFlags{}) {
		return nil, nil
	} else if f.file.Path == "" {
		return nil, usagef("the flags that describe a station's record need --snow-record")
	}
	model, err := f.file.SnowModel(f.basis)
	if err != nil {
		return nil, withStationFlag(err, "snow-")
	}
	return &model, nil
}

func (f *siteFlags) apply(m member.Member) (member.Member, error) {
	model, err := f.model()
	if model == nil {
		return m, err
	}
	return m.WithModel(loads.SnowKind, *model)
}
