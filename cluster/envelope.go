package cluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"

	"github.com/steelrel/steelrel/diag"
)

const (
	formatVersion  = 1
	manifestFormat = "steelrel-manifest"
	shardFormat    = "steelrel-shard"
)

// envelope wraps a manifest or a shard's result with its version and checksum.
type envelope struct {
	Format  string          `json:"format"`
	Version int             `json:"version"`
	SHA256  string          `json:"sha256"`
	Content json.RawMessage `json:"content"`
}

func seal[T any](format string, content T) (envelope, error) {
	data, err := json.Marshal(content)
	return envelope{Format: format, Version: formatVersion, SHA256: checksum(data), Content: data}, err
}

// unseal checks data, reads its content and returns the checksum. Its errors continue a sentence about the file.
func unseal[T any](content *T, format string, data []byte) (string, error) {
	var e envelope
	data = bytes.TrimPrefix(data, []byte("\ufeff")) // An editor may have added it.
	if json.Unmarshal(data, &e) != nil || e.Format != format || e.Version < 1 {
		return "", diag.Errorf(diag.ErrInvalid, "", "is damaged, or is no %s file", format)
	}
	if e.Version > formatVersion {
		return "", diag.Errorf(diag.ErrUnsupported, "version", "has format version %d, but this release reads up to %d: use a newer one", e.Version, formatVersion)
	}
	var compact bytes.Buffer
	if json.Compact(&compact, e.Content) != nil || checksum(compact.Bytes()) != e.SHA256 {
		return "", diag.Errorf(diag.ErrInvalid, "", "is damaged: its checksum does not match")
	}
	if err := json.Unmarshal(compact.Bytes(), content); err != nil {
		return "", diag.Errorf(diag.ErrInvalid, "", "is damaged: %w", err)
	}
	return e.SHA256, nil
}

func checksum(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }
