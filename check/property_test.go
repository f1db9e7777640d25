package check

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// randomMember has loads of the order of its resistance.
func randomMember(t *testing.T, random *rand.Rand, shapes []sections.Shape) Member {
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	m := designed(t, []Code{EC3, EC3Of2022, AISC}[random.IntN(3)], "IPE 300", "S275", 1, ltb.Beam{})
	m.Shape, m.Actions, m.DeflectionLimit = shapes[random.IntN(len(shapes))], nil, 0
	if _, tube := m.Shape.(sections.Hollow); tube && m.Rules.Code == AISC {
		m.Rules.Code = EC3
	}
	p, err := m.Shape.Properties()
	require.NoError(t, err)
	depth := m.Shape.Depth()
	length := depth * between(3, 30)
	ends := [][2]ltb.Support{{}, {}, {ltb.BuiltIn, ltb.Free}, {ltb.FixedInPlane, ltb.Fork}, {ltb.FixedInPlane, ltb.BuiltIn}}[random.IntN(5)]
	m.Span = ltb.Beam{Length: length, Left: ltb.End{Support: ends[0]}, Right: ltb.End{Support: ends[1]}}
	if at := length * between(0.2, 0.8); random.IntN(2) == 0 {
		m.Span.Restraints = []ltb.Restraint{[]ltb.Restraint{ltb.ForkAt(at), {Position: at, Height: depth / 2, Lateral: ltb.Rigid}}[random.IntN(2)]}
	}
	for _, kind := range loads.Kinds()[:1+random.IntN(3)] {
		moment := between(-0.2, 0.4) * p.WelY * 275e6
		b := []ltb.Beam{line(8*moment/length/length, depth/2), point(4*moment/length, length*between(0.1, 0.9))}[random.IntN(2)]
		if random.IntN(2) == 0 {
			b.Axial = between(-0.1, 0.2) * p.A * 275e6
		}
		m.Actions = append(m.Actions, action(kind, b))
	}
	return m
}

// changed returns the member with each action's loads replaced.
func changed(m Member, change func(ltb.Beam) ltb.Beam) Member {
	m.Actions = slices.Clone(m.Actions)
	for i := range m.Actions {
		m.Actions[i].Loads = change(ltb.Beam{}.Plus(1, m.Actions[i].Loads))
	}
	return m
}

func mirrored(m Member) Member {
	m.Span.Left, m.Span.Right, m.Span.Restraints = m.Span.Right, m.Span.Left, slices.Clone(m.Span.Restraints)
	for i := range m.Span.Restraints {
		m.Span.Restraints[i].Position = m.Span.Length - m.Span.Restraints[i].Position
	}
	return changed(m, func(b ltb.Beam) ltb.Beam {
		for i := range b.PointLoads {
			b.PointLoads[i].Position = m.Span.Length - b.PointLoads[i].Position
		}
		return b
	})
}

func upsideDown(m Member) Member {
	if s, ok := m.Shape.(sections.Section); ok {
		m.Shape = s.Flipped()
	}
	m.Span.Restraints = slices.Clone(m.Span.Restraints)
	for i := range m.Span.Restraints {
		m.Span.Restraints[i].Height *= -1
	}
	return changed(m, func(b ltb.Beam) ltb.Beam {
		b = ltb.Beam{Axial: 2 * b.Axial}.Plus(-1, b)
		for i := range b.LineLoads {
			b.LineLoads[i].Height *= -1
		}
		return b
	})
}

func TestPropertiesOfRandomMembers(t *testing.T) {
	shapes, err := sections.Shapes("IPE", "HEA", "UC")
	require.NoError(t, err)
	for range 15 {
		shapes = append(shapes, unequal, girder, sections.Hollow{H: 0.3, B: 0.1, T: 0.008, HotFinished: true}, sections.Hollow{H: 0.2, T: 0.008, Circular: true})
	}
	random, count := rand.New(rand.NewPCG(14, 1)), 50
	if testing.Short() {
		count = 8
	}
	for i := range count {
		m := randomMember(t, random, shapes)
		r := run(t, m)
		for _, item := range r.Checks {
			assert.True(t, item.Utilisation >= 0 && item.Clause != "" && item.Formula != "" && len(item.Inputs) > 0, "%d: %+v", i, item)
		}
		// The tolerance is that of the meshes.
		assert.InEpsilon(t, r.Utilisation, run(t, mirrored(m)).Utilisation, 2e-3, "%d: mirrored", i)
		assert.InEpsilon(t, r.Utilisation, run(t, upsideDown(m)).Utilisation, 2e-3, "%d: upside down", i)

		heavier := run(t, changed(m, func(b ltb.Beam) ltb.Beam { return ltb.Beam{}.Plus(1.05, b) }))
		assert.GreaterOrEqual(t, heavier.Utilisation, min(r.Utilisation, 1), "%d: heavier", i)
		assert.False(t, heavier.Passes() && !r.Passes(), "%d: heavier", i)

		m.Actions = append(m.Actions, action(loads.WindKind, line(-kN, 0)))
		assert.GreaterOrEqual(t, run(t, m).Utilisation, r.Utilisation, "%d: a variable action never helps", i)
	}
}
