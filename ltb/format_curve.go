package ltb

import (
	"reflect"
	"strconv"

	"github.com/steelrel/steelrel/diag"
)

// FormatCurve returns the text from which [ParseCurve] makes the same curve.
// One that has no such text, as a curve of your own has not, is [diag.ErrUnsupported].
func FormatCurve(curve Curve) (string, error) {
	var text string
	switch c := curve.(type) {
	case EC3General:
		text = "ec3-general" + parameter("alpha", c.Alpha, "")
	case EC3Rolled:
		text = "ec3-rolled" + parameter("alpha", c.Alpha, "") + parameter("plateau", c.Plateau, "") + nonZero("beta", c.Beta) + nonZero("kc", c.Kc)
	case ECCS:
		text = "eccs" + nonZero("exponent", c.N)
	case AISC360:
		text = "aisc-360" + nonZero("cb", c.Cb)
	case AISC1986:
		text = "aisc-1986" + nonZero("cb", c.Cb) + parameter("residual-stress", c.ResidualStress, "Pa")
	case Kala:
		text = "kala" + parameter("bow", c.Bow, "m")
	}
	if again, err := ParseCurve(text); err != nil || !reflect.DeepEqual(again, curve) {
		return "", diag.Errorf(diag.ErrUnsupported, "curve", "the curve %T, with these parameters, has no text form", curve)
	}
	return text, nil
}

func parameter(name string, value *float64, symbol string) string {
	if value == nil {
		return ""
	}
	return ":" + name + "=" + strconv.FormatFloat(*value, 'f', -1, 64) + symbol
}

func nonZero(name string, value float64) string {
	if value == 0 {
		return ""
	}
	return parameter(name, &value, "")
}
