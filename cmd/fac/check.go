package main

import (
	"context"
	"errors"

	"github.com/fac-lang/fac/backends/golang"
	"github.com/fac-lang/fac/compiler"
)

type checkCmd struct {
	Sources     []source `arg:"" name:"src" help:"The sources."`
	sourceFlags `embed:""`
}

func (*checkCmd) Help() string {
	return `It finds all that a build would, and writes nothing. A failed assert exits with 1.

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

func check(ctx context.Context, src source, o compiler.Options) error {
	p, err := src.load(ctx, o)
	if err != nil {
		return err
	}
	if err := compiler.Lower(ctx, p, o); err != nil {
		return err
	}
	if src.has(".att") || src.has(".jff") {
		return nil // one name cannot clash
	}
	_, err = golang.Generate(p, golang.Options{Package: "check", File: "check.go"})
	return err
}
