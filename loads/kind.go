package loads

import (
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
)

// Kind is the physical origin of a load, which sets its statistics. The zero value is no kind, and is refused.
type Kind string

// The kinds.
const (
	PermanentKind Kind = "permanent"
	ImposedKind   Kind = "imposed"
	SnowKind      Kind = "snow"
	WindKind      Kind = "wind"
)

// Kinds lists the kinds.
func Kinds() []Kind { return []Kind{PermanentKind, ImposedKind, SnowKind, WindKind} }

// ParseKind reads a kind's name in any case.
func ParseKind(name string) (Kind, error) {
	kind := Kind(strings.ToLower(strings.TrimSpace(name)))
	if !slices.Contains(Kinds(), kind) {
		return "", unknownKind(name)
	}
	return kind, nil
}

func unknownKind(name string) error {
	var names []string
	for _, kind := range Kinds() {
		names = append(names, string(kind))
	}
	return diag.Errorf(diag.ErrUnknown, "kind", "unknown kind of load %.40q%s", name, suggest.SlipOrList(name, names, "kinds"))
}

// UnmarshalText reads a kind as [ParseKind] does. Empty text is the zero value.
func (k *Kind) UnmarshalText(text []byte) (err error) {
	if *k = ""; len(text) > 0 {
		*k, err = ParseKind(string(text))
	}
	return err
}
