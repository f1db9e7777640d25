package words

import (
	"regexp"
	"strings"
)

// Quote makes one word of any text for a POSIX shell. It parts a carriage return from a line feed,
// because sbatch refuses a script that holds the pair.
func Quote(text string) string {
	return "'" + strings.NewReplacer("'", `'\''`, "\r", "\r''").Replace(text) + "'"
}

var plainWord = regexp.MustCompile(`^[\w@%+:,./-][\w@%+:,./=-]*$`)

// CommandLine quotes the words that need it, and continues long lines before a flag.
func CommandLine(args []string) string {
	const width = 70
	var text strings.Builder
	column := 0
	for i, arg := range args {
		if column > width && strings.HasPrefix(arg, "--") {
			text.WriteString(" \\\n   ")
			column = 0
		}
		if i > 0 {
			text.WriteByte(' ')
		}
		if !plainWord.MatchString(arg) {
			arg = Quote(arg)
		}
		text.WriteString(arg)
		column += len(arg) + 1
	}
	return text.String()
}
