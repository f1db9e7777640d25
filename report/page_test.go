package report_test

import (
	"context"
	"encoding/xml"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/report"
)

type paged interface {
	Text() string
	HTML(context.Context, report.Page) ([]byte, error)
}

// pageMember reads flags as in "length=6m".
func pageMember(t *testing.T, flags ...string) member.Member {
	in, texts := member.Input{Steel: "S355"}, map[string][]string{}
	for _, flag := range flags {
		name, text, _ := strings.Cut(flag, "=")
		texts[name] = append(texts[name], text)
	}
	for name, list := range texts {
		require.NoError(t, in.Set(name, list...))
	}
	m, err := in.Member()
	require.NoError(t, err)
	return m
}

func checked(t *testing.T, flags ...string) report.MemberCheck {
	m := pageMember(t, flags...)
	c, err := m.Check(t.Context())
	require.NoError(t, err)
	return report.MemberCheck{Member: m, Check: c}
}

func assessed(t *testing.T, flags ...string) report.Member {
	r, err := report.AssessMember(t.Context(), pageMember(t, flags...), member.Method{Seed: 1, Samples: 2000})
	require.NoError(t, err)
	r.Seconds = 0
	return r
}

var (
	floorBeam  = []string{"section=IPE 330", "length=6m", "permanent=5kN/m", "imposed=8kN/m"}
	beamColumn = []string{"section=HEB 300", "length=9m", "supports=propped", "permanent=5kN/m", "permanent=3kN/m@1m..4m", "permanent=30kN@2m",
		"permanent=10kN@2.2m", "permanent=300kN:compression", "imposed=20kNm@right", "imposed=15kN@9m", "imposed-height=top+150mm",
		"wind=uplift=-3kN/m", "restraint=3m", "restraint=6m:lateral=500kN/m:top:twist=20kNm/rad"}

	svgs = regexp.MustCompile(`(?s)<svg .*?</svg>`)
	tags = regexp.MustCompile(`(?s)<style>.*?</style>|<[^>]*>`)
)

// readPage returns a report's page, and its words outside the figures.
func readPage(t *testing.T, r paged, page report.Page) (source, words string) {
	file, err := r.HTML(t.Context(), page)
	require.NoError(t, err)
	source = string(file)
	assert.NotRegexp(t, `https?:|<script|<link|<img|src=|url\(|NaN|Inf\b|%!|ZgotmplZ`, source)
	for _, svg := range svgs.FindAllString(source, -1) {
		require.NoError(t, xml.Unmarshal([]byte(svg), new(struct{})))
	}
	return source, strings.Join(strings.Fields(html.UnescapeString(tags.ReplaceAllString(svgs.ReplaceAllString(source, ""), " "))), " ")
}

func TestAPageHasEveryLineOfTheText(t *testing.T) {
	file, err := problem.LoadFrame("../testdata/frames/portal.toml")
	require.NoError(t, err)
	file.Assessment.Samples, file.Assessment.Frame.Members[0].Section.WelY = 2000, 2e-4
	result, err := file.Assessment.Run(t.Context())
	require.NoError(t, err)
	analysis, err := file.Assessment.Analyse(t.Context())
	require.NoError(t, err)
	for name, c := range map[string]struct {
		report  paged
		figures int
	}{
		"beam":        {assessed(t, floorBeam...), 5},
		"no pf":       {assessed(t, "section=IPE 600", "length=5m", "permanent=900kN:compression"), 2},
		"beam-column": {checked(t, beamColumn...), 3},
		"cantilever":  {checked(t, "section=IPE 400", "length=3m", "supports=cantilever", "imposed=20kN", "self-weight=true"), 3},
		"tie":         {checked(t, "section=CHS 168.3x8", "length=3m", "imposed=200kN:tension"), 1},
		"analysis":    {report.FrameAnalysis{Title: file.Title, Analysis: analysis, Input: file}, 6},
		"assessment":  {report.FrameAssessment{Title: file.Title, Result: result, Input: file}, 7},
		"criterion":   {report.FrameCriterion{Solution: report.Solution{Result: result.Yield.Result}, Criterion: frame.Criterion{Mode: frame.Yield}, Target: 1e-4, Input: file}, 6},
	} {
		t.Run(name, func(t *testing.T) {
			source, words := readPage(t, c.report, report.Page{})
			assert.Len(t, svgs.FindAllString(source, -1), c.figures)
			for line := range strings.Lines(c.report.Text()) {
				line = strings.TrimPrefix(strings.Join(strings.Fields(line), " "), "- ")
				assert.Contains(t, words, strings.TrimSuffix(strings.TrimPrefix(line, "The member "), "."))
			}
		})
	}
}

