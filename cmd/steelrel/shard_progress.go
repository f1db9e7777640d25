package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/internal/words"
)

// shardLine keeps one line of a terminal up to date with a run in shards. It is text rather than
// a bar, since a cluster's run may stand still for hours, and must then say why.
type shardLine struct {
	terminal io.Writer // nil when there is none to write on
	columns  int

	mu     sync.Mutex
	status cluster.Status
	shown  int
}

func newShardLine(stderr io.Writer) *shardLine {
	line := &shardLine{terminal: newProgress(stderr).terminal, columns: 80}
	if file, ok := line.terminal.(*os.File); ok {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			line.columns = columns
		}
	}
	return line
}

func (l *shardLine) setStatus(status cluster.Status) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.status = status
	l.show(0)
}

func (l *shardLine) setWithinShard(done, total int64) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.show(float64(done) / float64(max(total, 1)))
}

// show takes the share that is done of the shard being computed here.
func (l *shardLine) show(share float64) {
	s := l.status
	percent := 100 * (float64(s.Finished) + share) / float64(max(s.Shards, 1))
	detail := fmt.Sprintf("%d running, %d pending", s.Running, s.Pending)
	if s.Waiting != "" {
		detail = "waiting: " + words.OneLine(s.Waiting)
	}
	l.write(fmt.Sprintf("%3d %%  %d of %d shards done, %s", int(percent), s.Finished, s.Shards, detail))
}

func (l *shardLine) write(text string) {
	if l.terminal == nil || text == "" && l.shown == 0 {
		return
	}
	text = fmt.Sprintf("%.*s", l.columns-1, text)
	fmt.Fprintf(l.terminal, "\r%s\r%s", strings.Repeat(" ", l.shown), text)
	l.shown = min(len(text), l.columns-1)
}

// close takes the line off the screen, before the report is printed.
func (l *shardLine) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.write("")
}
