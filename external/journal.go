package external

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/steelrel/steelrel/diag"
)

const (
	journalFile   = "journal.jsonl"
	journalFormat = 1
)

// header is the journal's first line. Another follows whenever the program's files have changed.
// It leaves out the distributions and the limit state, since a run's responses do not depend on them.
type header struct {
	Format    int      `json:"format"`
	Command   []string `json:"command"`
	Variables []string `json:"variables"`
	Responses []string `json:"responses"`
	// Templates holds the name and the checksum of each, and Program the checksum of the program and its scripts.
	Templates []string `json:"templates,omitempty"`
	Program   string   `json:"program"`
}

// entry is the line of one finished run.
type entry struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
	// Check tells a damaged line from a sound one.
	Check uint32 `json:"crc32"`
}

func (e entry) check() uint32 { return crc32.ChecksumIEEE([]byte(key(e.X) + key(e.Y))) }

// key is the same only for the same numbers.
func key(x []float64) string { return fmt.Sprintf("%b", x) }

// journal holds the finished runs, and appends them to a file if there is a run folder. It is safe for concurrent use.
type journal struct {
	// suspect is the point of the latest run, if the program has changed since. mixed says that it has ever changed.
	suspect []float64
	mixed   bool

	mu   sync.Mutex
	runs map[string][]float64
	file *os.File
}

func openJournal(dir string, now header) (*journal, error) {
	j := &journal{runs: map[string][]float64{}}
	if dir == "" {
		return j, nil
	}
	path := filepath.Join(dir, journalFile)
	err := os.MkdirAll(filepath.Join(dir, runsDir), 0o777)
	if err == nil {
		j.file, err = os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	}
	if err == nil {
		err = j.load(now)
	}
	if err != nil {
		j.close()
		return nil, diag.Errorf(diag.ErrInvalid, "dir", "cannot use the journal %q: %w", path, err)
	}
	return j, nil
}

// load skips a damaged line, such as one that a kill has cut short. That run is simply made again.
func (j *journal) load(now header) error {
	data, err := io.ReadAll(j.file)
	if err != nil {
		return err
	}
	var latest header
	var last []float64
	for line := range bytes.Lines(data) {
		var h header
		var e entry
		switch {
		case json.Unmarshal(line, &e) == nil && len(e.X) > 0:
			if latest.Format == 0 {
				return errors.New("its first line is lost, so its runs may be those of another program; name a new run folder")
			}
			if err := now.match(latest); err != nil {
				return err
			}
			if e.Check == e.check() && len(e.X) == len(now.Variables) && len(e.Y) == len(now.Responses) {
				j.runs[key(e.X)], last = e.Y, e.X
				j.mixed = j.mixed || latest.Program != now.Program
			}
		case json.Unmarshal(line, &h) == nil || h.Format > journalFormat:
			if h.Format > journalFormat {
				return fmt.Errorf("it has format %d, and this release reads up to %d", h.Format, journalFormat)
			}
			if h.Format > 0 {
				latest = h
			}
		}
	}
	if len(data) > 0 && !bytes.HasSuffix(data, []byte("\n")) {
		if _, err := j.file.WriteString("\n"); err != nil {
			return err
		}
	}
	switch {
	case now.match(latest) == nil && latest.Program == now.Program:
	case last == nil: // with no run to lose, a mistyped command does not spoil the folder
		return j.append(now)
	default:
		j.suspect = last
	}
	return nil
}

// match names the first difference that makes recorded runs useless.
func (h header) match(recorded header) error {
	differ := func(what string, there, here []string) error {
		if slices.Equal(there, here) {
			return nil
		}
		return fmt.Errorf("it is that of another study, with the %s %q there and %q here; name a new run folder", what, there, here)
	}
	return cmp.Or(differ("command", recorded.Command, h.Command), differ("variables", recorded.Variables, h.Variables),
		differ("responses", recorded.Responses, h.Responses), differ("templates", recorded.Templates, h.Templates))
}

// lookUp returns the responses at x, or nil.
func (j *journal) lookUp(x []float64) []float64 {
	k := key(x)
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.runs[k]
}

func (j *journal) record(x, responses []float64) error {
	e := entry{X: x, Y: responses}
	e.Check = e.check()
	if err := j.append(e); err != nil {
		return err
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.runs[key(x)] = responses
	return nil
}

// append puts a header or an entry on the disk in one write, so that lines never mingle.
func (j *journal) append(line any) error {
	if j.file == nil {
		return nil
	}
	if err := cmp.Or(json.NewEncoder(j.file).Encode(line), j.file.Sync()); err != nil {
		return fmt.Errorf("cannot add to the journal: %w", err)
	}
	return nil
}

func (j *journal) close() {
	if j.file != nil {
		_ = j.file.Close() // Every line has been synced.
	}
}
