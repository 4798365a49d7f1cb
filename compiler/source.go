package compiler

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/fac-lang/fac/grammar/att"
	"github.com/fac-lang/fac/grammar/jflap"
	"github.com/fac-lang/fac/ir"
	"github.com/fac-lang/fac/stdlib"
)

// Read returns the bytes of a file, or of a standard source such as
// "std/json", unless there are more than the limit allows.
func (l Limits) Read(name string) ([]byte, error) {
	if isStandard(name) {
		src, ok := stdlib.Source(name)
		if !ok {
			return nil, fmt.Errorf("there is no %s%s", name, suggest(name, stdlib.Paths(), "; fac std lists the standard sources"))
		}
		return src, nil
	}
	return l.readFile(name)
}

func (l Limits) readFile(name string) ([]byte, error) {
	data, err := readAtMost(name, int64(l.orDefaults().MaxSource))
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", name, err)
	}
	return data, nil
}

// isStandard reports whether a name is that of a standard source, as std/json
// is and std/json.fa is not.
func isStandard(name string) bool {
	return strings.HasPrefix(name, stdlib.Prefix) && filepath.Ext(name) == ""
}

func readAtMost(name string, limit int64) ([]byte, error) {
	f, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() <= limit { // a pipe or a device claims no size
		buffer := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
		if n, err := buffer.ReadFrom(io.LimitReader(f, limit+1)); err != nil || n <= limit {
			return buffer.Bytes(), err
		}
	}
	return nil, fmt.Errorf("it has more than %d bytes; --max-source raises the limit", limit)
}

// load returns as much of a source's program as has no errors.
func (c *compilation) load(name string, src []byte) *ir.Program {
	p := &ir.Program{Source: name}
	if src == nil {
		var err error
		if src, err = c.Read(name); err != nil {
			c.report(ir.Diagnostic{Message: err.Error()})
			return p
		}
	}
	var a *ir.Automaton
	var diagnostics ir.Diagnostics
	switch strings.ToLower(filepath.Ext(name)) {
	case ".att":
		a, diagnostics = att.Read(name, src, c.ATT)
	case ".jff":
		a, diagnostics = jflap.Read(name, src)
	default:
		p.Decls = c.loadFa(name, src)
		p.Inputs = c.inputs
		return p
	}
	c.report(diagnostics...)
	d := &ir.Decl{Name: nameOfFile(name), Pos: ir.Pos{File: name}, Matcher: &ir.Matcher{Machine: ir.Machine{Chars: a}}}
	if c.Only != "" && c.Only != d.Name {
		c.report(d.Pos.Errorf("nothing here is named %s; the file's one automaton is %s", c.Only, d.Name))
	} else if a != nil && c.check(c.job.Fits(a.States(), len(a.Edges)), d.Pos, "the automaton") {
		p.Decls = []*ir.Decl{d}
	}
	return p
}

// nameOfFile names the automaton of a file that has no names in it: that of
// even-zeros.jff is EvenZeros.
func nameOfFile(file string) string {
	var name []rune
	base := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	for part := range strings.FieldsFuncSeq(base, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		first := len(name)
		name = append(name, []rune(part)...)
		name[first] = unicode.ToUpper(name[first])
	}
	if len(name) == 0 || !unicode.IsLetter(name[0]) {
		return "Automaton" + string(name)
	}
	return string(name)
}
