package main

import (
	"cmp"
	"go/build"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fac-lang/fac/backends/golang"
	"github.com/fac-lang/fac/ir"
)

type goFile struct {
	path, pkg string
	names     map[string]ir.Pos
	source    string // the file that fac generated it from, if that is beside it
}

var (
	generatedMark = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.\r?$`)
	ownMark       = regexp.MustCompile(`\A` + golang.Header + ` from ([^"/\n]+)\. DO NOT EDIT`)
)

func newGoFile(path string, data []byte) goFile {
	f := goFile{path: path}
	f.pkg, f.names = golang.Declared(path, data)
	if m := ownMark.FindSubmatch(data); m != nil {
		f.source = filepath.Join(filepath.Dir(path), string(m[1]))
	}
	return f
}

// goFiles reads the Go files that the go command would take from dir, but for some.
func goFiles(dir string, except []string) []goFile {
	var files []goFile
	entries, _ := os.ReadDir(dir) // the folder may be yet to make
	for _, e := range entries {
		path := filepath.Join(dir, e.Name())
		if filepath.Ext(path) != ".go" || slices.ContainsFunc(except, func(other string) bool { return samePath(path, other) }) {
			continue
		}
		if match, _ := build.Default.MatchFile(dir, e.Name()); match {
			data, _ := os.ReadFile(path) // the go command will report it
			if f := newGoFile(path, data); f.pkg != "" {
				files = append(files, f)
			}
		}
	}
	return files
}

// handWritten reports whether path is Go that declares something, and that no tool claims.
func handWritten(path string) bool {
	if filepath.Ext(path) != ".go" || begins(path, golang.Header) {
		return false
	}
	data, _ := os.ReadFile(path)
	return len(newGoFile(path, data).names) > 0 && !generatedMark.Match(data)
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
