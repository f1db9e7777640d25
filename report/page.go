package report

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/reliability"
)

// Page is what an HTML report tells besides its result. Every field may be empty.
type Page struct {
	// Mark names the member. Of a schedule it picks one, which is then reported alone.
	Mark string
	// Command has the words of the command line that reproduces the report.
	Command []string
}

// Version returns the version of this module in the running program, as the Go tool recorded it.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(info.Deps, &info.Main) {
			if module.Path == "github.com/steelrel/steelrel" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
}

//go:embed page.html
var pageSource string

var pageTemplate = template.Must(template.New("page").Parse(pageSource))

// render makes one file of the sheets.
func (p Page) render(ctx context.Context, sheets ...*sheet) ([]byte, error) {
	for _, s := range sheets {
		if s.err != nil {
			return nil, s.err
		}
		// What casts doubt on the verdict stands next to it.
		if i := slices.IndexFunc(s.Sections, func(s section) bool { return s.Heading == "Warnings" }); i > 0 {
			warnings := s.Sections[i]
			warnings.Class = "warnings"
			s.Sections = slices.Insert(slices.Delete(s.Sections, i, i+1), 1, warnings)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err := pageTemplate.Execute(&file, struct {
		Sheets           []*sheet
		Version, Command string
	}{sheets, Version(), words.CommandLine(p.Command)})
	return file.Bytes(), err
}

// sheet is the calculation of one member or frame. The text reports write to it as they do to a terminal,
// so the two cannot disagree: their tables and lists arrive whole, and their other lines through Write.
type sheet struct {
	ID, Title, Subtitle string
	Outcomes            []outcome
	Sections            []section
	// class is that of the sections to come, and line the text that has no end yet.
	class, line string
	err         error
}

// outcome is a verdict at the head of a sheet. Its Tone is "good", "bad" or "open".
type outcome struct{ Subject, Word, Detail, Tone string }

func verdictOutcome(subject string, verdict reliability.Verdict, detail string) outcome {
	tone := map[reliability.Verdict]string{reliability.Met: "good", reliability.NotMet: "bad", reliability.Undecided: "open"}[verdict]
	return outcome{subject, verdict.String(), detail, tone}
}

type section struct {
	Heading, Class string
	Parts          []part
}

// part has one of its fields set.
type part struct {
	Text    string
	List    []string
	Table   *pageTable
	Figures []template.HTML
}

// Write takes a line as a heading, unless it is indented or a sentence.
func (s *sheet) Write(p []byte) (int, error) {
	lines := strings.Split(s.line+string(p), "\n")
	s.line = lines[len(lines)-1]
	for _, line := range lines[:len(lines)-1] {
		if strings.HasPrefix(line, " ") || strings.HasSuffix(line, ".") {
			s.add(part{Text: strings.TrimSpace(line)})
		} else if line != "" {
			s.heading(line)
		}
	}
	return len(p), nil
}

func (s *sheet) heading(text string) {
	s.Sections = append(s.Sections, section{Heading: text, Class: s.class})
}

func (s *sheet) add(p part) {
	if len(s.Sections) == 0 {
		s.heading("")
	}
	last := &s.Sections[len(s.Sections)-1]
	last.Parts = append(last.Parts, p)
}

func (s *sheet) addList(items []string) {
	var list []string
	for _, item := range items {
		list = append(list, words.OneLine(item))
	}
	s.add(part{List: list})
}

// figureScale brings the text of a figure to the size of the page's.
const figureScale = 0.82

var svgStart = regexp.MustCompile(`(?s)^.*?<svg (.*?)width="([\d.]+)pt" height="[\d.]+pt" (viewBox="[^"]*")[^>]*>`)

// draw adds a row of figures.
func (s *sheet) draw(figures ...plots.Figure) {
	var row []template.HTML
	for _, figure := range figures {
		var file strings.Builder
		if err := figure.WriteSVG(&file); err != nil {
			s.err = fmt.Errorf("%s: figure %q: %w", s.Title, figure.Title, err)
			return
		}
		start := svgStart.FindStringSubmatch(file.String())
		width, _ := strconv.ParseFloat(start[2], 64)
		label := strings.TrimSuffix(s.Sections[len(s.Sections)-1].Heading+": "+figure.Title, ": ")
		// Package plots has escaped the text.
		row = append(row, template.HTML(fmt.Sprintf(`<svg role="img" aria-label="%s" %swidth="%.0fpt" %s>%s`,
			template.HTMLEscapeString(label), start[1], figureScale*width, start[3], file.String()[len(start[0]):])))
	}
	s.add(part{Figures: row})
}
