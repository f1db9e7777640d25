package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/steelrel/steelrel/internal/suggest"
)

// usageError is a fault of the command line, as against one of the files or the analysis.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// flagError makes an error, if there is one, the fault of a flag.
func flagError(name string, err error) error {
	if err == nil {
		return nil
	}
	return usagef("--%s: %w", name, err)
}

// runWithoutCommand serves a command line that names no known command.
func runWithoutCommand(root *cobra.Command, args []string) error {
	switch {
	case len(args) == 0 || args[0] == "-h" || args[0] == "--help":
		return root.Help()
	case args[0] == "-v" || args[0] == "--version":
		writeVersion(root)
		return nil
	case strings.HasPrefix(args[0], "-"):
		return usagef("a command must come before %s; see %q", args[0], root.Name()+" --help")
	}
	return unknownCommand(root, args[0])
}

// knownTopic refuses help on a command that does not exist.
func knownTopic(help *cobra.Command, args []string) error {
	if found, _, _ := help.Root().Find(args); len(args) > 0 && found == help.Root() {
		return unknownCommand(found, args[0])
	}
	return nil
}

func unknownCommand(root *cobra.Command, typed string) error {
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	return usagef("unknown command %q%s", typed, hintOrHelp(root, typed, names))
}

// flagSynonyms maps other words that engineers use to ours, which no likeness of spelling would find.
var flagSynonyms = map[string]string{
	"span": "length", "grade": "steel", "material": "steel", "profile": "section", "shape": "section", "height": "load-height",
	"dead": "permanent", "live": "variable", "imposed": "variable", "brace": "restraint", "beta": "target-beta",
	"n": "samples", "threads": "workers", "solver": "method", "plot": "figures", "figures": "plot",
}

func explainFlagError(cmd *cobra.Command, err error) error {
	var (
		unknown *pflag.NotExistError
		invalid *pflag.InvalidValueError
	)
	switch {
	case errors.As(err, &invalid):
		return flagError(invalid.GetFlag().Name, invalid.Unwrap())
	case errors.As(err, &unknown):
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
		typed := "--" + unknown.GetSpecifiedName()
		if letters := unknown.GetSpecifiedShortnames(); letters != "" {
			typed, _, _ = strings.Cut("-"+letters, "=")
		}
		synonym := flagSynonyms[strings.TrimLeft(typed, "-")]
		if ours := cmd.Flags().Lookup(synonym); ours != nil {
			return usagef("unknown flag %s; did you mean %q?", typed, "--"+ours.Name)
		}
		if (typed == "--variable" || synonym == "variable") && slices.Contains(names, "--imposed") {
			return usagef("unknown flag %s; give the load its kind: --imposed, --snow or --wind", typed)
		}
		return usagef("unknown flag %s%s", typed, hintOrHelp(cmd, typed, names))
	}
	return usageError{err}
}

func hintOrHelp(cmd *cobra.Command, typed string, names []string) string {
	if hint := suggest.Hint(typed, names); hint != "" {
		return hint
	}
	return fmt.Sprintf("; see %q", cmd.CommandPath()+" --help")
}

// noArgs refuses arguments. The usual cause of one is a value with a space and no quotes.
func noArgs(_ *cobra.Command, args []string) error {
	if len(args) > 0 {
		return usagef("unexpected argument %q; put quotes around a value that has a space", args[0])
	}
	return nil
}

// oneArg asks for exactly one argument, described as in "a problem file".
func oneArg(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 || args[0] == "" {
			return usagef("%s needs %s", cmd.Name(), what)
		}
		return noArgs(cmd, args[1:])
	}
}

// requireFlags names those of the flags that were not given.
func requireFlags(cmd *cobra.Command, names ...string) error {
	var missing []string
	for _, name := range names {
		if !cmd.Flags().Changed(name) {
			missing = append(missing, "--"+name)
		}
	}
	if len(missing) > 0 {
		return usagef("%s needs %s", cmd.Name(), strings.Join(missing, ", "))
	}
	return nil
}

// givenFlags returns those of the flags that were given, with their dashes.
func givenFlags(cmd *cobra.Command, names ...string) []string {
	var given []string
	for _, name := range names {
		if cmd.Flags().Changed(name) {
			given = append(given, "--"+name)
		}
	}
	return given
}
