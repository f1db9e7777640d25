package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// setup makes contenders, and the programs and files that they need.
type setup struct {
	peers, python, folder string
	// makers has the function that writes each file of the folder, by its path.
	makers map[string]func(path string) error
}

func (s *setup) promise(name string, maker func(path string) error) (path string) {
	path = filepath.Join(s.folder, name)
	s.makers[path] = maker
	return path
}

// prepare writes the files that the contenders name, and no others.
func (s *setup) prepare(contenders []*contender) error {
	for path, maker := range s.makers {
		if slices.ContainsFunc(contenders, func(c *contender) bool { return slices.Contains(c.command, path) }) {
			if err := maker(path); err != nil {
				return err
			}
		}
	}
	return nil
}

// file returns the path of a generated input.
func (s *setup) file(name, text string) string {
	return s.promise(name, func(path string) error { return os.WriteFile(path, []byte(text), 0o600) })
}

// program returns the path of what a go command builds.
func (s *setup) program(name, verb string, args ...string) string {
	return s.promise(name+".exe", func(path string) error {
		if output, err := exec.Command("go", append([]string{verb, "-o", path}, args...)...).CombinedOutput(); err != nil {
			return fmt.Errorf("building %s, which needs the root of the checkout: %w: %s", name, err, output)
		}
		return nil
	})
}

func (s *setup) steelrel(tags string) string {
	return s.program("steelrel"+tags, "build", "-tags", tags, "./cmd/steelrel")
}

// command times a steelrel command from its start to its exit.
func (s *setup) command(name string, args ...string) *contender {
	return &contender{name: name, command: append([]string{s.steelrel("")}, args...), clock: wallClock, perRun: true}
}

// goBenchmark times one operation of a package's benchmark on one core. The pattern must match just one.
func (s *setup) goBenchmark(name, pkg, pattern string) *contender {
	tests := s.program(strings.ReplaceAll(filepath.Clean(pkg), string(filepath.Separator), "-")+".test", "test", "-c", pkg)
	command := []string{tests, "-test.run=^$", "-test.cpu=1", "-test.bench=" + pattern}
	return &contender{name: name, command: command, folder: pkg, clock: benchmarkClock, perRun: true}
}

// sampling times one sample of a steelrel command, by the command's own report.
func (s *setup) sampling(name string, samples int64, workers int, args ...string) *contender {
	flags := []string{"--samples", fmt.Sprint(samples), "--workers", fmt.Sprint(workers), "--json"}
	return &contender{name: name, command: slices.Concat([]string{s.steelrel("")}, args, flags)}
}

func (s *setup) solve(name, file string, samples int64, workers int) *contender {
	return s.sampling(name, samples, workers, "solve", file, "--method", "mc")
}

// script runs a peer that prints a measurement.
func (s *setup) script(name, script string, args ...string) *contender {
	return &contender{name: name, peer: true, command: append([]string{s.python, filepath.Join(s.peers, script)}, args...)}
}
