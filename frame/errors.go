package frame

import (
	"fmt"

	"github.com/steelrel/steelrel/diag"
)

// PartError says which part of a [Frame] or an [Assessment] is at fault.
type PartError struct {
	// Field is the name of the field that holds it, as "Members", "LineLoads", "Sway" or "Variables",
	// and Index its place there, from 0.
	Field string
	Index int
	// Err is the fault, most often a [*diag.Error].
	Err error

	label string
}

// Error names the part and its fault.
func (e *PartError) Error() string {
	if e.label == "" {
		return fmt.Sprint(e.Err)
	}
	return fmt.Sprintf("%s: %v", e.label, e.Err)
}

// Unwrap returns Err.
func (e *PartError) Unwrap() error { return e.Err }

// inPart returns nil if err is nil. The label is left empty where err itself names the part.
func inPart(err error, field string, index int, label string, args ...any) error {
	if err == nil {
		return nil
	}
	return &PartError{Field: field, Index: index, Err: err, label: fmt.Sprintf(label, args...)}
}

func invalid(field, format string, args ...any) error {
	return diag.Errorf(diag.ErrInvalid, field, format, args...)
}

// unsupported is for sound input that is beyond a limit.
func unsupported(field, format string, args ...any) error {
	return diag.Errorf(diag.ErrUnsupported, field, format, args...)
}

// MechanismError reports a frame that can move without straining.
type MechanismError struct {
	// Node names the node that moves the most.
	Node string
	// Motion is "move along X", "move along Y" or "rotate".
	Motion string
}

// Error names the node and how it moves.
func (e *MechanismError) Error() string {
	return fmt.Sprintf("the frame is a mechanism: node %q is free to %s; add a support, a member or a rigid joint", e.Node, e.Motion)
}

// BucklingError reports a frame that has no stable second-order equilibrium under its loads.
type BucklingError struct {
	// CriticalFactor is that of [Frame.CriticalFactor]. It can be a little above one, when the
	// frame buckles under the axial forces that its own sway adds.
	CriticalFactor float64
	// Member names the member whose compression does the most work in the buckling mode.
	Member string
}

// Error gives the critical load factor and the member.
func (e *BucklingError) Error() string {
	text := "the frame is loaded past buckling"
	if e.CriticalFactor > 1 {
		text = "the frame finds no stable equilibrium as it deflects"
	}
	text += fmt.Sprintf(": its critical load factor is %.4g", e.CriticalFactor)
	if e.Member != "" {
		text += fmt.Sprintf(", and member %q buckles", e.Member)
	}
	return text
}

var errIllConditioned = unsupported("", "the frame cannot be solved accurately: its stiffnesses differ too widely, "+
	"its members are divided too finely, or it is nearly a mechanism")
