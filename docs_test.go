package steelrel_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func read(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// blocks returns the language and the text of each fenced code block of a page.
func blocks(t *testing.T, page string) [][]string {
	var found [][]string
	for _, match := range regexp.MustCompile("(?ms)^```(\\w+)\n(.*?)^```$").FindAllStringSubmatch(read(t, page), -1) {
		found = append(found, match[1:])
	}
	require.NotEmpty(t, found, page)
	return found
}

func TestLinksResolveAndEveryPageIsInTheReadme(t *testing.T) {
	pages := []string{"README.md"}
	require.NoError(t, filepath.WalkDir("docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			pages = append(pages, path)
			assert.Contains(t, read(t, "README.md"), "("+filepath.ToSlash(path)+")")
		}
		return err
	}))
	for _, page := range pages {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`).FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if _, err := os.Stat(target); assert.NoError(t, err, page) && link[2] != "" {
				assert.Contains(t, anchors(read(t, target)), link[2], "%s links to %s", page, link[0])
			}
		}
	}
}

// anchors names a page's headings as GitHub does.
func anchors(text string) (names []string) {
	punctuation := regexp.MustCompile(`[^\pL\d -]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(text, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}

func TestGoCodeOfThePagesIsThatOfTheExamples(t *testing.T) {
	examples := oneLine(read(t, "example_test.go") + read(t, "example_guide_test.go") + read(t, "example_embed_test.go"))
	for _, page := range []string{"README.md", "docs/guide.md", "docs/embedding.md"} {
		for _, block := range blocks(t, page) {
			if block[0] == "go" {
				code := block[1]
				if _, body, whole := strings.Cut(code, "func main() {"); whole {
					code = strings.TrimSuffix(body, "}\n")
				}
				assert.True(t, strings.Contains(examples, oneLine(code)), "%s has code that no example runs:\n%s", page, code)
			}
		}
	}
}

// Each line of a text block must be in what the last steelrel command before it printed.
func TestCommandsOfThePagesPrintWhatThePagesShow(t *testing.T) {
	if testing.Short() {
		t.Skip("builds and runs the command")
	}
	program := filepath.Join(t.TempDir(), "steelrel.exe")
	output, err := exec.Command("go", "build", "-o", program, "./cmd/steelrel").CombinedOutput()
	require.NoError(t, err, "%s", output)
	clone := t.TempDir() // which takes the files that the commands write
	for _, data := range []string{"testdata", "problem/testdata"} {
		require.NoError(t, os.CopyFS(filepath.Join(clone, data), os.DirFS(data)))
	}
	command := regexp.MustCompile(`(?m)^(?:go run \./cmd/)?steelrel (.*)$`)
	for _, page := range []string{"README.md", "docs/guide.md", "docs/frames.md"} {
		for _, block := range blocks(t, page) {
			for _, line := range command.FindAllStringSubmatch(strings.ReplaceAll(block[1], "\\\n", ""), -1) {
				run := exec.Command(program, words(line[1])...)
				run.Dir = clone
				output, err = run.CombinedOutput()
				require.NoError(t, err, "%s\n%s", line[0], output)
			}
			if block[0] == "text" {
				for line := range strings.Lines(block[1]) {
					assert.Contains(t, oneLine(string(output)), oneLine(line), page)
				}
			}
		}
	}
}

func words(line string) []string {
	all := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line, -1)
	for i := range all {
		all[i] = strings.Trim(all[i], `"`)
	}
	return all
}