func TestAMembersPageRunsInTheOrderOfACalculation(t *testing.T) {
	r := assessed(t, floorBeam...)
	page := report.Page{Mark: "B1", Command: []string{"steelrel", "--section", "IPE 330"}}
	source, words := readPage(t, r, page)
	// (1.35·5 + 1.5·8)·6²/8 = 84.375 kNm
	assert.Regexp(t, `B1: IPE 330.* passes .* not met .*Inputs.*Span, loads.*Design bending moment.* 84.38 kNm 0 kNm 56.25 kN .*EN 1993-1-1 6.3.2.2.*`+
		`Collapse load.*Densities.*Variables.*Assumptions.*steelrel --section 'IPE 330'`, words)
	assert.Regexp(t, `(?s)Buckled shape.*Path to collapse.*>load</text>.*>resistance</text>`, source)
	r.Seconds = 3
	again, _ := readPage(t, r, page)
	assert.Equal(t, source, again)

	r.Units = report.US
	source, _ = readPage(t, r, page)
	for _, svg := range svgs.FindAllString(source, -1) {
		assert.NotRegexp(t, `kN|mm|\[m\]| m<`, svg)
	}
	assert.Contains(t, source, ">0.3426 kip/ft</text>") // 5 kN/m
}

func TestTheSketchAddsLoadsThatOverlap(t *testing.T) {
	source, _ := readPage(t, checked(t, beamColumn...), report.Page{})
	for _, label := range []string{"5 kN/m", "8 kN/m", "30 kN", "10 kN", "300 kN", "20 kNm", "wind (uplift)", "twist held", "lateral movement sprung", "9 m"} {
		assert.Contains(t, svgs.FindString(source), ">"+label+"</text>")
	}
}

func TestUsersTextStaysTextOnAPage(t *testing.T) {
	const text = `</title><b>&"x`
	r := checked(t, floorBeam...)
	r.Member.Actions[1].Name = "<b>"
	r.Check, _ = r.Member.Check(t.Context())
	source, words := readPage(t, r, report.Page{Mark: text, Command: []string{text}})
	assert.NotRegexp(t, `<b>(&|\))`, source)
	assert.Equal(t, 3, strings.Count(words, text))
}

func TestASchedulesPage(t *testing.T) {
	in := report.ScheduleInput{Path: filepath.Join(t.TempDir(), "beams.csv"), Defaults: member.Input{Steel: "S355", Length: "6m"}, CheckOnly: true}
	require.NoError(t, os.WriteFile(in.Path, []byte("mark,section,imposed\nA,IPE 400,5kN/m\nB,IPE 331,5kN/m\nC,IPE 330,5kN/m\n"), 0o600))
	s, err := report.AssessSchedule(t.Context(), in)
	require.NoError(t, err)
	source, words := readPage(t, s, report.Page{})
	assert.Regexp(t, `1 without a verdict.* C 4 IPE 330 .* A 2 IPE 400 .*Errors line 3 \(B\).* A: IPE 400.* C: IPE 330`, words)
	assert.Regexp(t, `(?s)<a href="#line-4">C</a>.*<article id="line-4">\s*<header><h1>C:`, source)

	source, _ = readPage(t, s, report.Page{Mark: "c"})
	assert.Equal(t, 1, strings.Count(source, "<article"))
	_, err = s.HTML(t.Context(), report.Page{Mark: "B"})
	assert.ErrorContains(t, err, "IPE 331")
	_, err = s.HTML(t.Context(), report.Page{Mark: "D"})
	assert.ErrorIs(t, err, diag.ErrUnknown)
}

func TestAReportThatLacksItsResultHasNoPage(t *testing.T) {
	other := checked(t, floorBeam...)
	other.Member = pageMember(t, beamColumn...)
	for _, r := range []paged{report.Member{}, report.MemberCheck{Member: other.Member}, other, report.FrameAnalysis{}, report.FrameAssessment{},
		report.FrameCriterion{}, report.Schedule{Rows: make([]report.ScheduleRow, 1)}} {
		_, err := r.HTML(t.Context(), report.Page{})
		assert.Error(t, err, "%T", r)
	}
}
