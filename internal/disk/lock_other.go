//go:build aix || !(unix || windows)

package disk

import "os"

func tryLock(*os.File) bool { return true }

func unlock(*os.File) {}
