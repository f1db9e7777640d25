package problem

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"strconv"

	"github.com/steelrel/steelrel/formula"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/reliability"
)

// maxSystemSize bounds a system's variables and formula text, summed over its limit states,
// since each is compiled with its own copy of what it shares.
const maxSystemSize = 8_000_000

// limitStateNodes returns the one formula of limit_state, or the several of a system.
func (d *decoder) limitStateNodes(root *node) []*node {
	d.exclude(root, "limit_state", "limit_states")
	several := root.Get("limit_states")
	if several == nil {
		if system := root.Get("system"); system != nil {
			d.failf(system, "a system needs a table [limit_states] of named formulas, in place of limit_state")
		}
		return []*node{d.needAtTop(root, "limit_state")}
	}
	if root.Get("system") == nil {
		d.failf(several, `write system = "series" (any one fails) or system = "parallel" (all fail) at the top of the file`)
	}
	if len(d.entries(several)) == 0 {
		d.failf(several, "a system needs at least one limit state")
	}
	d.atMost(several, maxLimitStates)
	return d.entries(several)
}

func (d *decoder) limitState(root *node, states []*node, inputs []string, products map[string]string) reliability.LimitState {
	system := d.choice(root.Get("system"), "system", "series", "parallel")
	all := maps.Clone(products)
	for _, definition := range d.entries(root.Get("define")) {
		if products[definition.Key] != "" {
			d.failf(definition, "%s already names a variable", quote(definition.Key))
		}
		all[definition.Key] = d.formulaText(definition)
	}
	var modes []reliability.Mode
	size := 0
	for i, state := range states {
		source := formula.Source{Variables: inputs, Define: all, Formula: d.formulaText(state)}
		if i > 0 { // the first has checked every definition
			source.Define = definitionsUsed(source)
			if size += sizeOf(source); size > maxSystemSize {
				d.failf(state, "the limit states together use more than the limit of %d variables and characters of formula", maxSystemSize)
			}
		}
		if d.err != nil {
			return nil
		}
		program, err := formula.Compile(source)
		d.checkFormula(root, state, err)
		modes = append(modes, reliability.Mode{Name: state.Key, LimitState: program})
	}
	switch {
	case d.err != nil:
		return nil
	case system == "series":
		return reliability.Series(modes...)
	case system == "parallel":
		return reliability.Parallel(modes...)
	}
	return modes[0].LimitState
}

// formulaText also takes a bare number, as in L = 3020.
func (d *decoder) formulaText(n *node) string {
	if n.Is(tomltree.Number) {
		return strconv.FormatFloat(d.number(n), 'g', -1, 64)
	}
	return d.text(n)
}

var identifier = regexp.MustCompile(`[\pL_][\pL\pN\pM_]*`)

func definitionsUsed(source formula.Source) map[string]string {
	used := map[string]string{}
	for pending := []string{source.Formula}; len(pending) > 0; pending = pending[1:] {
		for _, name := range identifier.FindAllString(pending[0], -1) {
			_, seen := used[name]
			if text, defined := source.Define[name]; defined && !seen {
				used[name], pending = text, append(pending, text)
			}
		}
	}
	return used
}

func sizeOf(source formula.Source) int {
	size := len(source.Variables) + len(source.Formula)
	for _, text := range source.Define {
		size += len(text)
	}
	return size
}

// checkFormula reports the compiler's error at the line of the text that caused it.
func (d *decoder) checkFormula(root, state *node, err error) {
	var fault *formula.Error
	if !errors.As(err, &fault) {
		d.check(state, err)
		return
	}
	at := cmp.Or(root.Get("define").Get(fault.Definition), root.Get("variables").Get(fault.Definition), state)
	if fault.Offset < 0 {
		d.failf(at, "%s", fault.Message)
		return
	}
	line, column := at.Position(fault.Offset)
	d.failOn(line, at, fmt.Errorf("at character %d: %w", column, fault.Unwrap()))
}
