package steelrel_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/report"
)

func serveBeam(w http.ResponseWriter, r *http.Request) {
	ctx, cancel := context.WithTimeout(r.Context(), time.Minute)
	defer cancel()
	var assessed report.Beam
	input, err := report.ReadJSON[report.BeamInput](http.MaxBytesReader(w, r.Body, 1<<16))
	if err == nil {
		assessed, err = input.Assess(ctx)
	}
	var bad *diag.Error
	switch {
	case err == nil || assessed.Interrupted:
		w.Header().Set("Content-Type", "application/json")
		_ = report.WriteJSON(w, assessed.JSON()) // It fails only if the client has gone.
	case errors.As(err, &bad):
		http.Error(w, bad.Error(), http.StatusUnprocessableEntity)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

func post(body string) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	http.HandlerFunc(serveBeam).ServeHTTP(reply, httptest.NewRequest(http.MethodPost, "/", strings.NewReader(body)))
	return reply
}

// JSON in and out, for several requests at once.
func Example_handler() {
	lengths := []string{"3.02m", "12m", "3"}
	replies := make([]*httptest.ResponseRecorder, len(lengths))
	var requests sync.WaitGroup
	for i, length := range lengths {
		requests.Add(1)
		go func() {
			defer requests.Done()
			replies[i] = post(`{"section": "IPE 200", "steel": "S235", "length": "` + length + `", "permanent": ["12kNm"], "variable": ["12kNm"]}`)
		}()
	}
	requests.Wait()
	for _, reply := range replies {
		if reply.Code != http.StatusOK {
			fmt.Print(reply.Code, " ", reply.Body)
			continue
		}
		result, err := report.ReadJSON[report.BeamJSON](reply.Body)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Passes, result.Verdict)
		for _, d := range result.Diagnostics {
			fmt.Println(" ", d.Code, d.Subject)
		}
	}
	// Output:
	// true met
	//   models-disagree model
	// false not met
	//   self-weight-omitted permanent
	// 422 length: "3" has no unit; give a length in m, cm, mm, ft or in
}

func Example_errors() {
	var input report.BeamInput
	input.Section = "IPE 205"
	_, err := input.Beam()
	var bad *diag.Error
	if errors.Is(err, diag.ErrUnknown) && errors.As(err, &bad) {
		fmt.Println("unknown", bad.Field)
	}
	// Output: unknown section
}

// A sampler that is stopped gives its estimate so far.
func Example_cancellation() {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	solver, err := report.SolverInput{Method: "mc", Samples: 1e12, Progress: func(done, _ int64) {
		if done > 0 {
			cancel()
		}
	}}.Solver()
	if err != nil {
		log.Fatal(err)
	}
	m := member.Member{Section: "IPE 330", Steel: "S355", Length: 6, Actions: []member.Action{{Kind: loads.ImposedKind, Line: 12e3}}}
	assessed, err := report.AssessMember(ctx, m, member.Method{Solver: solver})
	fmt.Println(errors.Is(err, context.Canceled), assessed.Interrupted, assessed.Assessment.Samples > 0)
	// Output: true true true
}
