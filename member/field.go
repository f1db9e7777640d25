package member

import (
	"cmp"
	"reflect"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/unit"
)

// Field is one value of an [Input], as a flag or a schedule's column offers it.
type Field struct {
	// Name has hyphens, as "load-height".
	Name string
	// Help is one line. Its `quoted` word names the value.
	Help string
	// Switch marks a field that is yes or no, and List one that takes several values.
	Switch, List bool
}

// Fields lists those of an [Input] in order.
func Fields() []Field {
	var fields []Field
	for _, f := range reflect.VisibleFields(reflect.TypeFor[Input]()) {
		key, _, _ := strings.Cut(f.Tag.Get("json"), ",")
		fields = append(fields, Field{Name: cmp.Or(f.Tag.Get("flag"), fieldName(key)), Help: strings.NewReplacer("'", "`", "’", "'").Replace(f.Tag.Get("help")),
			Switch: f.Type.Kind() == reflect.Bool, List: f.Type.Kind() == reflect.Slice})
	}
	return fields
}

var fieldNames = func() (names []string) {
	for _, f := range Fields() {
		names = append(names, f.Name)
	}
	return names
}()

func fieldName(text string) string {
	return strings.Join(strings.FieldsFunc(words.Key(text), func(r rune) bool { return strings.ContainsRune(" _.-", r) }), "-")
}

var switches = words.NewChoices("", "yes no y n true false 1 0", true, false, true, false, true, false, true, false)

// Set replaces the value of a [Field], whose name may have any case, and spaces or underscores for hyphens.
// A list takes several texts, or one with semicolons in it. No text at all restores the default.
// An unknown name is [diag.ErrUnknown]. Most faults in a text are found by [Input.Member].
func (in *Input) Set(name string, texts ...string) error {
	i := slices.IndexFunc(fieldNames, func(known string) bool { return fieldName(known) == fieldName(name) })
	if i < 0 {
		return diag.Errorf(diag.ErrUnknown, name, "a member has no %.40q%s", name, suggest.Hint(fieldName(name), fieldNames))
	}
	field := reflect.ValueOf(in).Elem().Field(i)
	if len(texts) == 0 {
		field.SetZero()
		return nil
	}
	return words.InField(strings.ReplaceAll(fieldName(name), "-", "_"), set(field, texts))
}

func set(field reflect.Value, texts []string) error {
	values := strings.Split(strings.Join(texts, ";"), ";")
	for i := range values {
		if values[i] = strings.TrimSpace(values[i]); values[i] == "" {
			// An unset variable in a script must not drop a load.
			return diag.Errorf(diag.ErrInvalid, "", "a value is empty")
		}
	}
	if len(values) > 1 && field.Kind() != reflect.Slice {
		return diag.Errorf(diag.ErrInvalid, "", "it takes one value, and %d are given", len(values))
	}
	switch into := field.Addr().Interface().(type) {
	case *[]string:
		*into = values
	case *string:
		*into = values[0]
	case *bool:
		on, err := switches.Parse(values[0])
		if err != nil {
			return diag.Errorf(diag.ErrInvalid, "", "%.40q is neither yes nor no", values[0])
		}
		*into = on
	case **float64:
		number, err := unit.ParseRatio(values[0])
		if err != nil {
			return err
		}
		*into = &number
	}
	return nil
}
