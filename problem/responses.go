package problem

import (
	"slices"

	"github.com/steelrel/steelrel/formula"
	"github.com/steelrel/steelrel/reliability"
)

// responses reads the names of what a user's program computes.
func (d *decoder) responses(root *node, variables []reliability.Variable) (names []string) {
	list := root.Get("responses")
	d.atMost(list, maxVariables)
	for _, item := range d.list(list) {
		name := d.text(item)
		_, err := formula.Compile(formula.Source{Variables: []string{name}, Formula: "0"})
		switch {
		case d.err != nil:
			return nil
		case err != nil:
			d.failf(list, "%s cannot name a response: %v", quote(name), err)
		case slices.Contains(names, name):
			d.failf(list, "the response %s is listed twice", quote(name))
		case slices.Contains(namesOf(variables), name) || root.Get("variables").Get(name) != nil || root.Get("define").Get(name) != nil:
			d.failf(list, "the response %s has the name of a variable or a definition", quote(name))
		}
		names = append(names, name)
	}
	return names
}

// checkResponsesUsed warns if the program would be run for nothing.
func (d *decoder) checkResponsesUsed(root *node, states []*node) {
	list := root.Get("responses")
	if d.err != nil || len(d.list(list)) == 0 {
		return
	}
	source := formula.Source{Define: map[string]string{}}
	for _, definition := range d.entries(root.Get("define")) {
		source.Define[definition.Key] = d.formulaText(definition)
	}
	for _, response := range list.Items {
		source.Define[response.Text] = ""
	}
	for _, state := range states {
		source.Formula += " " + d.formulaText(state)
	}
	used := definitionsUsed(source)
	if !slices.ContainsFunc(list.Items, func(response *node) bool { _, ok := used[response.Text]; return ok }) {
		d.warnf("responses-unused", list, "no limit state uses a response, so the program has no effect on pf")
	}
}
