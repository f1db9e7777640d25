package paper

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// The generated tables of a page stand between these lines.
const (
	tableStart = "<!-- table -->"
	tableEnd   = "<!-- /table -->"
)

// refreshPage rewrites the tables of the author's page, and saves just the figures that it links to.
func (r *Report) refreshPage(folder, author string) error {
	path := filepath.Join(folder, author+".md")
	page, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(page), tableStart)
	_, after, found := strings.Cut(rest, tableEnd)
	if !found {
		return fmt.Errorf("%s needs the lines %s and %s", path, tableStart, tableEnd)
	}
	link := regexp.MustCompile(`\]\((` + regexp.QuoteMeta(author) + `/([\w.-]+)\.(?:svg|png))\)`)
	for _, match := range link.FindAllStringSubmatch(before+after, -1) {
		f, drawn := r.Figures()[match[2]]
		if !drawn {
			return fmt.Errorf("%s links to %s, which the example does not draw", path, match[1])
		}
		if err := os.MkdirAll(filepath.Join(folder, author), 0o777); err != nil {
			return err
		}
		if err := f.Save(filepath.Join(folder, filepath.FromSlash(match[1]))); err != nil {
			return err
		}
	}
	return os.WriteFile(path, []byte(before+tableStart+"\n"+r.markdown()+"\n"+tableEnd+after), 0o666)
}

func (r *Report) markdown() string {
	var page strings.Builder
	var why reasons
	escape := strings.NewReplacer("|", `\|`, "*", `\*`).Replace
	for _, s := range r.sections {
		if s.heading != "" {
			fmt.Fprintf(&page, "\n### %s\n", escape(s.heading))
		}
		t := s.table(&why)
		for i, line := range t.lines {
			if i == 0 {
				page.WriteString("\n")
			}
			for _, cell := range line {
				fmt.Fprintf(&page, "| %s ", escape(cell))
			}
			page.WriteString("|\n")
			if i == 0 {
				page.WriteString(t.rule())
			}
		}
		for _, note := range s.notes {
			fmt.Fprintf(&page, "\n%s\n", escape(note))
		}
	}
	if len(why) > 0 {
		fmt.Fprintf(&page, "\n### Why they differ\n\n%s\n", escape(strings.Join(why.footnotes(), "\n\n")))
	}
	return page.String()
}

// rule returns the line under a Markdown table's header, which sets numbers flush right.
func (t table) rule() string {
	var rule string
	for _, numeric := range t.numeric {
		if numeric {
			rule += "|--:"
		} else {
			rule += "|---"
		}
	}
	return rule + "|\n"
}
