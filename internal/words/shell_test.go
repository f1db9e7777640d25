package words

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAShellReadsQuotedTextBack(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	for _, text := range []string{"", "a b", `'"\`, "$(echo x) `echo y` $HOME *", "a\r\nb\n#SBATCH -N2", "%j; -n", "\xff'"} {
		require.NotContains(t, Quote(text), "\r\n")
		echoed, err := exec.Command("sh", "-c", "printf '[%s]' "+Quote(text)).Output()
		require.NoError(t, err)
		require.Equal(t, "["+text+"]", string(echoed))
		args := []string{"printf", "[%s]", text, strings.Repeat("x", 80), "--flag", "~", "=a", "{a,b}"}
		echoed, err = exec.Command("sh", "-c", CommandLine(args)).Output()
		require.NoError(t, err)
		require.Equal(t, "["+strings.Join(args[2:], "][")+"]", string(echoed))
	}
}
