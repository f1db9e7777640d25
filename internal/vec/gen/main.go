// Command gen writes the assembly of package vec. Each kernel is described once and emitted
// for AVX-512 and for AVX2 with the same operations, so the two give the same bits.
//
// It is a module of its own so that users of the library do not depend on avo.
package main

import (
	"flag"
	"log"
	"os"
	"regexp"

	"github.com/mmcloughlin/avo/build"
)

// sets holds the kernels of each generated file.
var sets = map[string][]func(isa){
	"columns": {affine, cubic, addScaled, countNegative, clearOfZero, compare, choose, exponential, logarithm, sine, cosine, tangent, lookUp},
	"element": {combine, eliminate, forward, backward, excess, addRows},
	"machine": {machine},
	"random":  {signedUnits, boxMuller},
	"tape":    {tape},
}

func main() {
	set := flag.String("set", "", "the kernels to write, into SET_amd64.s and SET_amd64.go one folder up")
	flag.Parse()
	kernels, ok := sets[*set]
	if !ok {
		log.Fatalf("no set of kernels is named %q", *set)
	}
	stem := "../" + *set + "_amd64"
	for name, value := range map[string]string{"out": stem + ".s", "stubs": stem + ".go", "pkg": "vec"} {
		if err := flag.Set(name, value); err != nil {
			log.Fatal(err)
		}
	}
	build.ConstraintExpr("amd64,!purego,!noasm")
	for _, kernel := range kernels {
		if *set != "element" { // Its rows are too short to gain from AVX-512.
			kernel(avx512)
		}
		kernel(avx2)
	}
	build.Generate()
	refuseHighRegisters(stem + ".s")
}

// refuseHighRegisters catches an AVX2 kernel that ran out of registers. avo would use Y16 and
// above, which work here and fault on a processor without AVX-512.
func refuseHighRegisters(path string) {
	text, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	if register := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b`).Find(text); register != nil {
		log.Fatalf("%s uses %s, which AVX2 lacks", path, register)
	}
}
