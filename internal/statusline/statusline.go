// Package statusline keeps one line of a terminal up to date: a [Bar], or a [Line] of text
// for work that may stand still for hours and must then say why.
package statusline

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/term"
)

// Line is safe for concurrent use.
type Line struct {
	out io.Writer
	// columns is zero if out is no terminal.
	columns int

	mu    sync.Mutex
	shown int
	noted map[string]bool
}

// New returns a line on out. If that is no terminal, only notes are written.
func New(out io.Writer) *Line {
	const usualColumns = 80
	line := &Line{out: out, noted: map[string]bool{}}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		line.columns = usualColumns
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			line.columns = columns
		}
	}
	return line
}

// OnTerminal reports whether anyone can watch the line.
func (l *Line) OnTerminal() bool { return l.columns > 0 }

// Show replaces the line's text, cut to the terminal's width. Empty text takes it off the screen.
func (l *Line) Show(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.show(text)
}

// Note writes text whole, on a line that stays, unless it has been written before.
func (l *Line) Note(text string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if !l.noted[text] {
		l.noted[text] = true
		l.show("")
		_, _ = fmt.Fprintln(l.out, text) // A line that cannot be written must not stop the work.
	}
}

func (l *Line) show(text string) {
	if l.columns == 0 || text == "" && l.shown == 0 {
		return
	}
	text = fmt.Sprintf("%.*s", l.columns-1, text)
	_, _ = fmt.Fprintf(l.out, "\r%s\r%s", strings.Repeat(" ", l.shown), text)
	l.shown = utf8.RuneCountInString(text)
}
