package cluster

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/disk"
	"github.com/steelrel/steelrel/internal/words"
)

// Slurm says how shards are submitted. The zero value takes the cluster's defaults.
//
// Each task starts a copy of the running program with the same arguments, environment and working
// directory. When that reaches [Run], it checks that its job is the one that was planned, computes
// one shard and exits, without running deferred calls. So a program needs no code for its workers,
// but what it does before Run is done by every task, and it must make its calls of Run one after another.
// The nodes must see the run folder and any input files under the same paths.
type Slurm struct {
	// Partition, Account and Time go to the sbatch options of those names. Time is the limit
	// for one shard, such as "30" (minutes) or "2:00:00".
	Partition, Account, Time string
	// CPUs is the number asked for each shard. A task uses as many as it is granted.
	CPUs int
	// Comment is shown with the jobs by squeue and scontrol.
	Comment string
	// Flags are further options for sbatch, each one word such as "--mem=1G".
	Flags []string
	// Attempts is how often a shard may fail before the run gives up. Zero means 3. Preemption is no failure.
	Attempts int
	// Command, if set, is the program and arguments that tasks start in place of the copy:
	// for nodes of another architecture, or a folder from which programs may not be run.
	Command []string
}

// reservedFlags would take jobs out of the driver's sight, or are the driver's own to set.
var reservedFlags = []string{"--array", "--chdir", "--clusters", "--error", "--job-name", "--output", "--test-only", "--wait", "--wrap"}

func (s *Slurm) validate() error {
	switch {
	case s == nil:
		return nil
	case s.CPUs < 0:
		return diag.Errorf(diag.ErrInvalid, "CPUs", "the number of CPUs is %d, but cannot be negative", s.CPUs)
	case s.Attempts < 0:
		return diag.Errorf(diag.ErrInvalid, "attempts", "the number of attempts is %d, but cannot be negative", s.Attempts)
	}
	for _, flag := range s.Flags {
		name, _, _ := strings.Cut(flag, "=")
		if !strings.HasPrefix(name, "--") || name == "--" {
			return diag.Errorf(diag.ErrInvalid, "sbatch", "the sbatch option %q must be one word in the long form, such as --mem=1G", flag)
		}
		for _, reserved := range reservedFlags {
			if strings.HasPrefix(reserved, name) { // sbatch takes abbreviations.
				return diag.Errorf(diag.ErrUnsupported, "sbatch", "the sbatch option %q cannot be used with shards", flag)
			}
		}
	}
	return nil
}

// checkEnvironment refuses the variables that stand for --clusters. SLURM_CLUSTERS may name one cluster,
// since all of Slurm's commands then go there.
func (s *Slurm) checkEnvironment() error {
	if s == nil {
		return nil
	}
	name := "SBATCH_CLUSTERS"
	if all := os.Getenv("SLURM_CLUSTERS"); strings.Contains(all, ",") || strings.EqualFold(all, "all") {
		name = "SLURM_CLUSTERS"
	}
	if value := os.Getenv(name); value != "" {
		return diag.Errorf(diag.ErrUnsupported, name, "%s is %q, but like --clusters it cannot be used with shards; unset it, and run on the cluster that is to compute them", name, value)
	}
	return nil
}

// flags returns the options that all submissions share. A later one overrides an earlier.
// The driver resubmits lost shards itself, sooner than Slurm would requeue them.
func (s *Slurm) flags() []string {
	flags := []string{"--nodes=1", "--ntasks=1", "--export=ALL", "--no-requeue", "--open-mode=append"}
	for _, flag := range [][2]string{
		{"--partition", s.Partition}, {"--account", s.Account}, {"--time", s.Time},
		{"--comment", printable(fmt.Sprintf("%.200s", s.Comment))},
	} {
		if flag[1] != "" {
			flags = append(flags, flag[0]+"="+flag[1])
		}
	}
	if s.CPUs > 0 {
		flags = append(flags, "--cpus-per-task="+strconv.Itoa(s.CPUs))
	}
	return append(flags, s.Flags...)
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

const programPrefix = "program-"

func isProgram(name string) bool { return strings.HasPrefix(name, programPrefix) }

// command returns what a task starts. The program is copied into dir, since go run builds it
// where nodes cannot see it, and a new build must not reach tasks that are queued.
func (s *Slurm) command(dir string) ([]string, error) {
	if len(s.Command) > 0 {
		return s.Command, nil
	}
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return nil, err
	}
	sum := checksum(program)
	path := filepath.Join(dir, programPrefix+sum[:16])
	if present, _ := readFile(path); checksum(present) != sum {
		err = disk.Replace(path, program, 0o777)
	}
	return append([]string{path}, os.Args[1:]...), err
}

// logName is the log of the shard offset+index. Slurm cannot add the two in a file's name.
func logName(offset int, index string) string { return fmt.Sprintf("shard-%d+%s.log", offset, index) }

// taskScript returns the batch script of an array whose task i computes the shard offset+i.
func taskScript(dir, workDir string, command []string, offset int, array bool) string {
	index := "0"
	if array {
		index = "${SLURM_ARRAY_TASK_ID}"
	}
	quoted := make([]string, len(command))
	for i, word := range command {
		quoted[i] = words.Quote(word)
	}
	return strings.Join([]string{
		"#!/bin/sh",
		fmt.Sprintf("export %s=$((%d + %s))", shardVariable, offset, index),
		fmt.Sprintf("export %s=%s", dirVariable, words.Quote(dir)),
		`export GOMAXPROCS="${SLURM_CPUS_ON_NODE:-1}"`,
		fmt.Sprintf(`exec >>"$%s/%s/%s" 2>&1`, dirVariable, slurmDir, logName(offset, index)),
		fmt.Sprintf("cd %s && exec %s\n", words.Quote(workDir), strings.Join(quoted, " ")),
	}, "\n")
}
