package main

import (
	"cmp"
	"fmt"
	"go/build"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fac-lang/fac/backends/golang"
	"github.com/fac-lang/fac/ir"
)

// An output is a file as a build wants it.
type output struct {
	path   string
	data   []byte
	remove bool // it was generated, and is no longer
}

// goPaths returns every file that Go output at path may come to.
func goPaths(path string) []string { return append([]string{path}, golang.ExtraFiles(path)...) }

// generateGo returns the Go files of a program, with the main one at path. Its
// names must not clash with those of the package there, in which the earlier
// outputs of this build stand in for all the files that the build replaces.
func generateGo(p *ir.Program, path, pkg string, replaced []string, earlier []output) ([]output, error) {
	dir := filepath.Dir(path)
	files := goFiles(dir, replaced, earlier)
	o := golang.Options{Package: cmp.Or(pkg, packageOf(path, files)), File: filepath.Base(path), Taken: map[string]ir.Pos{}}
	for _, f := range files {
		if f.pkg == o.Package && path != standardStream {
			maps.Copy(o.Taken, f.names)
		}
	}
	generated, err := golang.Generate(p, o)
	if err != nil {
		return nil, err
	}
	if path == standardStream && len(generated) > 1 {
		return nil, ir.Pos{File: p.Source}.Errorf("with asm makes several files, which cannot go to standard output")
	}
	if strings.IndexAny(o.File, "._") == 0 {
		printDiagnostic(ir.Pos{File: path}.Errorf("the go command ignores a file whose name begins with %c; choose another with -o", o.File[0]).WithSeverity(ir.Warning))
	}
	var outputs []output
	for _, f := range generated {
		path := filepath.Join(dir, f.Name)
		if handWritten(path) {
			return nil, fmt.Errorf("the output would replace %s, which is not generated code; remove it, or name another with -o", path)
		}
		outputs = append(outputs, output{path: path, data: f.Data})
	}
	for _, extra := range golang.ExtraFiles(filepath.Join(dir, o.File)) {
		if !slices.ContainsFunc(outputs, func(o output) bool { return o.path == extra }) && begins(extra, golang.Header) {
			outputs = append(outputs, output{path: extra, remove: true})
		}
	}
	return outputs, nil
}

var generatedMark = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.\r?$`)

// handWritten reports whether path is Go that declares something, and that no tool claims.
func handWritten(path string) bool {
	if filepath.Ext(path) != ".go" || begins(path, golang.Header) {
		return false
	}
	data, _ := os.ReadFile(path)
	_, names := golang.Declared(path, data)
	return len(names) > 0 && !generatedMark.Match(data)
}

type goFile struct {
	path, pkg string
	names     map[string]ir.Pos
}

// goFiles reads the Go files that a build in dir would take in.
func goFiles(dir string, replaced []string, earlier []output) []goFile {
	var files []goFile
	add := func(path string, data []byte) {
		if pkg, names := golang.Declared(path, data); pkg != "" {
			files = append(files, goFile{path, pkg, names})
		}
	}
	entries, _ := os.ReadDir(dir) // the folder may be yet to make
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if filepath.Ext(path) != ".go" || slices.ContainsFunc(replaced, func(other string) bool { return samePath(path, other) }) {
			continue
		}
		if match, _ := build.Default.MatchFile(dir, e.Name()); match {
			data, _ := os.ReadFile(path) // the go command will report it
			add(path, data)
		}
	}
	for _, o := range earlier {
		if filepath.Ext(o.path) == ".go" && samePath(filepath.Dir(o.path), dir) {
			add(o.path, o.data)
		}
	}
	return files
}

func samePath(a, b string) bool {
	x, _ := filepath.Abs(a)
	y, _ := filepath.Abs(b)
	return x == y || sameFile(a, b)
}

// packageOf chooses the package of a Go file that will stand among others.
func packageOf(path string, others []goFile) string {
	dir := filepath.Dir(path)
	pkg := os.Getenv("GOPACKAGE")
	if os.Getenv("GOFILE") != "" && !samePath(dir, ".") {
		pkg = "" // go generate speaks only of its own folder
	}
	if pkg == "" && len(others) > 0 {
		i := slices.IndexFunc(others, func(f goFile) bool { return !strings.HasSuffix(f.path, "_test.go") })
		pkg = others[max(i, 0)].pkg
	}
	if pkg != "" && !strings.HasSuffix(path, "_test.go") {
		return cmp.Or(strings.TrimSuffix(pkg, "_test"), pkg)
	}
	return cmp.Or(pkg, packageOfFolder(dir))
}

func packageOfFolder(dir string) string {
	dir, _ = filepath.Abs(dir)
	name := strings.Map(func(c rune) rune {
		if c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) {
			return -1
		}
		return c
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "_" {
		return "pkg" + name
	}
	return name
}
