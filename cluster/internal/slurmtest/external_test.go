//go:build linux

package slurmtest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// coupled starts a study of a user's program, which notes each run in the file "runs".
func (s *study) coupled(script string, flags ...string) *process {
	s.write("coupled.toml", "responses = ['w']\nlimit_state = '3 - w'\n[variables]\nx = { dist = 'normal', mean = 0, sd = 1 }\n")
	s.write("model.sh", script+"\n"+`sed 's/"x"/"w"/' | tee -a "$1"`)
	return s.startProgram("steelrel", slices.Concat([]string{"solve", "coupled.toml", "--json", "--batch", "6", "--samples", "12"},
		flags, []string{"--", "sh", "model.sh", filepath.Join(s.work, "runs"), "it's $a *"})...)
}

func TestAKilledStudyOfAUsersProgramReattaches(t *testing.T) {
	s := newStudy(t)
	const script = `[ $# = 2 ] && [ "$2" = "it's \$a *" ] || exit 9`
	killed := s.coupled(script, "--dir", s.dir, "--slurm", hold)
	s.untilPending(6)
	killed.signal(syscall.SIGKILL)
	killed.wait()
	resumed := s.coupled(script, "--dir", s.dir, "--slurm")
	s.release()
	report := resumed.report(0)
	runs, err := os.ReadFile(filepath.Join(s.work, "runs"))
	require.NoError(t, err)
	require.Len(t, strings.Fields(string(runs)), 12)
	require.Equal(t, []string{"0-5", "0-5"}, s.arrays())
	require.Equal(t, s.coupled(script).report(0), report)
}

func TestABadRunOfAUsersProgramIsAnError(t *testing.T) {
	s := newStudy(t)
	message := s.coupled("echo singular >&2; exit 3", "--dir", s.dir, "--slurm").fails()
	require.Regexp(t, `(?s)at x = 0 ended with exit status 3.*-failed.*singular`, message)
	require.Contains(t, s.coupled("sleep 60", "--dir", s.dir, "--slurm", "--timeout", "0.2s").fails(), "timed out")
}
