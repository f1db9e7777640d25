package disk

import "os"

// Lock is an advisory lock on a file. The system frees it when the last process that has it open ends.
type Lock struct{ File *os.File }

// OpenLock opens the file at path, creating it if need be, without taking the lock.
func OpenLock(path string) (Lock, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	return Lock{File: file}, Cause(err)
}

// Try takes the lock unless another holds it. Where there are no locks it always succeeds.
func (l Lock) Try() bool { return tryLock(l.File) }

// Close frees the lock if it was taken.
func (l Lock) Close() {
	unlock(l.File)
	_ = l.File.Close() // Nothing was written to it.
}
