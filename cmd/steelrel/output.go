package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/report"
)

// outputFlags choose the form of a report.
type outputFlags struct {
	json  bool
	units report.Units
}

func (f *outputFlags) register(cmd *cobra.Command) {
	parsedVar(cmd, &f.units, words.NewChoices("units", "si us", report.SI, report.US).Parse,
		"units", "`SYSTEM` of the text report: si, or us for kips, feet and inches (default si)")
	jsonVar(cmd, &f.json)
}

// jsonVar adds --json.
func jsonVar(cmd *cobra.Command, dst *bool) {
	cmd.Flags().BoolVar(dst, "json", false, "print one JSON object in SI units")
}

// printReport prints one of package report's reports, and writes its page if --report asks for it.
func printReport[T any](cmd *cobra.Command, asJSON bool, r interface {
	JSON() T
	Text() string
}) error {
	if asJSON {
		return cmp.Or(report.WriteJSON(cmd.OutOrStdout(), r.JSON()), savePage(cmd, r))
	}
	_, err := fmt.Fprint(cmd.OutOrStdout(), r.Text())
	return cmp.Or(err, savePage(cmd, r))
}

// exitError is what a command returns once it has printed an estimate.
func exitError(interrupted bool) error {
	if interrupted {
		return context.Canceled
	}
	return nil
}
