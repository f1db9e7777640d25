package diag

import (
	"fmt"
	"slices"
)

// Diagnostic is a warning: a reason to doubt a result.
type Diagnostic struct {
	// Code says what kind of warning it is, in lower-case words with hyphens, as "self-weight-omitted".
	Code string `json:"code"`
	// Subject names what it is about: an input, a variable, a member or a result such as "pf".
	Subject string `json:"subject"`
	// Message is the sentence for people.
	Message string `json:"message"`
}

// New returns a diagnostic whose message is formatted as by [fmt.Sprintf].
func New(code, subject, format string, args ...any) Diagnostic {
	return Diagnostic{Code: code, Subject: subject, Message: fmt.Sprintf(format, args...)}
}

// Add appends to a result's Warnings and Diagnostics, and so keeps them in step.
// It never writes into an array that a copy of the result shares.
func Add(warnings *[]string, diagnostics *[]Diagnostic, more ...Diagnostic) {
	*diagnostics = append(Of(*warnings, *diagnostics), more...)
	*warnings = append(slices.Clip(*warnings), Messages(more)...)
}

// Of returns a diagnostic for each warning, in order. A warning that is not among the known ones,
// as from a solver that fills in only Warnings, gets the code "other".
func Of(warnings []string, known []Diagnostic) []Diagnostic {
	var all []Diagnostic
	for i, warning := range warnings {
		// Two subjects may share a message, so the one in the same place comes first.
		if i >= len(known) || known[i].Message != warning {
			i = slices.IndexFunc(known, func(d Diagnostic) bool { return d.Message == warning })
		}
		if i < 0 {
			all = append(all, Diagnostic{Code: "other", Message: warning})
		} else {
			all = append(all, known[i])
		}
	}
	return all
}

// Messages returns the message of each diagnostic.
func Messages(diagnostics []Diagnostic) []string {
	var messages []string
	for _, d := range diagnostics {
		messages = append(messages, d.Message)
	}
	return messages
}
