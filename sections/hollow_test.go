package sections

import (
	"fmt"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/reference"
)

func TestHollowSectionsMatchThePublishedTable(t *testing.T) {
	for _, row := range reference.Rows(t, reference.Shared(t, "data/sections-hollow.csv")) {
		name := fmt.Sprintf("%s %sx%sx%s %s", row["shape"], row["h_mm"], row["b_mm"], row["t_mm"], row["process"])
		shape, err := LookupShape(name)
		require.NoError(t, err)
		assert.Contains(t, hollows(), shape)
		p, err := shape.Properties()
		require.NoError(t, err)
		for column, ours := range map[string]float64{
			"A_cm2": p.A * 1e4, "Iy_cm4": p.Iy * 1e8, "Iz_cm4": p.Iz * 1e8, "It_cm4": p.It * 1e8,
			"Wely_cm3": p.WelY * 1e6, "Welz_cm3": p.WelZ * 1e6, "Wply_cm3": p.WplY * 1e6, "Wplz_cm3": p.WplZ * 1e6,
		} {
			published, err := strconv.ParseFloat(row[column], 64)
			require.NoError(t, err)
			assert.InEpsilon(t, published, ours, 0.01, "%s of %s", column, name)
		}
	}
}

func TestCircularSectionHasItsClosedForms(t *testing.T) {
	const outer, inner = 0.2, 0.18
	p, err := Hollow{H: outer, T: 0.01, Circular: true}.Properties()
	require.NoError(t, err)
	assert.InEpsilon(t, math.Pi*(outer*outer-inner*inner)/4, p.A, 1e-12)
	assert.InEpsilon(t, math.Pi*(math.Pow(outer, 4)-math.Pow(inner, 4))/64, p.Iz, 1e-12)
	assert.InEpsilon(t, (cube(outer)-cube(inner))/6, p.WplY, 1e-12)
}

func TestEveryShapeIsFoundByItsOwnName(t *testing.T) {
	all, err := Shapes()
	require.NoError(t, err)
	for _, shape := range all {
		require.NoError(t, ValidateShape(shape))
		again, err := LookupShape(shape.String())
		require.NoError(t, err)
		require.Equal(t, shape, again)
	}
	cold, err := Shapes("cf-shs")
	require.NoError(t, err)
	assert.Equal(t, "SHS 25x25x2 cold-formed", cold[0].String())
}

func TestHollowNames(t *testing.T) {
	for name, want := range map[string]string{
		"CHS 244.5x10":              "CHS 244.5x10 hot-finished",
		"shs200x6,3":                "SHS 200x200x6.3 hot-finished",
		"200×100×8 RHS cold-formed": "RHS 200x100x8 cold-formed",
		"CFRHS 200x100x8":           "RHS 200x100x8 cold-formed",
		"SHS 200x6.3 (cold formed)": "SHS 200x200x6.3 cold-formed",
		"RHS 100x200x8":             "RHS 100x200x8 hot-finished",
		"SHS 100x3":                 "SHS 100x100x3 cold-formed",
		"HF SHS 200x7.1":            "SHS 200x200x7.1 hot-finished",
	} {
		shape, err := LookupShape(name)
		require.NoError(t, err)
		assert.Equal(t, want, shape.String())
	}
	for name, want := range map[string]string{
		"SHS 200x6.4": "nearest are SHS 200x200x6.3", "SHS 200x100x8": "write a hollow", "RHS 200x8": "write a hollow",
		"CHS": "write a hollow", "CFCHS 244.5x10 hot": "write a hollow", "IPE 201": "nearest are IPE 200",
	} {
		shape, err := LookupShape(name)
		assert.Nil(t, shape)
		assert.ErrorIs(t, err, diag.ErrUnknown)
		assert.ErrorContains(t, err, want)
	}
	_, err := LookupShape("SHS 200x63 hot")
	assert.ErrorContains(t, err, "too thick")
	_, err = Lookup("SHS 200x6.3")
	assert.ErrorContains(t, err, "an I-section is needed")
	assert.Error(t, ValidateShape((*Section)(nil)))
}

func TestMetricNamesOfWShapes(t *testing.T) {
	for metric, want := range map[string]string{
		"W360x134": "W14x90", "W150x13": "W6x8.5", "W150x13.5": "W6x9", "W150x14": "W6x9", "W310X38.7": "W12x26", "W310x39": "W12x26",
		"W460x74": "W18x50", "W1000x412": "W40x277", "W1000x415": "W40x278", "W920x344": "W36x231", "W920x345": "W36x232",
		"W610x153": "W24x103", "W610x155": "W24x104", "W360x1086": "W14x730", "W100x19.3": "W4x13",
	} {
		s, err := Lookup(metric)
		require.NoError(t, err)
		assert.Equal(t, want, s.Name, metric)
	}
	_, err := Lookup("W360x137")
	assert.ErrorContains(t, err, "W360x134, which is W14x90")
}
