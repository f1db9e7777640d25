package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// measurement is what a contender prints about one run.
type measurement struct {
	Evaluations float64 `json:"evaluations"`
	Seconds     float64 `json:"seconds"`
	peakBytes   float64
}

// clock says where a contender's time comes from.
type clock int

const (
	reportedClock  clock = iota // it prints a measurement as JSON
	wallClock                   // from its start to its exit
	benchmarkClock              // it prints the result of one Go benchmark
)

var benchmarkResult = regexp.MustCompile(`([\d.]+) ns/op`)

func (c clock) read(output []byte, elapsed time.Duration) (m measurement, err error) {
	switch c {
	case reportedClock:
		err = json.Unmarshal(output, &m)
	case wallClock:
		m.Seconds = elapsed.Seconds()
	case benchmarkClock:
		results := benchmarkResult.FindAllSubmatch(output, -1)
		if len(results) != 1 {
			return m, fmt.Errorf("%d benchmarks ran, not one", len(results))
		}
		m.Seconds, err = strconv.ParseFloat(string(results[0][1])+"e-9", 64)
	}
	return m, err
}

// contender is a command to time.
type contender struct {
	name      string
	command   []string
	variables []string
	folder    string
	clock     clock
	// perRun compares the time of the whole run, not of one sample.
	perRun bool
	// peer marks a program that may be missing.
	peer bool
	// once marks a program so slow that its first run stands for every round.
	once bool

	skipped bool
	runs    []measurement
}

// whole returns c, set to compare the time of the whole run.
func (c *contender) whole() *contender {
	c.perRun = true
	return c
}

func (c *contender) run() error {
	if c.skipped {
		return nil
	}
	if c.once && len(c.runs) > 0 {
		c.runs = append(c.runs, c.runs[0])
		return nil
	}
	var complaints bytes.Buffer
	process := exec.Command(c.command[0], c.command[1:]...)
	process.Dir, process.Env, process.Stderr = c.folder, append(os.Environ(), c.variables...), &complaints
	start := time.Now()
	output, err := process.Output()
	if err != nil {
		lines := strings.Split(strings.TrimSpace(complaints.String()), "\n")
		err = fmt.Errorf("%s: %w: %s", c.name, err, lines[len(lines)-1])
		if c.skipped = c.peer && len(c.runs) == 0; !c.skipped {
			return err
		}
		log.Print("skipping ", err)
		return nil
	}
	m, err := c.clock.read(output, time.Since(start))
	if err != nil {
		return fmt.Errorf("%s: %w", c.name, err)
	}
	m.peakBytes = peakBytes(process.ProcessState)
	if c.perRun {
		m.Evaluations = 1
	}
	if m.Seconds <= 0 || m.Evaluations <= 0 {
		return fmt.Errorf("%s reported %g evaluations in %g s", c.name, m.Evaluations, m.Seconds)
	}
	c.runs = append(c.runs, m)
	return nil
}

func (m measurement) secondsEach() float64 { return m.Seconds / m.Evaluations }
