package unit

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/diag"
)

// longestText is far above any quantity, in bytes.
const longestText = 200

// Parse reads a number and its unit, and returns the value in SI units.
//
// The number may have a decimal point or comma, an exponent (2.1e5, 2.1×10^5, 2.1·10⁵) and
// digits grouped in threes (210 000, 1'200, 1,200.5, 1.200,5). A point alone is always a decimal
// point. One comma before exactly three digits, as in 1,200, is refused as ambiguous.
//
// The unit is a product of SI and US symbols with at most one stroke: kNm, kN·m, kN.m, kN*m,
// kip-ft, N/mm², N/mm^2, cm4, kNm/rad. Case is ignored, except where it tells mega from milli:
// mN and Mm are refused. So are units of mass. A length may also be feet and inches: 10'-6".
func (k Kind) Parse(text string) (float64, error) {
	value, _, err := Parse(text, k)
	return value, err
}

// Parse reads a quantity that may be of several kinds, as [Kind.Parse] does,
// and returns the first of them that its unit fits.
func Parse(text string, wanted ...Kind) (float64, Kind, error) {
	value, kind, err := parse(text, wanted)
	if err == nil {
		return value, kind, nil
	}
	invalid := &diag.Error{Kind: diag.ErrInvalid, Err: err}
	if len(wanted) == 1 {
		invalid.Field = wanted[0].String()
	}
	return 0, 0, invalid
}

func parse(text string, wanted []Kind) (float64, Kind, error) {
	if len(wanted) == 0 {
		wanted = allKinds()
	}
	for _, k := range wanted {
		if !k.known() {
			return 0, 0, fmt.Errorf("%v is no kind of quantity", k)
		}
	}
	if len(text) > longestText {
		return 0, 0, fmt.Errorf("%.20q… is %d bytes long; a quantity has at most %d", text, len(text), longestText)
	}
	value, d, err := quantity(normalise(text))
	var unfit unfitError
	if errors.As(err, &unfit) {
		return 0, 0, fmt.Errorf("%q %w; %s", text, err, advice(wanted))
	}
	if err != nil {
		return 0, 0, fmt.Errorf("%q %w", text, err)
	}
	if k := kindOf(d, wanted); k != 0 {
		return value, k, nil
	}
	if other := kindOf(d, allKinds()); other != 0 {
		return 0, 0, fmt.Errorf("%q is %s; %s", text, other.withArticle(), advice(wanted))
	}
	return 0, 0, fmt.Errorf("%q has the wrong unit; %s", text, advice(wanted))
}

// unfitError is a fault that a list of fitting units helps to mend.
type unfitError string

func (e unfitError) Error() string { return string(e) }

var errRange = errors.New("is too large or too small for a number")

// quantity reads normalised text. Its errors continue a sentence that starts with the text.
func quantity(text string) (float64, dimension, error) {
	if match := feetAndInches.FindStringSubmatch(text); match != nil {
		length, err := imperialLength(match[1], match[2], match[3])
		return length, dimension{length: 1}, err
	}
	number, rest, err := cutNumber(text)
	if err != nil {
		return 0, dimension{}, err
	}
	if rest == "" {
		return 0, dimension{}, unfitError("has no unit")
	}
	u, err := parseUnit(rest)
	if err != nil {
		return 0, dimension{}, err
	}
	value := u.scale(number)
	if math.IsInf(value, 0) || math.IsNaN(value) || (value == 0 && number != 0) {
		return 0, dimension{}, errRange
	}
	return value, u.dimension, nil
}

var feetAndInches = regexp.MustCompile(`^([-+]?)(\d+) ?(?:'|(?i:ft)) ?-? ?(\d+(?:\.\d+)?) ?(?:"|''|(?i:in))$`)

func imperialLength(sign, feetText, inchText string) (float64, error) {
	feet, _, feetErr := cutNumber(feetText)
	inches, _, inchErr := cutNumber(inchText)
	if err := cmp.Or(feetErr, inchErr); err != nil {
		return 0, err
	}
	if inches >= 12 {
		return 0, errors.New("has 12 or more inches after its feet")
	}
	length := feet*Foot + inches*Inch
	if sign == "-" {
		return -length, nil
	}
	return length, nil
}

var typography = strings.NewReplacer(
	"−", "-", "–", "-", "‐", "-", "‑", "-",
	"·", "*", "⋅", "*", "∙", "*", "•", "*", "×", "*", "∕", "/", "⁄", "/",
	"’", "'", "′", "'", "”", `"`, "″", `"`, "º", "°",
	"\u200b", "", "\ufeff", "",
)

var (
	superscripts = regexp.MustCompile(`[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+`)
	baseline     = strings.NewReplacer("⁻", "-", "⁺", "+", "⁰", "0", "¹", "1", "²", "2", "³", "3",
		"⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

// normalise turns what word processors and PDF files write into plain text with single spaces.
func normalise(text string) string {
	text = superscripts.ReplaceAllStringFunc(typography.Replace(text), func(power string) string {
		return "^" + baseline.Replace(power)
	})
	return strings.Join(strings.FieldsFunc(text, unicode.IsSpace), " ")
}
