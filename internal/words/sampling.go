package words

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// Limits on the settings of a sampler, far above real use.
const (
	MaxSamples = 1e15
	maxWorkers = 4096
)

// GroupedDigits is 1.000 or 100.000: a thousand times more to some readers than to others.
var GroupedDigits = regexp.MustCompile(`^\d{1,3}\.\d{3}$`)

// ParseSamples reads a count such as 1e7 or 10_000_000.
func ParseSamples(text string) (int64, error) {
	n, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(text), "_", ""), 64)
	if err != nil || n < 1 || n != math.Trunc(n) || GroupedDigits.MatchString(text) {
		return 0, fmt.Errorf("%q is not a count of samples; write one as in 50000, 1e7 or 10_000_000", text)
	}
	if n > MaxSamples {
		return 0, fmt.Errorf("%s is above the limit of %.0e samples", text, MaxSamples)
	}
	return int64(n), nil
}

// ParseSeed reads the seed of the random streams.
func ParseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(text), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is not a whole number from 0 to %d", text, uint64(math.MaxUint64))
	}
	return seed, nil
}

// ParseWorkers reads a number of cores, where 0 stands for all.
func ParseWorkers(text string) (int, error) {
	workers, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || workers < 0 || workers > maxWorkers {
		return 0, fmt.Errorf("%q is not a number of workers from 1 to %d, or 0 for all cores", text, maxWorkers)
	}
	return workers, nil
}
