package report_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/report"
)

// measure takes the place of the page's policy, which forbids scripts. It lists what sticks out of its figure or its page.
const measure = `<script>onload = () => {
	const outside = (inner, outer) => {
		const a = inner.getBoundingClientRect(), b = outer.getBoundingClientRect();
		return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
	};
	const drawn = [...document.querySelectorAll("svg")].filter(e => e.getBoundingClientRect().height > 80);
	const lost = [...document.querySelectorAll("svg text, svg, table")].filter(e => outside(e, e.parentElement.closest("svg, section")));
	document.title = drawn.length + " figures; outside: " + lost.map(e => e.textContent) + "; fetched: " + performance.getEntriesByType("resource").length;
}</script>`

func TestAPageLoadsAndPrintsInChromium(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium, and a few seconds")
	}
	dir := t.TempDir()
	load := func(source, action string) string {
		path := filepath.Join(dir, "page.html")
		require.NoError(t, os.WriteFile(path, []byte(source), 0o600))
		args := []string{"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
			"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--window-size=1000,800", action, path}
		if os.Geteuid() == 0 {
			args = append(args, "--no-sandbox") // It does not start as root otherwise.
		}
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		defer cancel()
		out, err := exec.CommandContext(ctx, chromium, args...).Output()
		require.NoError(t, err)
		return string(out)
	}
	source, _ := readPage(t, assessed(t, floorBeam...), report.Page{Mark: "B1"})
	dom := load(regexp.MustCompile(`<meta http-equiv[^>]*>`).ReplaceAllLiteralString(source, measure), "--dump-dom")
	assert.Equal(t, "<title>5 figures; outside: ; fetched: 0</title>", regexp.MustCompile(`(?s)<title>.*</title>`).FindString(dom))

	load(source, "--print-to-pdf="+filepath.Join(dir, "page.pdf"))
	pdf, err := os.ReadFile(filepath.Join(dir, "page.pdf"))
	require.NoError(t, err)
	// A4 is 595 by 842 points.
	assert.InDelta(t, 4, len(regexp.MustCompile(`/MediaBox \[0 0 59[45][\d.]* 84[12][\d.]*\]`).FindAll(pdf, -1)), 1)
}
