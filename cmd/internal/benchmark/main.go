// Command benchmark times steelrel beside its peers and prints the tables of docs/performance.md.
// Run it from the root of the checkout, on an idle machine:
//
//	go run ./cmd/internal/benchmark
//	go run ./cmd/internal/benchmark -list
//	go run ./cmd/internal/benchmark -only '^form:|pure go' -rounds 3
//
// Every contender is a fresh process. Each round runs them all in turn, and a figure is the median
// over the rounds. A peer that is not installed is skipped. The rows are in the files rows_SUBJECT.go.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
)

func main() {
	log.SetFlags(0)
	s := &setup{makers: map[string]func(string) error{}}
	rounds := flag.Int("rounds", 7, "times to run each contender")
	only := flag.String("only", "", "a regular expression that selects rows as -list prints them, in any case")
	list := flag.Bool("list", false, "print the rows, and run nothing")
	flag.StringVar(&s.peers, "peers", "cmd/internal/benchmark/peers", "the folder with the peers' scripts")
	flag.StringVar(&s.python, "python", "/usr/bin/python3", "a Python that has NumPy, SciPy and OpenTURNS")
	point := flag.Int64("point", 0, "only time this many samples of the plain Go function, and print them as JSON")
	flag.Parse()

	var err error
	if *point > 0 {
		err = timePointFunction(*point)
	} else {
		err = compareAll(s, *only, *rounds, *list)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func compareAll(s *setup, only string, rounds int, list bool) (err error) {
	selected, err := regexp.Compile("(?i)" + only)
	if err != nil {
		return err
	}
	if rounds < 1 {
		return fmt.Errorf("-rounds is %d, but must be positive", rounds)
	}
	if s.folder, err = os.MkdirTemp("", "steelrel-benchmark"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.folder)) }()
	rows := s.rows(selected)
	if len(rows) == 0 {
		return fmt.Errorf("no row matches %q: -list prints them all", only)
	}
	if list {
		for _, r := range rows {
			fmt.Println(r)
		}
		return nil
	}
	contenders := contendersOf(rows)
	if err := s.prepare(contenders); err != nil {
		return err
	}
	for round := range rounds {
		log.Printf("round %d of %d", round+1, rounds)
		for _, c := range contenders {
			if err := c.run(); err != nil {
				return err
			}
		}
	}
	report(os.Stdout, rows)
	return nil
}
