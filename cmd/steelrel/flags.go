package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/unit"
)

// parsedFlag is a flag of any type, given the function that reads it.
type parsedFlag[T any] struct {
	dst   *T
	parse func(string) (T, error)
	text  string
}

func (f *parsedFlag[T]) String() string { return f.text }
func (f *parsedFlag[T]) Type() string   { return "value" }

func (f *parsedFlag[T]) Set(text string) error {
	value, err := f.parse(text)
	if err != nil {
		return err
	}
	*f.dst, f.text = value, text
	return nil
}

// parsedVar adds a flag that parse reads into dst, which keeps its value when the flag is absent.
// The help text shows the `quoted` word of usage as the flag's argument.
func parsedVar[T any](cmd *cobra.Command, dst *T, parse func(string) (T, error), name, usage string) {
	cmd.Flags().Var(&parsedFlag[T]{dst: dst, parse: parse}, name, usage)
}

// textVar adds a flag whose text parse must accept, for the library to read later.
func textVar[T any](cmd *cobra.Command, dst *string, parse func(string) (T, error), name, usage string) {
	parsedVar(cmd, dst, func(text string) (string, error) {
		_, err := parse(text)
		return text, err
	}, name, usage)
}

// ratioWithin reads a pure number from a closed range.
func ratioWithin(lowest, highest float64) func(string) (float64, error) {
	return words.Within(unit.ParseRatio, lowest, highest)
}

// sizeOf reads a quantity that must be positive, where the library would take zero to mean its default.
func sizeOf(kind unit.Kind) func(string) (float64, error) { return words.Positive(kind.Parse) }

// samplingFlags are the flags of every command that samples. Zero leaves the choice to the method.
type samplingFlags struct {
	samples int64
	seed    uint64
	workers int
	cov     float64
}

func (f *samplingFlags) register(cmd *cobra.Command) {
	f.seed = 1
	parsedVar(cmd, &f.samples, words.ParseSamples, "samples", "draw `N` samples, as in 1e7 or 10_000_000; with --cov, at most N")
	parsedVar(cmd, &f.cov, parseCOV, "cov", "sample until the coefficient of variation of pf is `X`, as in 0.01 or 1%")
	parsedVar(cmd, &f.seed, words.ParseSeed, "seed", "seed `N` of the random streams (default 1)")
	parsedVar(cmd, &f.workers, words.ParseWorkers, "workers", "run on `N` cores (default all); the result does not depend on it")
}

func parseCOV(text string) (float64, error) {
	cov, err := unit.ParseRatio(text)
	if err != nil || !(cov > 0 && cov < 1) {
		return 0, fmt.Errorf("%q is not a coefficient of variation between 0 and 1; write one as in 0.01 or 1%%", text)
	}
	return cov, nil
}
