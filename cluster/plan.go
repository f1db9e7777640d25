package cluster

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

const (
	defaultShards = 100
	// maxShards keeps a run folder within what file systems and schedulers handle well.
	maxShards = 100_000
)

// Plan is a job cut into shards. It knows of neither files nor Slurm: an engine takes the manifest
// to its workers, has each run shards, and brings their results back to be merged.
// It is safe for concurrent use if its job is, as those of this package are.
type Plan[R any] struct {
	job    Job[R]
	layout layout // not embedded, which would export the fields of its Identity
}

// layout is a manifest, with the checksum that binds each shard's result to it.
type layout struct {
	manifest
	id     string
	sealed []byte
}

type manifest struct {
	Shards int `json:"shards"`
	Identity
}

// shardResult is the content of a shard's envelope.
type shardResult struct {
	Manifest string          `json:"manifest"`
	Shard    int             `json:"shard"`
	First    int64           `json:"first"`
	Count    int64           `json:"count"`
	Part     json.RawMessage `json:"part"`
}

// NewPlan cuts a job into 1 to 100,000 shards, whose sizes differ by one item at most.
// Zero means 100, or one for each item if there are fewer.
func NewPlan[R any](job Job[R], shards int) (*Plan[R], error) {
	identity, err := identify(job)
	if err != nil {
		return nil, err
	}
	if shards == 0 {
		shards = int(max(1, min(defaultShards, identity.Size)))
	}
	m := manifest{Shards: shards, Identity: identity}
	if err := m.validate(); err != nil {
		return nil, err
	}
	e, err := seal(manifestFormat, m)
	if err != nil {
		return nil, err
	}
	sealed, err := json.MarshalIndent(e, "", "  ")
	if err != nil {
		return nil, err
	}
	return &Plan[R]{job: job, layout: layout{manifest: m, id: e.SHA256, sealed: append(sealed, '\n')}}, nil
}

// OpenPlan returns the plan that wrote the manifest, in another process or at a later time.
// If job is not the one that was planned, the error is a [*MismatchError].
func OpenPlan[R any](job Job[R], manifest []byte) (*Plan[R], error) {
	identity, err := identify(job)
	if err != nil {
		return nil, err
	}
	recorded, err := parseManifest(manifest)
	if err != nil {
		return nil, err
	}
	if err := identity.match(recorded.Identity); err != nil {
		return nil, err
	}
	return &Plan[R]{job: job, layout: recorded}, nil
}

// Manifest returns the plan as JSON, for [OpenPlan].
func (p *Plan[R]) Manifest() []byte { return slices.Clone(p.layout.sealed) }

// Shards returns the number of shards. They are numbered from zero.
func (p *Plan[R]) Shards() int { return p.layout.Shards }

// Run computes one shard. Its result is JSON that carries a checksum and names its plan and shard.
func (p *Plan[R]) Run(ctx context.Context, shard int) ([]byte, error) {
	part, err := p.runPart(ctx, shard)
	if err != nil {
		return nil, err
	}
	return p.layout.sealResult(shard, part)
}

// Check returns the shard that a result belongs to, or an error if it is damaged or of another plan.
func (p *Plan[R]) Check(result []byte) (shard int, err error) {
	r, err := p.layout.openResult(result)
	return r.Shard, err
}

// Merge joins the results of all shards. They may come in any order, and more than once.
func (p *Plan[R]) Merge(results [][]byte) (R, error) {
	var none R
	if p.job == nil {
		return none, diag.Errorf(diag.ErrInvalid, "plan", "the plan is empty; NewPlan and OpenPlan make one")
	}
	parts := make([]json.RawMessage, p.Shards())
	for _, result := range results {
		r, err := p.layout.openResult(result)
		if err != nil {
			return none, err
		}
		parts[r.Shard] = r.Part
	}
	for shard, part := range parts {
		if part == nil {
			return none, diag.Errorf(diag.ErrInvalid, "result", "the result of shard %d is missing", shard)
		}
	}
	return p.job.Merge(slices.Values(parts))
}

func (p *Plan[R]) runPart(ctx context.Context, shard int) (json.RawMessage, error) {
	if shard < 0 || shard >= p.Shards() {
		return nil, diag.Errorf(diag.ErrInvalid, "shard", "there is no shard %d: the plan has 0 to %d", shard, p.Shards()-1)
	}
	first, count := p.layout.span(shard)
	return p.job.Run(ctx, first, count)
}

func identify[R any](job Job[R]) (Identity, error) {
	if job == nil {
		return Identity{}, diag.Errorf(diag.ErrInvalid, "job", "there is no job")
	}
	identity, err := job.Identity()
	if identity.Items == "" {
		identity.Items = "items"
	}
	return identity, err
}

func parseManifest(data []byte) (layout, error) {
	var m manifest
	id, err := unseal(&m, manifestFormat, data)
	if err != nil {
		return layout{}, fmt.Errorf("the manifest %w", err)
	}
	if err := m.validate(); err != nil {
		return layout{}, fmt.Errorf("the manifest is damaged: %w", err)
	}
	return layout{manifest: m, id: id, sealed: slices.Clone(data)}, nil
}

func (m manifest) validate() error {
	if m.Shards < 1 || m.Shards > maxShards {
		return diag.Errorf(diag.ErrInvalid, "shards", "the number of shards is %d, but must be from 1 to %d", m.Shards, maxShards)
	}
	if m.Size < int64(m.Shards) {
		return diag.Errorf(diag.ErrInvalid, "shards", "%d %s cannot be cut into %d shards", m.Size, m.Items, m.Shards)
	}
	return nil
}

// span returns a shard's items. The first shards take one each of those that do not divide evenly.
func (m manifest) span(shard int) (first, count int64) {
	i := int64(shard)
	each, left := m.Size/int64(m.Shards), m.Size%int64(m.Shards)
	if i < left {
		return i * (each + 1), each + 1
	}
	return i*each + left, each
}

func (l layout) sealResult(shard int, part json.RawMessage) ([]byte, error) {
	first, count := l.span(shard)
	e, err := seal(shardFormat, shardResult{Manifest: l.id, Shard: shard, First: first, Count: count, Part: part})
	if err != nil {
		return nil, fmt.Errorf("the result of shard %d is not JSON: %w", shard, err)
	}
	data, err := json.Marshal(e)
	return append(data, '\n'), err
}

func (l layout) openResult(data []byte) (shardResult, error) {
	var r shardResult
	if _, err := unseal(&r, shardFormat, data); err != nil {
		return shardResult{}, fmt.Errorf("a shard's result %w", err)
	}
	first, count := l.span(r.Shard)
	if r.Manifest != l.id || r.Shard < 0 || r.Shard >= l.Shards || r.First != first || r.Count != count {
		return shardResult{}, diag.Errorf(diag.ErrInvalid, "result", "the result of shard %d belongs to another plan", r.Shard)
	}
	return r, nil
}
