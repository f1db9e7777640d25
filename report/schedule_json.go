package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/steelrel/steelrel/diag"
)

// ScheduleJSON holds the keys of "steelrel member FILE".
type ScheduleJSON struct {
	// Members are in the file's order.
	Members     List[ScheduleRowJSON] `json:"members"`
	Seconds     Number                `json:"seconds"`
	Interrupted bool                  `json:"interrupted"`
	NotesJSON
}

// ScheduleRowJSON is a row of a schedule. It has an Error, or else the keys of Member, or of Check with CheckOnly,
// which stand in the same object as its mark.
type ScheduleRowJSON struct {
	Mark   string               `json:"mark"`
	Line   int                  `json:"line"`
	Error  string               `json:"error,omitempty"`
	Member *MemberJSON          `json:"-"`
	Check  *MemberCheckOnlyJSON `json:"-"`
}

// rowKeys is a ScheduleRowJSON without its methods.
type rowKeys ScheduleRowJSON

// MarshalJSON implements [json.Marshaler].
func (r ScheduleRowJSON) MarshalJSON() ([]byte, error) {
	if r.Member != nil {
		return json.Marshal(struct {
			rowKeys
			*MemberJSON
		}{rowKeys(r), r.Member})
	}
	return json.Marshal(struct {
		rowKeys
		*MemberCheckOnlyJSON
	}{rowKeys(r), r.Check})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (r *ScheduleRowJSON) UnmarshalJSON(data []byte) error {
	var all struct {
		rowKeys
		MemberJSON
	}
	err := json.Unmarshal(data, &all)
	switch *r = ScheduleRowJSON(all.rowKeys); {
	case all.Verdict != "":
		r.Member = &all.MemberJSON
	case all.Section != "":
		r.Check = &MemberCheckOnlyJSON{all.MemberCheckJSON, all.NotesJSON}
	}
	return err
}

// JSON returns the report for programs. The rows of a Brief schedule have only their marks, lines and errors.
func (s Schedule) JSON() ScheduleJSON {
	object := ScheduleJSON{Seconds: Number(s.Seconds), Interrupted: s.Interrupted, NotesJSON: newNotesJSON(diag.Messages(s.Diagnostics), s.Diagnostics, nil)}
	for i := range s.Rows {
		object.Members = append(object.Members, s.Rows[i].json(s.CheckOnly))
	}
	return object
}

func (r *ScheduleRow) json(checkOnly bool) ScheduleRowJSON {
	object := ScheduleRowJSON{Mark: r.Mark, Line: r.Line}
	switch {
	case r.Err != nil:
		object.Error = fmt.Sprintf("line %d: %v", r.Line, r.Err)
	case r.Report != nil && checkOnly:
		keys := r.Report.check().JSON()
		object.Check = &keys
	case r.Report != nil:
		keys := r.Report.JSON()
		object.Member = &keys
	}
	return object
}

// streamRow writes row i of at least one, as WriteJSON would lay it out in the whole.
func streamRow(w io.Writer, i int, row ScheduleRowJSON) error {
	before := ","
	if i == 0 {
		before = "{\n  \"members\": ["
	}
	text, err := json.MarshalIndent(row, "    ", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s\n    %s", before, text)
	}
	return err
}

// endStream writes what follows the rows.
func (s Schedule) endStream(w io.Writer) error {
	var whole bytes.Buffer
	s.Rows = nil
	err := WriteJSON(&whole, s.JSON())
	if _, rest, _ := bytes.Cut(whole.Bytes(), []byte("[]")); err == nil {
		_, err = fmt.Fprintf(w, "\n  ]%s", rest)
	}
	return err
}
