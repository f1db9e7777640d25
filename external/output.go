package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
)

// mostOutput bounds what is read of a run's output, and what is kept of its messages.
const mostOutput = 8 << 20

// RunError reports a run that crashed, took too long or did not print its responses.
type RunError struct {
	Variables []reliability.Variable
	X         []float64
	// Cause says what went wrong, as in "ended with exit status 1".
	Cause string
	// Output holds the last lines of its standard output, and then of its standard error.
	Output string
	// Folder is its scratch folder, which is kept with its input and output.
	Folder string
}

// Error names the point, the folder and the end of the output.
func (e *RunError) Error() string {
	point := words.Point(e.X, len(e.Variables), func(j int) string { return e.Variables[j].Name })
	text := fmt.Sprintf("the run at %s %s; its folder is kept: %s", point, e.Cause, e.Folder)
	if e.Output != "" {
		text += "\nits output ends:\n  " + strings.ReplaceAll(e.Output, "\n", "\n  ")
	}
	return text
}

// outcome is how a run ended. The cause is empty if the program ended well.
type outcome struct {
	stdout, stderr []byte
	cause          string
}

// read returns the responses of a run, or the reason that it has none.
func (p *program) read(o outcome, x []float64, folder string) ([]float64, *RunError) {
	responses, err := parseResponses(o.stdout, p.Responses)
	if o.cause == "" && err == nil {
		return responses, nil
	}
	output := strings.TrimSpace(lastLines(o.stdout) + "\n" + lastLines(o.stderr))
	return nil, &RunError{Variables: p.variables, X: x, Cause: cmp.Or(o.cause, fmt.Sprint(err)), Output: output, Folder: folder}
}

func (p *program) tooLong() string {
	return fmt.Sprintf("timed out: it was stopped at the time limit of %v", p.Timeout)
}

func lastLines(output []byte) string {
	const mostBytes, mostLines = 2000, 10
	output = bytes.TrimSpace(output)
	text := strings.ToValidUTF8(string(output[max(0, len(output)-mostBytes):]), "?")
	lines := strings.Split(strings.ReplaceAll(text, "\r", ""), "\n")
	return strings.Join(lines[max(0, len(lines)-mostLines):], "\n")
}

// parseResponses takes one JSON object and nothing else, since a guess among other text could pick a wrong number.
// It reads by tokens, because json.Unmarshal would take null for zero and the last of two values for the only one.
func parseResponses(stdout []byte, names []string) ([]float64, error) {
	notAnObject := fmt.Errorf("did not print one JSON object of finite numbers, such as {%q: 1.5}, with any other text on standard error", names[0])
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(stdout, []byte("\ufeff"))))
	if token, err := decoder.Token(); err != nil || token != json.Delim('{') {
		return nil, notAnObject
	}
	responses, given := make([]float64, len(names)), make([]bool, len(names))
	for decoder.More() {
		token, err := decoder.Token()
		var value json.RawMessage
		if err != nil || decoder.Decode(&value) != nil {
			return nil, notAnObject
		}
		name, _ := token.(string)
		k := slices.Index(names, name)
		if k < 0 {
			continue
		}
		if given[k] {
			return nil, fmt.Errorf("printed the response %q twice", name)
		}
		given[k] = true
		if responses[k], err = strconv.ParseFloat(string(value), 64); err != nil {
			return nil, fmt.Errorf("printed %.40s for the response %q, which is not a finite number", value, name)
		}
	}
	if _, err := decoder.Token(); err != nil {
		return nil, notAnObject
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return nil, notAnObject
	}
	if k := slices.Index(given, false); k >= 0 {
		return nil, fmt.Errorf("printed no response %q", names[k])
	}
	return responses, nil
}
