package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
)

// Limits of a problem file, far above real use. Package formula has those of the formulas.
const (
	maxVariables    = 10_000
	maxCorrelations = 100_000
	maxLimitStates  = 1000
)

// Problem is the content of a problem file.
type Problem struct {
	Title string
	// Model has the variables in the file's order. Its limit state is a [*formula.Program],
	// or a [*reliability.System] of them if the file has a table of limit states.
	Model reliability.Model
	// Responses names what a user's own program computes for the formulas. The limit state then takes
	// them after the variables, and the model is for the Solver of package external.
	Responses []string
	// Warnings name the lines whose values are possible, but more likely a slip.
	// Model.Diagnostics has the same with their codes, so a solver's result repeats them.
	Warnings []string
}

// Load reads and checks a problem file. The tables that it names are looked for beside it.
func Load(path string) (Problem, error) { return LoadContext(context.Background(), path) }

// LoadContext is [Load] that gives up when ctx ends. Checking thousands of correlations can take seconds.
func LoadContext(ctx context.Context, path string) (Problem, error) {
	return load(path, func(text string) (Problem, error) { return parseProblem(ctx, text, filepath.Dir(path)) })
}

// Parse is Load for the content of a problem file. It opens no file, and refuses a problem that names one.
func Parse(data []byte) (Problem, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return Problem{}, classify("", err)
	}
	return parseProblem(context.Background(), text, "")
}

// load reads a file with parse, and names it in any error.
func load[T any](path string, parse func(text string) (T, error)) (T, error) {
	var none T
	text, err := textfile.Read(path)
	if err != nil {
		return none, classify("", fmt.Errorf("%s: %w", path, err))
	}
	parsed, err := parse(text)
	if err != nil {
		return none, classify("", fmt.Errorf("%s: %w", path, err))
	}
	return parsed, nil
}

func parseProblem(ctx context.Context, text, dir string) (Problem, error) {
	root, err := tomltree.Parse(text)
	if err != nil {
		return Problem{}, classify("", err)
	}
	d := newDecoder(dir)
	d.ctx = ctx
	d.top(root, "limit_state", "variables", "define", "correlation", "system", "limit_states", "responses")
	states := d.limitStateNodes(root)
	p := Problem{Title: d.verbatim(root.Get("title"))}
	variables, products := d.variables(d.need(root, "variables"))
	p.Model.Variables = variables
	p.Responses = d.responses(root, variables)
	p.Model.LimitState = d.limitState(root, states, append(namesOf(variables), p.Responses...), products)
	d.checkResponsesUsed(root, states)
	p.Model.Correlations = d.correlations(root.Get("correlation"), p.Model.Variables)
	if d.err != nil {
		return Problem{}, d.err
	}
	p.Warnings, p.Model.Diagnostics, p.Model.Assumptions = d.warnings, d.diagnostics, d.assumptions
	return p, nil
}

// variables also returns the formula of each load that is a product of two of them.
func (d *decoder) variables(table *node) (variables []reliability.Variable, products map[string]string) {
	d.atMost(table, maxVariables)
	products = map[string]string{}
	for _, spec := range d.entries(table) {
		if spec.Is(tomltree.String) {
			d.failf(spec, `expected a distribution such as { dist = "normal", mean = 1, sd = 0.1 }, not %s; a formula belongs under [define]`, describe(spec))
		}
		if spec.Get("load") == nil {
			variables = append(variables, reliability.Variable{Name: spec.Key, Dist: d.distribution(spec, d.plain())})
			continue
		}
		factors := d.loadModel(spec, d.characteristic(spec), "characteristic")
		if variables = append(variables, factors...); len(factors) > 1 {
			products[spec.Key] = strings.Join(namesOf(factors), "*")
		}
	}
	if len(variables) == 0 {
		d.failf(table, "a problem needs at least one variable")
	}
	return variables, products
}

func (d *decoder) correlations(list *node, variables []reliability.Variable) []reliability.Correlation {
	d.atMost(list, maxCorrelations)
	byName := make(map[string]reliability.Variable, len(variables))
	for _, v := range variables {
		byName[v.Name] = v
	}
	var correlations []reliability.Correlation
	lines := map[[2]string]int{}
	for _, entry := range oneOrList(list) {
		d.table(entry, "between", "rho", "spearman")
		d.exclude(entry, "rho", "spearman")
		pair := d.tuple(d.need(entry, "between"), "name", "name")
		c := reliability.Correlation{A: d.text(pair[0]), B: d.text(pair[1]), Rho: d.number(coefficient(entry)), Rank: entry.Get("spearman") != nil}
		if coefficient(entry) == nil {
			d.failf(entry, `the key "rho" is missing; give Pearson's correlation as rho, or the rank correlation as spearman`)
		}
		for i, name := range []string{c.A, c.B} {
			if _, ok := byName[name]; !ok && d.err == nil {
				d.failOn(pair[i].Line, entry, diag.Errorf(diag.ErrUnknown, "", "unknown variable %s%s", quote(name), nameHint(name, namesOf(variables), "variables")))
			}
		}
		key := [2]string{min(c.A, c.B), max(c.A, c.B)}
		if first, ok := lines[key]; ok {
			d.failf(entry, "the correlation between %s and %s is also given on line %d", quote(c.A), quote(c.B), first)
		}
		lines[key], correlations = entry.Line, append(correlations, c)
	}
	if d.err != nil || len(correlations) == 0 {
		return nil
	}
	if _, err := reliability.NewSpaceContext(d.ctx, variables, correlations); err != nil {
		if pair := new(words.EntryError); errors.As(err, &pair) {
			entry := oneOrList(list)[pair.Index]
			d.failOn(coefficient(entry).Line, entry, err)
		}
		d.check(list, err)
	}
	return correlations
}

func coefficient(entry *node) *node { return cmp.Or(entry.Get("rho"), entry.Get("spearman")) }

func namesOf(variables []reliability.Variable) []string {
	names := make([]string, len(variables))
	for j, v := range variables {
		names[j] = v.Name
	}
	return names
}
