// Steelrel tells how likely a steel beam, column or frame is to fail.
//
// Usage:
//
//	steelrel member --section "IPE 330" --steel S355 --length 6m --permanent 5kN/m --imposed 8kN/m
//	steelrel beam --section "IPE 200" --steel S235 --length 3.02m --permanent 12kNm --variable 12kNm
//	steelrel collapse FLAGS
//	steelrel floor FLAGS
//	steelrel solve FILE
//	steelrel section NAME
//	steelrel snow FILE
//	steelrel frame FILE
//
// With --json, a command prints one object in SI units. The exit status is 0 for a result, safe
// or not, 1 for bad input or a failed analysis, 2 for a bad command line and 130 after Ctrl-C.
// Run "steelrel help COMMAND" for the flags.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/report"
)

func commands() []*cobra.Command {
	return []*cobra.Command{
		newMemberCommand(),
		newCollapseCommand(),
		newBeamCommand(),
		newFloorCommand(),
		newSolveCommand(),
		newFrameCommand(),
		newSectionCommand(),
		newSnowCommand(),
	}
}

const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal asks for the estimate so far. With the handler gone, a second one kills.
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(time.Second) // A sampler has ended by now. A large analysis or Slurm may take longer.
		if statusline.New(os.Stderr).OnTerminal() {
			fmt.Fprintln(os.Stderr, "\nsteelrel: stopping; press Ctrl-C again to quit at once")
		}
	})
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run executes one command line and returns its exit status.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	return execute(ctx, newRoot(commands()...), args, stdout, stderr)
}

func execute(ctx context.Context, root *cobra.Command, args []string, stdout, stderr io.Writer) int {
	out := &checkedWriter{writer: stdout}
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetOut(out)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(context.WithValue(ctx, argsKey{}, args))
	if out.err != nil {
		err = fmt.Errorf("cannot write the report: %w", out.err)
	}
	var usage usageError
	switch {
	case err == nil:
		noteOverriddenFlags(cmd, args)
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "steelrel: interrupted")
		return exitInterrupted
	case errors.As(err, &usage):
		fmt.Fprintln(stderr, "steelrel:", words.Printable(err.Error()))
		return exitUsage
	default:
		fmt.Fprintln(stderr, "steelrel:", words.Printable(err.Error()))
		return exitFailed
	}
}

func newRoot(commands ...*cobra.Command) *cobra.Command {
	root := &cobra.Command{
		Use:           "steelrel",
		Short:         "How likely is this steel beam, column or frame to fail?",
		Version:       report.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          cobra.ArbitraryArgs,
		RunE:          runWithoutCommand,
		// A mistyped command is reported before the flags that only the right one knows.
		DisableFlagParsing: true,
	}
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(commands...)
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Args = knownTopic
	}
	root.AddCommand(&cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  noArgs,
		Run:   func(cmd *cobra.Command, _ []string) { writeVersion(cmd) },
	})
	return root
}

func writeVersion(cmd *cobra.Command) {
	fmt.Fprintln(cmd.OutOrStdout(), "steelrel version", report.Version())
}

// checkedWriter remembers the first failed write, so that a report lost to a full disk is not a success.
type checkedWriter struct {
	writer io.Writer
	err    error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.writer.Write(p)
	if w.err == nil {
		w.err = err
	}
	return n, err
}
