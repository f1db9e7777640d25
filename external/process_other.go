//go:build !unix

package external

import (
	"os/exec"
	"strconv"
)

// runWithChildren ends a command and its children by Windows's taskkill. If that fails, WaitDelay ends the command alone.
func runWithChildren(cmd *exec.Cmd) error {
	cmd.Cancel = func() error {
		return exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run()
	}
	return cmd.Run()
}
