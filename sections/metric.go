package sections

import (
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

// metricDepths gives the nominal depth in mm that ASTM A6M pairs with each one in inches.
var metricDepths = map[float64]float64{
	4: 100, 5: 130, 6: 150, 8: 200, 10: 250, 12: 310, 14: 360, 16: 410, 18: 460,
	21: 530, 24: 610, 27: 690, 30: 760, 33: 840, 36: 920, 40: 1000, 44: 1100,
}

// metricSize is the size of a W shape in mm and kg/m.
func (e entry) metricSize() size {
	const poundPerFoot = 0.45359237 / unit.Foot
	return size{metricDepths[e.size[0]], e.size[1] * poundPerFoot}
}

// metric reports whether a name is that of a W shape in mm. None is deeper than 44 in, or shallower than 100 mm.
func (d designation) metric() bool { return d.family == "W" && d.size[0] >= 100 && d.size[2] == 0 }

// findMetric returns the W shape nearest in size to a metric name, and whether it is the one named.
// Both names round the mass, and the American and Canadian tables round it differently.
func findMetric(d designation) (entry, bool) {
	var nearest entry
	least := math.Inf(1)
	for _, e := range entries() {
		if distance := d.size.distance(e.metricSize()); e.family == "W" && distance < least {
			nearest, least = e, distance
		}
	}
	s := nearest.metricSize()
	return nearest, s[0] == d.size[0] && math.Abs(s[1]-d.size[1]) <= min(0.65+0.002*s[1], 1.5)
}

func unknownMetric(name string, d designation) error {
	e, _ := findMetric(d)
	s := e.metricSize()
	return diag.Errorf(diag.ErrUnknown, "section", "unknown section %.40q; the nearest is W%gx%.0f, which is %s", name, s[0], s[1], e.section.Name)
}
