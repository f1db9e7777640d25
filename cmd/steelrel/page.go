package main

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/disk"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/report"
)

// argsKey finds the command line in a command's context.
type argsKey struct{}

// reportVar adds --report, whose path is checked before the work starts.
func reportVar(cmd *cobra.Command) {
	path := cmd.Flags().String("report", "", "also write the calculation to `FILE`.html, a page that prints on A4")
	cmd.PreRunE = func(cmd *cobra.Command, inputs []string) error {
		switch ext := strings.ToLower(filepath.Ext(*path)); {
		case !cmd.Flags().Changed("report") && cmd.Flags().Changed("mark"):
			return usagef("--mark needs --report")
		case !cmd.Flags().Changed("report"):
			return nil
		case ext != ".html" && ext != ".htm":
			return usagef("--report: the name %q must end in .html", *path)
		}
		if record := cmd.Flag("snow-record"); record != nil {
			inputs = append([]string{record.Value.String()}, inputs...)
		}
		return words.InField("--report", disk.CheckOutput(*path, inputs...))
	}
}

// savePage takes a report of a command that has --report, all of which have a page.
func savePage(cmd *cobra.Command, r any) error {
	if !cmd.Flags().Changed("report") {
		return nil
	}
	path, _ := cmd.Flags().GetString("report")
	mark, _ := cmd.Flags().GetString("mark")
	page, err := r.(interface {
		HTML(context.Context, report.Page) ([]byte, error)
	}).HTML(cmd.Context(), report.Page{Mark: mark, Command: append([]string{"steelrel"}, cmd.Context().Value(argsKey{}).([]string)...)})
	if err == nil {
		err = disk.Replace(path, page, 0o666)
	}
	return words.InField("--report", err)
}
