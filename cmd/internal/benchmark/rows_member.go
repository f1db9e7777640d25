package main

func init() { subjects["member"] = memberRows }

func memberRows(s *setup) []row {
	return []row{
		timed(s.command("The README's `member` command, on all cores",
			"member", "--section", "IPE 330", "--steel", "S355", "--length", "6m", "--permanent", "5kN/m", "--imposed", "8kN/m")),
		timed(s.command("`member --design RHS` under two variable actions, on all cores",
			"member", "--design", "RHS", "--steel", "S355", "--length", "6m", "--permanent", "25kN/m", "--imposed", "28kN/m", "--snow", "5kN/m")),
	}
}
