package slurm

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Task is a job, or one element of a job array, that is waiting or at work.
type Task struct {
	Name string
	// Index is its place in its array, and zero for a plain job.
	Index   int
	Pending bool
	// Reason is Slurm's word for why it is pending. For one that is held, requeued or suspended, it starts with the state.
	Reason string
	// Partitions lists those in which it may run, with commas between.
	Partitions string
}

// Queue returns the user's tasks whose names start with prefix. It leaves out those that are
// completing, since their work is over and a dead node can hold them in that state for long.
func Queue(ctx context.Context, prefix string) ([]Task, error) {
	listing, err := call(ctx, nil, "squeue", user(), "--all", "--array", "--noheader", "--format=%j|%K|%T|%P|%r")
	return parseQueue(listing, prefix), err
}

// The states of squeue's manual, by what they mean here. Any other is taken as running.
var (
	ended  = []string{"COMPLETING", "COMPLETED", "CANCELLED", "FAILED", "TIMEOUT", "PREEMPTED", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "OUT_OF_MEMORY"}
	held   = []string{"RESV_DEL_HOLD", "REQUEUE_HOLD", "SPECIAL_EXIT"}
	paused = []string{"REQUEUED", "REQUEUE_FED", "SUSPENDED", "STOPPED"}
)

func parseQueue(listing, prefix string) []Task {
	var tasks []Task
	for _, row := range parseRows(listing, prefix, 2) {
		task := Task{Name: row.name, Index: row.index, Pending: row.state == "PENDING", Partitions: row.more[0], Reason: row.more[1]}
		if slices.Contains(held, row.state) || slices.Contains(paused, row.state) {
			task.Pending, task.Reason = true, strings.TrimSuffix(row.state+" ("+task.Reason+")", " (None)")
		}
		if !slices.Contains(ended, row.state) {
			tasks = append(tasks, task)
		}
	}
	return tasks
}

// row is a line of squeue in the format %j|%K|%T, and more fields.
type row struct {
	name, state string
	index       int
	more        []string
}

func parseRows(listing, prefix string, more int) []row {
	var rows []row
	for line := range strings.Lines(listing) {
		if fields := strings.SplitN(strings.TrimSpace(line), "|", 3+more); len(fields) == 3+more && strings.HasPrefix(fields[0], prefix) {
			index, _ := strconv.Atoi(fields[1]) // A plain job has "N/A".
			rows = append(rows, row{name: fields[0], index: index, state: fields[2], more: fields[3:]})
		}
	}
	return rows
}

// Ending is a task that was preempted, or else is still completing.
type Ending struct {
	Name, ID  string
	Index     int
	Preempted bool
}

// Endings returns the user's endings whose names start with prefix. The controller forgets one after MinJobAge.
func Endings(ctx context.Context, prefix string) ([]Ending, error) {
	listing, err := call(ctx, nil, "squeue", user(), "--all", "--array", "--noheader", "--states=PREEMPTED,COMPLETING", "--format=%j|%K|%T|%i")
	var endings []Ending
	for _, row := range parseRows(listing, prefix, 1) {
		if row.state == "PREEMPTED" || row.state == "COMPLETING" {
			endings = append(endings, Ending{Name: row.name, ID: row.more[0], Index: row.index, Preempted: row.state == "PREEMPTED"})
		}
	}
	return endings, err
}

// Held reports whether the task waits for someone to release it. Slurm's reasons for that
// run from JobHeldAdmin to "launch failed requeued held".
func (t Task) Held() bool {
	state, _, _ := strings.Cut(t.Reason, " ")
	return t.Pending && (slices.Contains(held, state) || strings.Contains(strings.ToLower(t.Reason), "held"))
}

var hopeless = regexp.MustCompile(`^(Partition(Config|TimeLimit)|BadConstraints|Invalid(Account|QOS)|` +
	`(Account|QOS)NotAllowed|DependencyNeverSatisfied|MaxMemPerLimit|(QOS|Assoc)Max.*Per(Job|Node)(Limit)?|QOSMin.*)$`)

// Hopeless reports whether the task asks for what it cannot get, however long it waits.
// With several partitions, Slurm gives the reason of only one.
func (t Task) Hopeless() bool {
	return t.Pending && hopeless.MatchString(t.Reason) && !strings.Contains(t.Partitions, ",")
}
