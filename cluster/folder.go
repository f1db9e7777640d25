package cluster

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/disk"
)

// The entries of a run folder.
const (
	manifestFile = "manifest.json"
	lockFile     = "lock"
	shardsDir    = "shards"
	slurmDir     = "slurm"
)

// maxFileSize is far above any manifest or result, and keeps a stray file from filling the memory.
const maxFileSize = 1 << 30

// folder is a run folder whose manifest has been accepted.
type folder struct {
	layout
	checklist
}

// openFolder returns the folder of a planned run, and makes it if it is absent or empty.
// It writes nothing to a folder that it refuses.
func openFolder(dir string, planned layout) (*folder, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot open the run folder %q: %w", dir, disk.Cause(err))
	}
	if stranger := slices.IndexFunc(entries, isContent); stranger < 0 {
		if err := createFolder(dir, planned); err != nil {
			return nil, fmt.Errorf("cannot create the run folder %q: %w", dir, disk.Cause(err))
		}
	} else if _, err := os.Lstat(filepath.Join(dir, manifestFile)); errors.Is(err, fs.ErrNotExist) {
		return nil, diag.Errorf(diag.ErrInvalid, "dir", "%q is not a run folder: it holds %q and no %s; name a new or empty folder",
			dir, entries[stranger].Name(), manifestFile)
	}
	return readFolder(dir, planned)
}

// isContent leaves out what a system or a killed writer puts in a folder that is otherwise empty.
func isContent(entry fs.DirEntry) bool {
	return !disk.IsTemporary(entry.Name()) && entry.Name() != "lost+found" && entry.Name() != ".DS_Store"
}

func createFolder(dir string, planned layout) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return disk.Create(filepath.Join(dir, manifestFile), planned.sealed)
}

// readFolder returns an existing folder if it holds the planned run.
func readFolder(dir string, planned layout) (*folder, error) {
	data, err := readFile(filepath.Join(dir, manifestFile))
	if err != nil {
		return nil, fmt.Errorf("cannot read the manifest of %q: %w", dir, disk.Cause(err))
	}
	recorded, err := parseManifest(data)
	if err != nil {
		return nil, fmt.Errorf("cannot use the run folder %q: %w", dir, err)
	}
	err = planned.match(recorded.Identity)
	if err == nil && planned.Shards != recorded.Shards {
		err = mismatch("number of shards", recorded.Shards, planned.Shards)
	}
	if err != nil {
		return nil, fmt.Errorf("the folder %q holds %w", dir, err)
	}
	f := &folder{layout: recorded}
	f.checklist = checklist{dir: dir, results: shardsDir, noun: "shard", sound: f.loads, candidates: f.listed, done: make([]bool, recorded.Shards)}
	return f, nil
}

func readFile(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > maxFileSize {
		return nil, errors.New("it is not a plain file of at most 1 GiB")
	}
	return os.ReadFile(path)
}

func shardFile(shard int) string { return fmt.Sprintf("%06d.json", shard) }

// load returns a shard's part, if its file is there, is sound and is that shard's.
func (f *folder) load(shard int) (json.RawMessage, error) {
	data, err := readFile(f.path(shardsDir, shardFile(shard)))
	if err != nil {
		return nil, disk.Cause(err)
	}
	r, err := f.openResult(data)
	if err == nil && r.Shard != shard {
		return nil, fmt.Errorf("it holds the result of shard %d", r.Shard)
	}
	return r.Part, err
}

func (f *folder) loads(shard int) bool {
	_, err := f.load(shard)
	return err == nil
}

// listed returns a test of whether a shard has a file. One listing spares a shared file system
// a look-up for each missing shard. A failed listing finds nothing new.
func (f *folder) listed() func(shard int) bool {
	entries, _ := os.ReadDir(f.path(shardsDir))
	present := make(map[string]bool, len(entries))
	for _, entry := range entries {
		present[entry.Name()] = true
	}
	return func(shard int) bool { return present[shardFile(shard)] }
}

// store saves a shard's part, and reads it back.
func (f *folder) store(shard int, part json.RawMessage) error {
	data, err := f.sealResult(shard, part)
	if err != nil {
		return err
	}
	err = disk.Replace(f.path(shardsDir, shardFile(shard)), data, 0o666)
	if f.has(shard) {
		return nil // If not by this writer, then by another with the same bits.
	}
	if err == nil {
		_, err = f.load(shard)
	}
	return f.writeError(fmt.Sprintf("save shard %d", shard), err)
}

// tidy removes from a complete folder what killed writers left, and the copies of the program.
func (f *folder) tidy() {
	for _, dir := range []string{f.dir, f.path(shardsDir), f.path(slurmDir)} {
		entries, _ := os.ReadDir(dir)
		for _, entry := range entries {
			if disk.IsTemporary(entry.Name()) || dir == f.path(slurmDir) && isProgram(entry.Name()) {
				_ = os.Remove(filepath.Join(dir, entry.Name())) // What stays does no harm.
			}
		}
	}
}
