package formula

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/steelrel/steelrel/internal/suggest"
)

const maxNesting = 1000

// parser adds one formula to a graph. After its first error it sees only the end of the text,
// so the rules unwind without checking.
type parser struct {
	graph            *graph
	names            map[string]ref
	definition, text string
	// definitions holds every definition's name, for suggestions.
	definitions []string

	token      token
	end, depth int
	err        *Error
}

func (p *parser) parse() (ref, error) {
	if p.advance(); p.token.kind == endToken {
		p.fail(p.token, "the formula is empty")
	}
	result := p.comparison()
	if p.token.kind != endToken {
		p.unexpected("an operator")
	}
	if p.err != nil {
		return 0, p.err
	}
	return result, nil
}

func (p *parser) advance() token {
	previous := p.token
	p.token, p.end = scan(p.text, p.end)
	return previous
}

func (p *parser) accept(symbol string) bool {
	found := p.token.kind == symbolToken && p.token.text == symbol
	if found {
		p.advance()
	}
	return found
}

func (p *parser) fail(at token, message string) ref {
	if p.err == nil {
		p.err = &Error{Definition: p.definition, Offset: utf8.RuneCountInString(p.text[:at.start]), Message: message}
	}
	p.end = len(p.text)
	p.advance()
	return p.graph.constant(math.NaN())
}

var symbolHints = map[string]string{
	"**": "; write ^ for a power", "²": "; write ^2", "³": "; write ^3", "=": "; write == to compare",
	",": "; decimals take a point, and thousands no separator", "|": "; write abs(x)", "[": "; use round brackets", "{": "; use round brackets",
	"√": "; write sqrt(x)", "÷": "; write / to divide",
}

func (p *parser) unexpected(wanted string) ref {
	if p.token.kind == endToken {
		return p.fail(p.token, "expected "+wanted+", but the formula ends")
	}
	return p.fail(p.token, fmt.Sprintf("expected %s, but found %q%s", wanted, shorten(p.token.text), symbolHints[p.token.text]))
}

func (p *parser) comparisonNumber() int {
	return slices.IndexFunc(comparisons, func(c comparison) bool { return c.symbol == p.token.text })
}

func (p *parser) comparison() ref {
	left := p.sum()
	number := p.comparisonNumber()
	if number < 0 {
		return left
	}
	p.advance()
	result := p.graph.fold(newNode(opCompare, left, p.sum()).with(float64(number), 0))
	if p.comparisonNumber() >= 0 {
		return p.fail(p.token, "comparisons do not chain; write (a < b)*(b < c)")
	}
	return result
}

func (p *parser) sum() ref { return p.chain(p.product, "+", opAdd, "-", opSub) }

func (p *parser) product() ref { return p.chain(p.signed, "*", opMul, "/", opDiv) }

// chain parses operands joined by either of two operators that group to the left.
func (p *parser) chain(operand func() ref, symbol string, op operation, inverseSymbol string, inverse operation) ref {
	left := operand()
	for {
		switch {
		case p.accept(symbol):
			left = p.graph.fold(newNode(op, left, operand()))
		case p.accept(inverseSymbol):
			left = p.graph.fold(newNode(inverse, left, operand()))
		default:
			return left
		}
	}
}

// signed is on every path of recursion, so it limits the depth.
func (p *parser) signed() ref {
	if p.depth > maxNesting {
		return p.fail(p.token, fmt.Sprintf("the formula is nested more than %d deep", maxNesting))
	}
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.accept("-"):
		return p.graph.fold(newNode(opNeg, p.signed()))
	case p.accept("+"):
		return p.signed()
	}
	base := p.atom()
	if p.accept("^") {
		return p.graph.power(base, p.signed())
	}
	return base
}

func (p *parser) atom() ref {
	switch {
	case p.token.kind == numberToken:
		number := p.advance()
		if match := raisedPoint.FindStringSubmatch(p.text[number.start:]); match != nil && match[1] == "" {
			return p.fail(number, fmt.Sprintf("%s is ambiguous; write . for a decimal point, or * for a product", shorten(match[0])))
		}
		x, err := strconv.ParseFloat(number.text, 64)
		if err != nil {
			return p.fail(number, fmt.Sprintf("the number %s is too large", shorten(number.text)))
		}
		return p.graph.constant(x)
	case p.token.kind == nameToken:
		name := p.advance()
		if p.accept("(") {
			return p.call(name)
		}
		return p.lookUp(name)
	case p.accept("("):
		inner := p.comparison()
		if !p.accept(")") {
			return p.unexpected(`an operator or ")"`)
		}
		return inner
	}
	return p.unexpected(`a number, a name or "("`)
}

func (p *parser) lookUp(name token) ref {
	if r, ok := p.names[name.text]; ok {
		return r
	}
	if _, ok := functions[name.text]; ok {
		return p.fail(name, fmt.Sprintf("%s is a function; write %[1]s(...)", name.text))
	}
	switch {
	case name.text == "π":
		return p.unknown(name, "name", "; write pi")
	case name.text == "e" && p.token.text == "^":
		return p.unknown(name, "name", "; for a power of Euler's number write exp(x)")
	}
	candidates := slices.AppendSeq(slices.Clone(p.definitions), maps.Keys(p.names))
	candidates = slices.DeleteFunc(candidates, func(c string) bool { return c == p.definition })
	return p.unknown(name, "name", suggest.Slip(name.text, candidates))
}

func (p *parser) unknown(name token, what, hint string) ref {
	return p.fail(name, fmt.Sprintf("%s%s %q%s", unknownPrefix, what, shorten(name.text), hint))
}

func (p *parser) call(name token) ref {
	function, ok := functions[name.text]
	if !ok {
		return p.unknown(name, "function", p.functionHint(name.text))
	}
	args := []ref{p.comparison()}
	for p.accept(",") {
		args = append(args, p.comparison())
	}
	if !p.accept(")") {
		return p.unexpected(`an operator, "," or ")"`)
	}
	wanted, fits := "one value", len(args) == 1
	op := function.op
	switch op {
	case opPow, opAtan2:
		wanted, fits = "two values", len(args) == 2
	case opIf:
		wanted, fits = "a condition and two values", len(args) == 3
	case opMin, opMax:
		wanted, fits = "two values or more", len(args) >= 2
		for ; len(args) > 2; args = args[1:] {
			args[1] = p.graph.fold(newNode(op, args[0], args[1]))
		}
	}
	if !fits {
		return p.fail(name, fmt.Sprintf("%s takes %s, but has %d", name.text, wanted, len(args)))
	}
	if op == opPow {
		return p.graph.power(args[0], args[1])
	}
	return p.graph.fold(newNode(op, args...).with(function.k, 0))
}

func (p *parser) functionHint(name string) string {
	if _, ok := p.names[name]; ok {
		return "; write * to multiply"
	}
	if strings.EqualFold(name, "log") { // a spreadsheet's LOG is decimal
		return "; write ln for the natural logarithm, or log10"
	}
	// The nearest name is no help for asinh or log2, so only a change of case is suggested.
	if _, ok := functions[strings.ToLower(name)]; ok {
		return suggest.Hint(name, []string{strings.ToLower(name)})
	}
	return "; the functions are " + strings.Join(slices.Sorted(maps.Keys(functions)), " ")
}
