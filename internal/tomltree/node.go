// Package tomltree parses TOML into a tree that keeps the order of keys and the line of every
// value, which go-toml's decoder does not. The syntax is still go-toml's to read.
package tomltree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/internal/textfile"
)

// Kind is the type of a value. Its text names it in a message.
type Kind string

// The kinds of value. Integers and floats are both numbers.
const (
	Table  Kind = "a table"
	Array  Kind = "a list"
	String Kind = "text in quotes"
	Number Kind = "a number"
	Bool   Kind = "true or false"
	Date   Kind = "a date"
)

// Node is a value, however it was spelled: inline, under a header or with dotted keys.
type Node struct {
	Kind Kind
	// Key is empty for the root and for the items of an array.
	Key  string
	Line int
	// Text is a string's content, or any other scalar as it was written.
	// Its no-break spaces are plain ones, as in keys, so that words and names match however they were pasted.
	Text string
	// Verbatim is a string's content with its no-break spaces.
	Verbatim string
	Number   float64
	// Items are the entries of a table or the items of an array, in the file's order.
	Items []*Node

	parent   *Node
	place    int // in the parent's items
	byKey    map[string]*Node
	closed   bool // it was written whole, or has had its header
	textLine int  // the line on which a multi-line string's content starts
}

// Get returns a table's entry. It returns nil if there is none, or if n is nil.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	return n.byKey[key]
}

// Is reports whether n exists and is of the kind.
func (n *Node) Is(kind Kind) bool { return n != nil && n.Kind == kind }

// Path names the node as in variables.fy.sd or correlation[2].rho, counting items from 1.
func (n *Node) Path() string {
	var parts []string
	for ; n.parent != nil; n = n.parent {
		if n.parent.Kind == Array {
			parts = append(parts, fmt.Sprintf("[%d]", n.place+1))
		} else {
			parts = append(parts, "."+strings.Join(strings.Fields(textfile.Excerpt(n.Key)), " "))
		}
	}
	slices.Reverse(parts)
	return strings.TrimPrefix(strings.Join(parts, ""), ".")
}

// Position returns the line of the character at an offset in a string's content, and its place
// in that line of the content, counted from 1.
func (n *Node) Position(offset int) (line, column int) {
	if n.textLine == 0 {
		return n.Line, offset + 1
	}
	line, column = n.textLine, 1
	for _, r := range n.Text {
		if offset--; offset < 0 {
			break
		}
		if column++; r == '\n' {
			line, column = line+1, 1
		}
	}
	return line, column
}

func (n *Node) add(child *Node) *Node {
	child.parent, child.place = n, len(n.Items)
	n.Items = append(n.Items, child)
	if n.Kind == Table {
		if n.byKey == nil {
			n.byKey = map[string]*Node{}
		}
		n.byKey[child.Key] = child
	}
	return child
}
