package cluster

import (
	"context"
	"encoding/json"
	"fmt"
	"iter"

	"github.com/steelrel/steelrel/diag"
)

// Job is work that can be cut into ranges of numbered items, such as samples, and gives a result R.
type Job[R any] interface {
	// Identity checks the job and says what tells it from any other.
	Identity() (Identity, error)
	// Run computes the items first to first+count−1, which must not depend on where the job is cut.
	// When ctx ends it may return what it has so far together with the context's error. That goes
	// into the estimate of an interrupted run, and is never stored.
	Run(ctx context.Context, first, count int64) (json.RawMessage, error)
	// Merge joins what Run returned, in the order of the items. It is given at least one part,
	// and after an interruption some are missing.
	Merge(parts iter.Seq[json.RawMessage]) (R, error)
}

// Identity is all that decides a job's result. Shards merge only between jobs of one identity.
type Identity struct {
	// Kind names the job and the form of its parts, such as "mc".
	Kind string `json:"kind"`
	// Size counts the items, and Items says what they are, such as "samples".
	Size  int64  `json:"size"`
	Items string `json:"items"`
	Seed  uint64 `json:"seed"`
	// Stream names the generator that makes random numbers of the seed.
	Stream string `json:"stream"`
	// Fingerprint describes the model.
	Fingerprint []Trait `json:"fingerprint"`
}

// MismatchError reports that a manifest belongs to another run.
type MismatchError struct {
	// Difference names the first that was found, as in "the seed is 1 there and 2 here".
	Difference string
}

// Error names the difference.
func (e *MismatchError) Error() string { return "another run: " + e.Difference }

// Unwrap gives the error the kind [diag.ErrInvalid].
func (e *MismatchError) Unwrap() error {
	return diag.Errorf(diag.ErrInvalid, "manifest", "%s", e.Difference)
}

// match compares the identity of a live job with a recorded one.
func (id Identity) match(recorded Identity) error {
	switch {
	case id.Kind != recorded.Kind:
		return mismatch("kind of job", quote(recorded.Kind), quote(id.Kind))
	case id.Stream != recorded.Stream:
		return mismatch("random stream", quote(recorded.Stream), quote(id.Stream))
	case id.Seed != recorded.Seed:
		return mismatch("seed", recorded.Seed, id.Seed)
	case id.Size != recorded.Size:
		return mismatch("number of "+id.Items, recorded.Size, id.Size)
	}
	if difference := firstDifference(recorded.Fingerprint, id.Fingerprint); difference != "" {
		return &MismatchError{Difference: "the model differs: " + difference}
	}
	return nil
}

func mismatch[T any](name string, there, here T) error {
	return &MismatchError{Difference: thereAndHere(name, there, here)}
}

func thereAndHere[T any](name string, there, here T) string {
	return fmt.Sprintf("the %s is %v there and %v here", name, there, here)
}

func quote(text string) string { return fmt.Sprintf("%.80q", text) }
