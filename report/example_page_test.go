package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/report"
)

// The page is ready for [os.WriteFile]. Its design moment is 1.5 · 8 · 6²/8 = 54 kNm.
func ExampleMember_HTML() {
	ctx := context.Background()
	beam := member.Member{Section: "IPE 330", Steel: "S355", Length: 6, Actions: []member.Action{{Kind: loads.ImposedKind, Line: 8e3}}}
	r, err := report.AssessMember(ctx, beam, member.Method{})
	if err != nil {
		log.Fatal(err)
	}
	page, err := r.HTML(ctx, report.Page{Mark: "B1"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(bytes.Contains(page, []byte("54 kNm")))
	// Output: true
}
