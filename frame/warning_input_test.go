package frame

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
)

// loadedPortal is 6 m wide, with 20 kN/m of dead load and 5 kN/m of snow.
func loadedPortal(t *testing.T) Assessment {
	member := Member{Section: lookUp(t, "HEB 200"), Fy: 235e6}
	f, err := Grid{Bays: []float64{6}, Storeys: []float64{4}, Column: member, Beam: member, Base: Fixed()}.Frame()
	require.NoError(t, err)
	f.LineLoads = []LineLoad{{Case: "g", Member: "B1.1", Y: -20e3}, {Case: "snow", Member: "B1.1", Y: -5e3}}
	return Assessment{Frame: f, Variables: []Variable{{Name: "g", Dist: dist.NewNormal(1, 0.1)}}, Samples: 10}
}

func TestSlipsThatFlatterAFrameDrawAWarning(t *testing.T) {
	for want, slip := range map[string]func(*Frame){
		`the loads of case "snow" add up to 30 kN upward`: func(f *Frame) { f.LineLoads[1].Y = 5e3 },
		`the loads of case "snow" add up to 6 kN upward`:  func(f *Frame) { f.LineLoads[1] = LineLoad{Case: "snow", Member: "B1.1", RiseY: 6e3, From: 1, To: 3} },
		"the loads add up to 90 kN upward":                func(f *Frame) { f.LineLoads[0].Y = 20e3 },
		"check the units of the loads":                    func(f *Frame) { f.LineLoads[0].Y, f.LineLoads[1].Y = -20, -5 },
		`members "B1.1" and "again" join the same two nodes`: func(f *Frame) {
			twin := f.Members[2]
			twin.Name, twin.Start, twin.End = "again", twin.End, twin.Start
			f.Members = append(f.Members, twin)
		},
	} {
		a := loadedPortal(t)
		slip(&a.Frame)
		assert.Contains(t, strings.Join(analyse(t, a.Frame, SecondOrder).Warnings, "\n"), want)
		assert.Contains(t, strings.Join(run(t, a).Warnings, "\n"), want)
	}
}

func TestWindSuctionDrawsNoWarning(t *testing.T) {
	a := loadedPortal(t)
	a.Frame.LineLoads[1] = LineLoad{Case: "wind", Member: "B1.1", Y: 30e3, Axes: Local}
	assert.Empty(t, analyse(t, a.Frame, SecondOrder).Warnings)
	assert.Empty(t, run(t, a).Warnings)
}

func TestAVariableThatReplacesAnotherGradeDrawsAWarning(t *testing.T) {
	a := loadedPortal(t)
	a.Frame.Members[0].Fy, a.Frame.Members[1].Fy = 355e6, 355e6
	a.Variables = append(a.Variables, Variable{Name: "fy", Property: Fy, Dist: dist.NewNormal(423e6, 25e6)})
	assert.Contains(t, strings.Join(run(t, a).Warnings, "\n"), `variable "fy" replaces the Fy of member "B1.1" with typically 1.8 times`)
	a.Variables[1].Of = []string{"C1.1", "C1.2"}
	assert.Empty(t, run(t, a).Warnings)
}

func TestAVariableInTheWrongUnitIsNamed(t *testing.T) {
	for _, property := range []Property{Sway, Bow, Fy, E, Iy} {
		a := loadedPortal(t)
		a.Variables = append(a.Variables, Variable{Name: "slip", Property: property, Independent: true, Dist: dist.NewNormal(280, 20)})
		_, err := a.Run(t.Context())
		assert.ErrorContains(t, err, `variable "slip": `, property)
	}
}
