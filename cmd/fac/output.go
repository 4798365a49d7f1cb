package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/fac-lang/fac/ir"
)

// An output is a file as a command wants it.
type output struct {
	path   string
	data   []byte
	source string // of Go
	remove bool   // it was generated, and is no longer
}

// spareInputs refuses to write to a file that a program was read from.
func spareInputs(p *ir.Program, path string) error {
	if sameFile(p.Source, path) || slices.ContainsFunc(p.Inputs, func(input string) bool { return sameFile(input, path) }) {
		return fmt.Errorf("the output would replace the source %s; name another with -o, or print it with -o -", path)
	}
	return nil
}

func checkFresh(outputs []output) (err error) {
	for _, o := range outputs {
		if o.remove || !holds(o.path, o.data) {
			status.print(o.path + " is stale; run fac build again")
			err = errNo
		}
	}
	return err
}

func install(outputs []output) error {
	for _, o := range outputs {
		if o.remove {
			continue
		}
		if err := staging.update(o.path, o.data); err != nil {
			return err
		}
	}
	if err := staging.commit(); err != nil {
		return err
	}
	for _, o := range outputs {
		if !o.remove {
			continue
		}
		if err := os.Remove(o.path); err != nil {
			return cannot("remove", o.path, err)
		}
	}
	return nil
}
