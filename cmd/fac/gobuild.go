package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fac-lang/fac/backends/golang"
	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/ir"
)

// A goBuild generates Go that fits among the files already in its folder.
type goBuild struct {
	ctx      context.Context
	options  compiler.Options
	pkg      string   // as asked for
	replaced []string // the files that this command may write
	earlier  []output // what it has for them so far
}

// goPaths returns every file that Go output at path may come to.
func goPaths(path string) []string { return append([]string{path}, golang.ExtraFiles(path)...) }

// generate returns the Go files of a program, with the main one at path.
func (g goBuild) generate(p *ir.Program, path string) ([]output, error) {
	dir, name := filepath.Dir(path), filepath.Base(path)
	others := g.neighbours(dir)
	o := golang.Options{Package: cmp.Or(g.pkg, packageOf(path, others)), File: name}
	others = slices.DeleteFunc(others, func(f goFile) bool { return f.pkg != o.Package || path == standardStream })
	generated, err := generateAmong(p, o, others)
	if err != nil && g.forgetStaleNames(others) {
		generated, err = generateAmong(p, o, others)
	}
	switch {
	case err != nil:
		return nil, err
	case path == standardStream && len(generated) > 1:
		return nil, ir.Pos{File: p.Source}.Errorf("with asm makes several files, which cannot go to standard output")
	case name[0] == '.' || name[0] == '_':
		printDiagnostic(ir.Pos{File: path}.Errorf("the go command ignores a file whose name begins with %c; choose another with -o", name[0]).WithSeverity(ir.Warning))
	}
	var outputs []output
	for _, f := range generated {
		path := filepath.Join(dir, f.Name)
		if handWritten(path) {
			return nil, fmt.Errorf("the output would replace %s, which is not generated code; remove it, or name another with -o", path)
		}
		outputs = append(outputs, output{path: path, data: f.Data, source: p.Source})
	}
	for _, extra := range golang.ExtraFiles(filepath.Join(dir, name)) {
		if !slices.ContainsFunc(outputs, func(o output) bool { return o.path == extra }) && begins(extra, golang.Header) {
			outputs = append(outputs, output{path: extra, remove: true})
		}
	}
	return outputs, nil
}

// neighbours returns the other Go files that dir will have.
func (g goBuild) neighbours(dir string) []goFile {
	files := goFiles(dir, g.replaced)
	for _, o := range g.earlier {
		if strings.HasSuffix(o.path, ".go") && !o.remove && samePath(filepath.Dir(o.path), dir) {
			f := newGoFile(o.path, o.data)
			for name := range f.names {
				f.names[name] = ir.Pos{File: o.source} // the output is not there to look at
			}
			f.source = "" // it is fresh
			files = append(files, f)
		}
	}
	return files
}

func generateAmong(p *ir.Program, o golang.Options, others []goFile) ([]golang.File, error) {
	o.Taken = map[string]ir.Pos{}
	for _, f := range others {
		maps.Copy(o.Taken, f.names)
	}
	return golang.Generate(p, o)
}

// forgetStaleNames drops the names that generated files will lose when they are
// next built, and reports whether there were any. Without that, go generate
// could never get past a declaration that has moved to an earlier source.
func (g goBuild) forgetStaleNames(files []goFile) (found bool) {
	o := g.options
	o.SkipAsserts, o.Warn = true, nil
	for _, f := range files {
		if f.source == "" {
			continue
		}
		generated, err := generateAlone(g.ctx, source{path: f.source}, o)
		if err != nil {
			continue
		}
		fresh := map[string]ir.Pos{}
		for _, file := range generated {
			maps.Copy(fresh, newGoFile(file.Name, file.Data).names)
		}
		for name := range f.names {
			if _, stays := fresh[name]; !stays {
				delete(f.names, name)
				found = true
			}
		}
	}
	return found
}

// generateAlone returns the Go of a source, for a package of its own.
func generateAlone(ctx context.Context, src source, o compiler.Options) ([]golang.File, error) {
	p, err := src.load(ctx, o)
	if err != nil {
		return nil, err
	}
	if err := compiler.Lower(ctx, p, o); err != nil {
		return nil, err
	}
	return golang.Generate(p, golang.Options{Package: "alone", File: "alone.go"})
}
