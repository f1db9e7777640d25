package external

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
)

// The files of a scratch folder, besides the templates and what the program writes.
const (
	inputFile  = "steelrel-input.json"
	stdoutFile = "steelrel-stdout.txt"
	stderrFile = "steelrel-stderr.txt"
	// runsDir holds the scratch folders within a run folder.
	runsDir = "runs"
)

// program is a user's program, ready to run from any folder.
type program struct {
	Solver
	variables []reliability.Variable
	templates []template
	// words is the command with its paths made absolute.
	words  []string
	header header
}

func newProgram(s Solver, variables []reliability.Variable) (*program, error) {
	s.Timeout = cmp.Or(s.Timeout, time.Hour)
	p := &program{Solver: s, variables: variables, header: header{Format: journalFormat, Command: s.Command, Responses: s.Responses}}
	for _, v := range variables {
		p.header.Variables = append(p.header.Variables, v.Name)
	}
	for _, path := range s.Templates {
		t, err := readTemplate(path, p.header.Variables)
		if err != nil {
			return nil, err
		}
		if p.isTemplate(t.name) {
			return nil, diag.Errorf(diag.ErrInvalid, "template", "two templates are named %q", t.name)
		}
		p.templates, p.header.Templates = append(p.templates, t), append(p.header.Templates, t.name+" "+checksum(t.text))
	}
	return p, p.locate()
}

func checksum(text string) string { return fmt.Sprintf("%.12x", sha256.Sum256([]byte(text))) }

func (p *program) isTemplate(word string) bool {
	return slices.ContainsFunc(p.templates, func(t template) bool { return t.name == filepath.Clean(word) })
}

// scripts are the extensions of files that an interpreter is given to run.
var scripts = []string{".py", ".sh", ".m", ".r", ".jl", ".tcl", ".pl", ".rb", ".js", ".lua", ".awk", ".jar", ".ps1"}

// locate makes the command's paths hold in a scratch folder, and notes the checksum of the program and its scripts.
// It leaves other words alone, since runs side by side must not share an output file that happens to exist.
func (p *program) locate() error {
	p.words = slices.Clone(p.Command)
	hash := sha256.New()
	for i, word := range p.Command {
		if p.isTemplate(word) {
			continue
		}
		code := i == 0 || slices.Contains(scripts, strings.ToLower(filepath.Ext(word)))
		slashed := filepath.ToSlash(word)
		if i == 0 {
			var err error
			if word, err = exec.LookPath(word); err != nil {
				return p.notFound(err)
			}
		} else if _, err := os.Stat(word); err != nil || !code && !strings.HasPrefix(slashed, "./") && !strings.HasPrefix(slashed, "../") {
			continue
		}
		path, err := filepath.Abs(word)
		if err != nil {
			return err
		}
		if p.words[i] = path; code {
			addFile(hash, path)
		}
	}
	p.header.Program = fmt.Sprintf("%.12x", hash.Sum(nil))
	return nil
}

// addFile adds nothing of a file that may be run but not read.
func addFile(hash io.Writer, path string) {
	if file, err := os.Open(path); err == nil {
		_, _ = io.Copy(hash, file)
		_ = file.Close()
	}
}

func (p *program) notFound(err error) error {
	hint := ""
	if name := p.Command[0]; filepath.Base(name) == name {
		if _, err := os.Stat(name); err == nil {
			hint = fmt.Sprintf("; write ./%s for the one in this folder", name)
		}
	}
	return diag.Errorf(diag.ErrInvalid, "command", "cannot start the program: %w%s", err, hint)
}

// prepare writes the input and the templates of the point x into a scratch folder.
func (p *program) prepare(folder string, x []float64) error {
	values := make(map[string]float64, len(x))
	for j, v := range p.variables {
		values[v.Name] = x[j]
	}
	input, err := json.Marshal(values)
	if err != nil {
		return err
	}
	err = os.WriteFile(filepath.Join(folder, inputFile), append(input, '\n'), 0o666)
	for _, t := range p.templates {
		err = cmp.Or(err, os.WriteFile(filepath.Join(folder, t.name), []byte(t.fill(values)), t.mode))
	}
	return err
}
