package statusline

import (
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// quietPeriod spares short runs a bar that would only flicker.
const quietPeriod = 300 * time.Millisecond

// Bar shows the progress of a long run. Its methods are safe for concurrent use.
type Bar struct {
	terminal io.Writer // nil when there is none to draw on
	start    time.Time

	mu  sync.Mutex
	bar *progressbar.ProgressBar
}

// NewBar returns a bar that shows only if stderr is a terminal.
func NewBar(stderr io.Writer) *Bar {
	if New(stderr).OnTerminal() {
		return &Bar{terminal: stderr, start: time.Now()}
	}
	return &Bar{}
}

// Update shows that done of total steps are finished. The total may change during a run.
func (p *Bar) Update(done, total int64) {
	if p.terminal == nil || total <= 0 || time.Since(p.start) < quietPeriod {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil || p.bar.GetMax64() != total || done < p.bar.State().CurrentNum {
		p.erase()
		p.bar = progressbar.NewOptions64(total,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionSetDescription("Ctrl-C stops early"),
			progressbar.OptionShowCount(), // without it, nothing is drawn before 1 %
			progressbar.OptionSetWidth(10),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set64(min(done, total)) // a bar that cannot be drawn must not stop the run
}

// Close takes the bar off the screen, before the report is printed.
func (p *Bar) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
}

func (p *Bar) erase() {
	if p.bar != nil {
		_ = p.bar.Clear()
		p.bar = nil
	}
}
