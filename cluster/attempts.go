package cluster

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/steelrel/steelrel/cluster/internal/slurm"
	"github.com/steelrel/steelrel/internal/disk"
)

const (
	defaultAttempts = 3
	// completing is how long a shard's last attempt may take to leave its node, and so to show why it ended.
	// It is twice Slurm's default KillWait. A dead node would hold it for much longer.
	completing = time.Minute
)

// attempts is the history of one shard under this driver.
type attempts struct {
	// queued counts its times in the queue.
	queued int
	// preempted holds the ids of the jobs that Slurm listed as preempted.
	preempted []string
	// ending is when its last allowed attempt was first seen to be completing.
	ending time.Time
}

// retry returns the missing shards that are to be submitted now, or an error if one is not worth it.
func (d *driver) retry(ctx context.Context, missing []int) ([]int, error) {
	first := slices.IndexFunc(missing, func(shard int) bool { return d.attempts[shard].queued > 0 && !d.has(shard) })
	if first < 0 {
		return missing, nil
	}
	// On a full disk a task can write neither its result nor its log. The write also makes
	// a network file system drop its cached listing, which may hide a new result.
	if err := disk.Probe(d.path(d.results)); err != nil {
		return nil, d.writeError(fmt.Sprintf("save %s %d", d.noun, missing[first]), err)
	}
	stillEnding := d.notePreemptions(ctx)
	var again []int
	for _, shard := range missing {
		history, limit := &d.attempts[shard], cmp.Or(d.Attempts, defaultAttempts)
		switch {
		case history.queued > 0 && d.has(shard):
		case history.queued < limit || d.failures(shard) < limit:
			again, history.ending = append(again, shard), time.Time{}
		case !stillEnding[shard] || lasted(&history.ending) > completing:
			return nil, d.shardError(shard)
		}
	}
	return again, nil
}

// notePreemptions records what the controller still remembers, and returns the shards whose jobs are completing.
func (d *driver) notePreemptions(ctx context.Context) (stillEnding map[int]bool) {
	stillEnding = map[int]bool{}
	endings, _ := slurm.Endings(ctx, d.prefix) // If it fails, the logs serve.
	for _, ending := range endings {
		switch shard, ours := d.shardOf(ending.Name, ending.Index); {
		case !ours:
		case !ending.Preempted:
			stillEnding[shard] = true
		case !slices.Contains(d.attempts[shard].preempted, ending.ID):
			d.attempts[shard].preempted = append(d.attempts[shard].preempted, ending.ID)
		}
	}
	return stillEnding
}

// preemptionNotice is what slurmstepd writes to a job's output. Each of its steps gets a line of another form.
var preemptionNotice = regexp.MustCompile(`(?i)\bJOB .*DUE TO PREEMPTION`)

// failures counts a lost shard's attempts, less those that were preempted. Either record of those can have gaps:
// the controller forgets a job after MinJobAge, and one that had not begun leaves no log.
func (d *driver) failures(shard int) int {
	logged := 0
	if file, err := os.Open(d.log(shard)); err == nil {
		defer func() { _ = file.Close() }()
		for lines := bufio.NewScanner(file); lines.Scan(); {
			if preemptionNotice.Match(lines.Bytes()) {
				logged++
			}
		}
	}
	return d.attempts[shard].queued - max(logged, len(d.attempts[shard].preempted))
}

func (d *driver) log(shard int) string {
	offset := d.offset(shard)
	return d.path(slurmDir, logName(offset, strconv.Itoa(shard-offset)))
}

func (d *driver) shardError(shard int) error {
	failed := fmt.Sprintf("%s %d gave no result in %d attempts", d.noun, shard, d.failures(shard))
	if end := endOfLog(d.log(shard)); end != "" {
		return fmt.Errorf("%s; its log %q ends:\n%s", failed, d.log(shard), end)
	}
	return fmt.Errorf("%s and left no log: check that the nodes can write to %q", failed, d.root)
}

// endOfLog returns the last lines of a log, each once, since every attempt tends to say the same.
func endOfLog(path string) string {
	const maxBytes, maxLines = 8192, 20
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, maxBytes)
	n, _ := file.ReadAt(end, max(0, info.Size()-maxBytes)) // A short log ends in io.EOF.
	var lines []string
	seen := map[string]bool{"": true}
	for line := range strings.Lines(string(end[:n])) {
		if line = strings.TrimSpace(printable(line)); !seen[line] {
			seen[line] = true
			lines = append(lines, "  "+line)
		}
	}
	return strings.Join(lines[max(0, len(lines)-maxLines):], "\n")
}
