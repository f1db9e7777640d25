package main

import (
	"fmt"
	"strings"
)

func init() { subjects["member"] = memberRows }

func memberRows(s *setup) []row {
	return []row{
		timed(s.command("The README's `member` command, on all cores",
			"member", "--section", "IPE 330", "--steel", "S355", "--length", "6m", "--permanent", "5kN/m", "--imposed", "8kN/m")),
		timed(s.command("`member --design RHS` under two variable actions, on all cores",
			"member", "--design", "RHS", "--steel", "S355", "--length", "6m", "--permanent", "25kN/m", "--imposed", "28kN/m", "--snow", "5kN/m")),
		timed(s.command("A schedule of 200 beams, on all cores", "member", s.file("schedule.csv", schedule(200)))),
	}
}

// schedule lists beams that all differ. A third have a brace, and a quarter carry snow too.
func schedule(count int) string {
	sections := []string{"IPE 300", "IPE 330", "IPE 400", "HEA 300", "IPE 500"}
	braces, snow := []string{"mid", "", ""}, []string{"2", "", "", ""}
	var text strings.Builder
	text.WriteString("mark,section,steel,length (m),permanent (kN/m),imposed (kN/m),snow (kN/m),restraint\n")
	for i := range count {
		length := 4 + float64(i%len(sections)) + float64(i)/float64(count)
		fmt.Fprintf(&text, "B%d,%s,S355,%g,5,8,%s,%s\n", i+1, sections[i%len(sections)], length, snow[i%len(snow)], braces[i%len(braces)])
	}
	return text.String()
}
