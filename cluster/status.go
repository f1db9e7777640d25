package cluster

import (
	"fmt"

	"github.com/steelrel/steelrel/internal/words"
)

// Status is the progress of a run, counted in shards.
type Status struct {
	Shards, Finished, Running, Pending int
	// Waiting says what holds the run up, if anything does.
	Waiting string
	// Blocked says that this is more than a turn in the queue: a job is held, or Slurm fails or refuses.
	Blocked bool
}

// String describes the status in one line.
func (s Status) String() string {
	detail := fmt.Sprintf("%d running, %d pending", s.Running, s.Pending)
	switch {
	case s.Waiting != "" && s.Running > 0:
		detail = fmt.Sprintf("%d running; %s", s.Running, words.OneLine(s.Waiting))
	case s.Waiting != "":
		detail = "waiting: " + words.OneLine(s.Waiting)
	}
	return fmt.Sprintf("%d of %d shards done, %s", s.Finished, s.Shards, detail)
}
