package tomltree

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/steelrel/steelrel/internal/textfile"
)

// Limits on the nesting and on the number of values, far above real use.
const (
	maxDepth  = 32
	maxValues = 1_000_000
)

// Text picks up code fences and no-break spaces on its way through a web page or a chat.
var codeFence = regexp.MustCompile("\\A([\\s\\pZ]*)```[a-zA-Z]*|```[\\s\\pZ]*\\z")

type builder struct {
	parser   unstable.Parser
	lineEnds []uint32
	// noBreaks holds each no-break space by the offset of the plain one that took its place.
	noBreaks map[uint32]rune
}

// Parse reads the text that textfile gives. An error names its line.
func Parse(text string) (*Node, error) {
	if strings.Contains(text, "```") {
		text = codeFence.ReplaceAllString(text, "$1")
	}
	// Every value follows an equals sign, a comma or a bracket. Counting those refuses a file before it costs memory.
	if strings.Count(text, "=")+strings.Count(text, ",")+strings.Count(text, "[") > maxValues {
		return nil, textfile.Errorf(0, "the file has more than the limit of %d values", maxValues)
	}
	var b builder
	text = b.plainSpaces(text)
	for i := range len(text) {
		if text[i] == '\n' {
			b.lineEnds = append(b.lineEnds, uint32(i))
		}
	}
	b.parser.Reset([]byte(text))
	root := &Node{Kind: Table}
	for current := root; b.parser.NextExpression(); {
		var err error
		if expression := b.parser.Expression(); expression.Kind == unstable.KeyValue {
			err = b.keyValue(current, expression)
		} else {
			current, err = b.header(root, expression)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := b.parser.Error(); err != nil {
		return nil, b.syntaxError(err)
	}
	return root, nil
}

func (b *builder) plainSpaces(text string) string {
	b.noBreaks = map[uint32]rune{}
	var plain strings.Builder
	for {
		before := strings.IndexAny(text, "\u00a0\u202f")
		if before < 0 {
			return plain.String() + text
		}
		space, size := utf8.DecodeRuneInString(text[before:])
		b.noBreaks[uint32(plain.Len()+before)] = space
		plain.WriteString(text[:before] + " ")
		text = text[before+size:]
	}
}

// verbatim reads a string again with its no-break spaces.
func (b *builder) verbatim(value *unstable.Node) string {
	if len(b.noBreaks) == 0 {
		return string(value.Data)
	}
	written := []byte("x=")
	for i, c := range b.parser.Raw(value.Raw) {
		if space, ok := b.noBreaks[value.Raw.Offset+uint32(i)]; ok {
			written = utf8.AppendRune(written, space)
		} else {
			written = append(written, c)
		}
	}
	var parser unstable.Parser
	if parser.Reset(written); !parser.NextExpression() { // a no-break space follows the backslash that ends a line
		return string(value.Data)
	}
	return string(parser.Expression().Value().Data)
}

func (b *builder) line(offset uint32) int {
	before, _ := slices.BinarySearch(b.lineEnds, offset)
	return before + 1
}

// header opens the table of [a.b] or [[a.b]].
func (b *builder) header(root *Node, expression *unstable.Node) (*Node, error) {
	parent, key, line, err := b.descend(root, expression)
	if err != nil {
		return nil, err
	}
	kind := Table
	if expression.Kind == unstable.ArrayTable {
		kind = Array
	}
	node := parent.Get(key)
	if node == nil {
		node = parent.add(&Node{Kind: kind, Key: key, Line: line})
	}
	if node.Kind != kind || node.closed {
		return nil, givenTwice(node, line)
	}
	if kind == Array {
		node = node.add(&Node{Kind: Table, Line: line})
	}
	node.closed = true
	return node, nil
}

// descend follows a dotted key to the table that holds its last part.
func (b *builder) descend(table *Node, expression *unstable.Node) (parent *Node, key string, line int, err error) {
	for parts := expression.Key(); parts.Next(); {
		key, line = string(parts.Node().Data), b.line(parts.Node().Raw.Offset)
		if err := checkDepth(table, line); err != nil {
			return nil, "", 0, err
		}
		if parts.IsLast() {
			break
		}
		switch next := table.Get(key); {
		case next == nil:
			table = table.add(&Node{Kind: Table, Key: key, Line: line})
		case next.Kind == Table:
			table = next
		case next.Kind == Array && !next.closed:
			table = next.Items[len(next.Items)-1]
		default:
			return nil, "", 0, givenTwice(next, line)
		}
	}
	return table, key, line, nil
}

func (b *builder) keyValue(table *Node, expression *unstable.Node) error {
	parent, key, line, err := b.descend(table, expression)
	if err != nil {
		return err
	}
	if first := parent.Get(key); first != nil {
		return givenTwice(first, line)
	}
	return b.fill(parent.add(&Node{Key: key, Line: line}), expression.Value())
}

func (b *builder) fill(node *Node, value *unstable.Node) error {
	node.closed, node.Text = true, string(value.Data)
	switch value.Kind {
	case unstable.InlineTable, unstable.Array:
		return b.fillItems(node, value)
	case unstable.Integer, unstable.Float:
		return fillNumber(node)
	case unstable.String:
		node.Kind, node.Verbatim = String, b.verbatim(value)
		if raw := b.parser.Raw(value.Raw); bytes.IndexByte(raw, '\n') >= 0 {
			node.textLine = b.line(value.Raw.Offset + uint32(len(`"""`)) + 1)
		}
	case unstable.Bool:
		node.Kind = Bool
	default:
		node.Kind = Date
	}
	return nil
}

func (b *builder) fillItems(node *Node, value *unstable.Node) error {
	node.Kind = Array
	if value.Kind == unstable.InlineTable {
		node.Kind = Table
	}
	err := checkDepth(node, node.Line)
	for items := value.Children(); err == nil && items.Next(); {
		if item := items.Node(); node.Kind == Table {
			err = b.keyValue(node, item)
		} else {
			err = b.fill(node.add(&Node{Line: max(node.Line, b.firstLine(item))}), item)
		}
	}
	return err
}

// firstLine looks inside an array, for which the parser keeps no position.
func (b *builder) firstLine(value *unstable.Node) int {
	for value.Kind == unstable.Array && value.Child() != nil {
		value = value.Child()
	}
	return b.line(value.Raw.Offset)
}

// fillNumber keeps nan and inf, which the caller may refuse with the name of the value.
func fillNumber(node *Node) error {
	node.Kind = Number
	digits := strings.ReplaceAll(node.Text, "_", "")
	if len(digits) > 2 && strings.Contains("xob", digits[1:2]) {
		whole, err := strconv.ParseUint(digits, 0, 64)
		node.Number = float64(whole)
		return badNumber(node, err)
	}
	if strings.HasSuffix(digits, "nan") {
		digits = "nan"
	}
	var err error
	node.Number, err = strconv.ParseFloat(digits, 64)
	return badNumber(node, err)
}

func badNumber(node *Node, err error) error {
	if err == nil {
		return nil
	}
	return textfile.Errorf(node.Line, "%s: %s is not a number that can be stored", node.Path(), textfile.Excerpt(node.Text))
}

func checkDepth(node *Node, line int) error {
	for depth := 0; node != nil; node = node.parent {
		if depth++; depth > maxDepth {
			return textfile.Errorf(line, "tables and lists are nested deeper than the limit of %d", maxDepth)
		}
	}
	return nil
}

func givenTwice(first *Node, line int) error {
	return textfile.Errorf(line, "%s is given twice; it is also on line %d", first.Path(), first.Line)
}

// syntaxHints explain the usual slips, by the look of the line. The first that fits is shown.
var syntaxHints = []struct {
	pattern *regexp.Regexp
	hint    string
}{
	{regexp.MustCompile(`[“”„‘’]`), `use straight quotation marks (")`},
	{regexp.MustCompile(`=\s*[+-]?\d+,\d`), "write numbers with a decimal point and no commas"},
	{regexp.MustCompile(`[=\[,]\s*−`), "use the plain minus sign (-)"},
	{regexp.MustCompile(`=\s*[+-]?(\.\d|\d+\.(\D|$))`), "a decimal point needs a digit on each side"},
	{regexp.MustCompile(`"[^"]*\\[^"]*"`), `write a path with / in place of \`},
	{regexp.MustCompile(`=\s*[\d.]+\s*%`), "write a percentage as a fraction, such as 0.07"},
	{regexp.MustCompile(`^[^"#]*[^\x00-\x7f][^"]*=`), "put quotation marks around a name with letters other than A to Z"},
	{regexp.MustCompile(`=\s*([\pL(]|[+-]?[\d.]+\s*([*/^A-DF-Za-df-z]|[+-] ))`), "put quotation marks around text, formulas and quantities with units"},
}

func (b *builder) syntaxError(err error) error {
	var fault *unstable.ParserError
	if !errors.As(err, &fault) {
		return err
	}
	// The highlight is a slice of the data, so their capacities end together.
	data := b.parser.Data()
	offset := max(0, min(cap(data)-cap(fault.Highlight), len(data)-1))
	text, _, _ := bytes.Cut(data[bytes.LastIndexByte(data[:offset], '\n')+1:], []byte("\n"))
	message := strings.Join(strings.Fields(fault.Message), " ")
	for _, slip := range syntaxHints {
		if slip.pattern.Match(text[:min(len(text), 1000)]) {
			message += "; " + slip.hint
			break
		}
	}
	return textfile.Errorf(b.line(uint32(offset)), "not valid TOML: %s", message)
}
