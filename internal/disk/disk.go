// Package disk writes files that are whole or absent after a crash, and takes locks that die with their process.
package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const temporaryPrefix = ".steelrel-partial-"

// IsTemporary reports whether name is that of a file in the writing, or left by a writer that was killed.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// Replace puts data at path in one step, and on the disk before it returns.
func Replace(path string, data []byte, mode fs.FileMode) error {
	return write(path, data, mode, os.Rename)
}

// Create is like Replace, but keeps a file that is already there, so the first of several writers wins.
func Create(path string, data []byte) error {
	return write(path, data, 0o666, func(temporary, path string) error {
		if os.Link(temporary, path) == nil {
			return nil
		}
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return os.Rename(temporary, path) // Some file systems have no hard links.
	})
}

// Probe returns the error that a small write to dir meets, such as a full disk.
func Probe(dir string) error {
	return write(filepath.Join(dir, "probe"), make([]byte, 4096), 0o666, func(_, _ string) error { return nil })
}

// CheckOutput finds, before long work, why its result should not be written to path. Inputs are paths to keep.
func CheckOutput(path string, inputs ...string) error {
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("%q is a folder or a device, not a file", path)
		}
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(info, other) {
				return fmt.Errorf("%q is the input, which would be overwritten", path)
			}
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot write %q: %w", path, Cause(err))
	}
	if err := Probe(filepath.Dir(path)); err != nil {
		return fmt.Errorf("cannot write %q: %w", path, err)
	}
	return nil
}

// write leaves the temporary file's name out of its errors, since it would mean nothing to the user.
func write(path string, data []byte, mode fs.FileMode, publish func(temporary, path string) error) error {
	dir := filepath.Dir(path)
	temporary := filepath.Join(dir, temporaryPrefix+rand.Text())
	defer func() { _ = os.Remove(temporary) }()
	err := writeAndSync(temporary, data, mode)
	if err == nil {
		err = publish(temporary, path)
	}
	if err != nil {
		return Cause(err)
	}
	syncDir(dir)
	return nil
}

func writeAndSync(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	return err
}

// syncDir makes a new name last through a power cut, on the systems that can.
func syncDir(dir string) {
	if file, err := os.Open(dir); err == nil {
		_ = file.Sync()
		_ = file.Close()
	}
}

// Cause strips the operation and path from an error of package os.
func Cause(err error) error {
	var pathError *fs.PathError
	var linkError *os.LinkError
	switch {
	case errors.As(err, &pathError):
		return pathError.Err
	case errors.As(err, &linkError):
		return linkError.Err
	}
	return err
}
