package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// spanFlags give a member's length, supports and restraints.
type spanFlags struct{ beam.SpanInput }

func (f *spanFlags) register(cmd *cobra.Command) {
	textVar(cmd, &f.Length, unit.Length.Parse, "length", "the span, a `LENGTH` such as 3.02m or 10ft")
	textVar(cmd, &f.Supports, ltb.ParseSupports, "supports", "`KIND` of span: simple, cantilever, fixed, propped (default simple)")
	textVar(cmd, &f.Left, ltb.ParseEnd, "left", "the left `END` alone")
	textVar(cmd, &f.Right, ltb.ParseEnd, "right", "the right `END` alone")
	cmd.Flags().StringArrayVar(&f.Restraints, "restraint", nil, "a `BRACE` against buckling; repeat it for more")
}

func (f *spanFlags) span(cmd *cobra.Command) (beam.Span, error) {
	span, err := f.Span()
	if err != nil {
		err = usagef("--%w", err) // The message starts with the key, which is the flag's name.
	}
	return span, cmp.Or(requireFlags(cmd, "length"), err)
}

// loadFlags are one action: --NAME and --NAME-height. Its loads are read once the span is known.
type loadFlags struct {
	name   string
	parts  []string
	height *beam.Height
}

func (f *loadFlags) register(cmd *cobra.Command, name string) {
	f.name = name
	cmd.Flags().StringArrayVar(&f.parts, name, nil, "characteristic "+name+" `LOAD`; repeat it to add loads")
	parsedVar(cmd, &f.height, words.Optional(beam.ParseHeight), name+"-height", "`HEIGHT` of the "+name+" loads alone")
}

// load takes the usual height, unless the action has its own.
func (f *loadFlags) load(span beam.Span, usual beam.Height) (beam.Load, error) {
	load, err := span.ParseLoad(*cmp.Or(f.height, &usual), f.parts...)
	return load, flagError(f.name, err)
}

// spanHelp explains the words of spanFlags and loadFlags.
const spanHelp = `  LOAD    12kNm (uniform moment), 12kNm@left (end moment), 5kN/m, 5kN/m@1m..3m, 20kN@1.5m, or
          20kN (at midspan, or a cantilever's tip). Downward and sagging are positive.
          A position is a length from the left end, a share such as 25% or 1/3, or left, mid or right.
  HEIGHT  top, bottom, centroid, shear-centre, 150mm (above the shear centre) or top+50mm.
  BRACE   2m (holds lateral movement and twist), 2m:top (lateral, at that height), 2m:twist,
          or with springs, 2m:lateral=500kN/m:top:twist=20kNm/rad.
  END     fork, fixed (in the plane of bending), built-in (wholly) or free. Add :warping,
          :lateral or :lateral=500kNm/rad to fix it against warping or lateral bending.`
