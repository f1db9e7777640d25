package vec

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEveryOpcodeMatchesItsDefinition(t *testing.T) {
	const k, l = 0.3, -2
	definitions := map[Opcode]func(a, p, q float64) float64{
		Load:       func(_, p, _ float64) float64 { return p },
		Store:      func(a, _, _ float64) float64 { return a },
		ScaleShift: func(a, _, _ float64) float64 { return k*a + l },
		AddTimes:   func(a, p, _ float64) float64 { return a + k*p },
		ScaleAdd:   func(a, p, _ float64) float64 { return k*a + p },
		Mul:        func(a, p, _ float64) float64 { return a * p },
		Square:     func(a, _, _ float64) float64 { return a * a },
		MulAdd:     func(a, p, q float64) float64 { return q + a*p },
		MulSub:     func(a, p, q float64) float64 { return q - a*p },
		AddProduct: func(a, p, q float64) float64 { return a + p*q },
		SubProduct: func(a, p, q float64) float64 { return a - p*q },
		Div:        func(a, p, _ float64) float64 { return a / p },
		DivInto:    func(a, p, _ float64) float64 { return p / a },
		Sqrt:       func(a, _, _ float64) float64 { return math.Sqrt(a) },
		Abs:        func(a, _, _ float64) float64 { return math.Abs(a) },
		Min:        func(a, p, _ float64) float64 { return min(a, p) },
	}
	require.Len(t, definitions, int(stop))
	for op, definition := range definitions {
		t.Run(fmt.Sprint("opcode ", op), func(t *testing.T) {
			a, p, q := awkwardColumn(1, Strip), awkwardColumn(2, Strip), awkwardColumn(3, Strip)
			want := make([]float64, Strip)
			for i := range want {
				want[i] = definition(a[i], p[i], q[i])
			}
			routine := NewRoutine([]Instruction{{Op: Load}, {Op: op, P: 1, Q: 2, K: k, L: l}, {Op: Store, P: 3}})
			compute := func() []float64 {
				out, writable := new([Strip]float64), [Strip]float64(p)
				routine.Run([]*[Strip]float64{(*[Strip]float64)(a), &writable, (*[Strip]float64)(q), out})
				return out[:]
			}
			eachPath(t, func(t *testing.T) { requireClose(t, want, compute(), 1e-15) })
			requireTwins(t, 1e-15, compute)
		})
	}
}

// The pure Go path joins neighbours and skips loads and stores, none of which may change a bit:
// formulas with a kink rely on each operation rounding by itself, where multiply-adds are fused too.
func TestRoutineGivesTheBitsOfItsInstructionsOneByOne(t *testing.T) {
	const width = 4
	fresh := func(seed uint64) (columns []*[Strip]float64) {
		for j := range uint64(width) {
			columns = append(columns, (*[Strip]float64)(awkwardColumn(width*seed+j, Strip)))
		}
		return columns
	}
	eachPath(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 1))
		for pair := range uint64(stop * stop) {
			instructions := []Instruction{{Op: Load}}
			for _, op := range []Opcode{Opcode(pair) / stop, Opcode(pair) % stop, Store, Opcode(rng.IntN(int(stop))), Store} {
				instructions = append(instructions, Instruction{op, rng.IntN(width), rng.IntN(width), rng.NormFloat64(), rng.NormFloat64()})
			}
			got, want := fresh(pair), append(fresh(pair), new([Strip]float64))
			NewRoutine(instructions).Run(got)
			for _, in := range instructions {
				NewRoutine([]Instruction{{Op: Load, P: width}, in, {Op: Store, P: width}}).Run(want)
			}
			for j := range got {
				requireClose(t, want[j][:], got[j][:], 0)
			}
		}
	})
}
