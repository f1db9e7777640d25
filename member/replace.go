package member

import (
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
)

// WithModel returns the member with other statistics for all its actions of one kind, such as those of a station's
// snow from [loads.StationFit.SnowModel]. Its characteristic loads, and so its code check, stay as they are.
// It is an error if the member has no such action.
func (m Member) WithModel(kind loads.Kind, model loads.Model) (Member, error) {
	if !slices.ContainsFunc(m.Actions, func(a Action) bool { return a.Kind == kind }) {
		return m, diag.Errorf(diag.ErrInvalid, string(kind), "%s is missing: its statistics are given, but no characteristic load for them to scale", kind)
	}
	m.Actions = slices.Clone(m.Actions)
	for i, action := range m.Actions {
		if action.Kind == kind {
			m.Actions[i].Model = &model
		}
	}
	return m, nil
}
