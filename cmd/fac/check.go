package main

import (
	"context"
	"errors"

	"github.com/fac-lang/fac/compiler"
)

type checkCmd struct {
	Sources     []source `arg:"" name:"src" help:"The sources."`
	sourceFlags `embed:""`
}

func (*checkCmd) Help() string {
	return `It writes nothing. A failed assert exits with 1.

Example:

  fac check calc.fa std/json`
}

func (c *checkCmd) Run(ctx context.Context) error {
	var errs []error
	for _, src := range c.Sources {
		errs = append(errs, check(ctx, src, c.options()))
	}
	return errors.Join(errs...)
}

func check(ctx context.Context, src source, o compiler.Options) (err error) {
	if src.has(".att") || src.has(".jff") { // one automaton, which can always be written
		_, err = src.load(ctx, o)
	} else {
		_, err = generateAlone(ctx, src, o)
	}
	return err
}
