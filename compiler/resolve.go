package compiler

import (
	"go/token"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fac-lang/fac/compiler/internal/dfa"
	"github.com/fac-lang/fac/compiler/internal/expr"
	"github.com/fac-lang/fac/compiler/internal/work"
	"github.com/fac-lang/fac/grammar"
	"github.com/fac-lang/fac/ir"
)

// A resolver gives meaning to the names in a .fa source and its imports. Each
// of its steps reports its own errors, and returns nil for what they spoiled,
// so that one mistake gives one message.
type resolver struct {
	*compilation
	units    map[string]*unit // by absolute path; nil for one that could not be read
	opening  []string         // the imports under way
	chain    []*entry         // the names being resolved
	depth    int              // of the expression being resolved, through names
	lowerers map[lowererKey]*expr.Lowerer
	lists    map[listKey]*expr.Node // nil for one with errors
	guesses  int                    // suggestions made, each of which reads every name
}

type lowererKey struct {
	job      *work.Job
	encoding ir.Encoding
}

type listKey struct {
	file     string
	encoding ir.Encoding
}

// A unit is one .fa file.
type unit struct {
	*resolver
	file     *grammar.File
	encoding ir.Encoding
	imports  map[string]*unit // nil for one that could not be read
	entries  map[string]*entry
}

// An entry is a declaration, with what has been worked out about it so far.
type entry struct {
	*grammar.Decl
	unit *unit

	meanings map[bool]*meaning // by whether it stands within fold(…)
	written  *ir.Automaton     // of an automaton block
	built    *ir.Decl
	tried    bool // built has its last value
}

func (c *compilation) loadFa(name string, src []byte) []*ir.Decl {
	r := &resolver{compilation: c, units: map[string]*unit{}, lowerers: map[lowererKey]*expr.Lowerer{}, lists: map[listKey]*expr.Node{}}
	u := r.open(name, src)
	if u == nil {
		return nil
	}
	if c.Only != "" && u.entries[c.Only] == nil {
		c.report(ir.Pos{File: name}.Errorf("nothing here is named %s%s", c.Only, suggest(c.Only, u.names(), "")))
	}
	var decls []*ir.Decl
	for _, d := range u.file.Decls {
		switch e := u.entries[d.Name.Text]; {
		case e.Decl != d:
		case c.Only == d.Name.Text, c.Only == "" && d.Keyword.Text != "let":
			if built := e.build(); built != nil {
				decls = append(decls, built)
			}
		case c.Only == "":
			e.meaning(d.Name, u, false)
		}
	}
	u.checkAsserts()
	return decls
}

// open parses a file and all that it imports.
func (r *resolver) open(name string, src []byte) *unit {
	file, errors := grammar.Parse(name, src, r.MaxNesting)
	r.report(errors...)
	if file == nil {
		return nil
	}
	u := &unit{resolver: r, file: file, imports: map[string]*unit{}, entries: map[string]*entry{}}
	switch e := file.Encoding; e.Text {
	case "", ir.UTF8.String():
	case ir.Bytes.String():
		u.encoding = ir.Bytes
	default:
		u.report(u.at(e).Errorf("unknown encoding %s; write bytes or utf8", e.Text))
	}
	r.opening = append(r.opening, identity(name))
	for _, im := range file.Imports {
		u.addImport(im)
	}
	r.opening = r.opening[:len(r.opening)-1]
	for _, d := range file.Decls {
		if first := u.entries[d.Name.Text]; first != nil {
			u.report(u.at(d.Name).Errorf("%s is already declared on line %d", d.Name.Text, u.at(first.Name).Line))
			continue
		}
		if grammar.Reserved(d.Name.Text) {
			u.report(u.at(d.Name).Errorf("%s is reserved within expressions; choose another name", d.Name.Text))
		}
		u.entries[d.Name.Text] = &entry{Decl: d, unit: u, meanings: map[bool]*meaning{}}
	}
	return u
}

// identity is the same for all the names of one file.
func identity(name string) string {
	if abs, err := filepath.Abs(name); err == nil && !isStandard(name) {
		return abs
	}
	return name
}

func (u *unit) at(t grammar.Token) ir.Pos { return u.file.Pos(t.Offset) }

func (u *unit) names() []string { return slices.Collect(maps.Keys(u.entries)) }

// beside returns the file that a path in the source names.
func (u *unit) beside(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(u.file.Name), filepath.FromSlash(path))
}

func (u *unit) addImport(im grammar.Import) {
	pos := u.at(im.Path)
	name, ok := u.unquote(im.Path)
	if !ok {
		return
	}
	prefix := im.Name.Text
	if prefix == "" {
		prefix = strings.TrimSuffix(path.Base(name), path.Ext(name))
	}
	if _, again := u.imports[prefix]; again {
		u.report(pos.Errorf("something is already imported as %s; drop one, or give this another name, as in import other %s", prefix, im.Path.Text))
		return
	}
	if !token.IsIdentifier(prefix) && !token.IsKeyword(prefix) {
		u.report(pos.Errorf("this import cannot go by the name %q; give it one, as in import other %s", prefix, im.Path.Text))
		return
	}
	u.imports[prefix] = nil
	if !isStandard(name) {
		if name = u.beside(name); filepath.Ext(name) == "" {
			name += ".fa"
		}
	}
	id := identity(name)
	imported, done := u.units[id]
	switch {
	case done:
	case slices.Contains(u.opening, id):
		u.report(pos.Errorf("imports form a cycle: %s leads back to this file", im.Path.Text))
	case len(u.opening) > u.MaxImportDepth:
		u.report(pos.Errorf("imports go more than %d deep; --max-import-depth raises the limit", u.MaxImportDepth))
	case !isStandard(name) && !strings.EqualFold(filepath.Ext(name), ".fa"):
		u.report(pos.Errorf("only a .fa file can be imported; fac build --emit fa makes one from another format"))
	default:
		if src, err := u.Read(name); err != nil {
			u.report(pos.Errorf("%v", err))
		} else if imported = u.open(name, src); imported != nil && !isStandard(name) {
			u.inputs = append(u.inputs, name)
			imported.checkAsserts()
		}
		u.units[id] = imported
	}
	u.imports[prefix] = imported
}

// lookup finds the declaration that a plain or qualified name refers to.
func (u *unit) lookup(name grammar.Token) *entry {
	prefix, local, qualified := strings.Cut(name.Text, ".")
	imported, known := u.imports[prefix]
	switch {
	case !qualified && u.entries[prefix] != nil:
		return u.entries[prefix]
	case !qualified:
		u.report(u.at(name).Errorf("unknown name %s%s", prefix, u.guess(prefix)))
	case !known && u.entries[prefix] != nil:
		u.report(u.at(name).Errorf("%s is not an import; for any character between two names, write %[1]s . %s", prefix, local))
	case !known:
		u.report(u.at(name).Errorf("nothing is imported as %s%s", prefix, suggest(prefix, slices.Collect(maps.Keys(u.imports)), "")))
	case imported == nil:
	case imported.entries[local] != nil:
		return imported.entries[local]
	default:
		u.report(u.at(name).Errorf("%s has no %s%s", prefix, local, imported.guess(local)))
	}
	return nil
}

// guess suggests what an unknown name may have meant.
func (u *unit) guess(name string) string {
	const maxGuesses = 50 // keeps a file of nothing but unknown names from taking quadratic time
	if u.guesses++; u.guesses > maxGuesses {
		return ""
	}
	for _, prefix := range slices.Sorted(maps.Keys(u.imports)) {
		if imported := u.imports[prefix]; imported != nil && imported.entries[name] != nil {
			return "; did you mean " + prefix + "." + name + "?"
		}
	}
	return suggest(name, append(u.names(), "any", "fold", "reverse", "until", "words", "odd"), "")
}

// enter begins to resolve e, which the name in a unit refers to, unless it is
// being resolved already. A caller that is let in must call leave.
func (r *resolver) enter(e *entry, name grammar.Token, in *unit) bool {
	i := slices.Index(r.chain, e)
	if i < 0 {
		r.chain = append(r.chain, e)
		return true
	}
	const shown = 8
	var cycle strings.Builder
	for _, link := range r.chain[i:min(i+shown, len(r.chain))] {
		cycle.WriteString(link.Name.Text + " -> ")
	}
	if len(r.chain)-i > shown {
		cycle.WriteString("… -> ")
	}
	r.report(in.at(name).Errorf("%s is defined in terms of itself: %s%[1]s", e.Name.Text, cycle.String()))
	return false
}

func (r *resolver) leave() { r.chain = r.chain[:len(r.chain)-1] }

// lower returns an automaton for a node of this unit, within a job's limits.
func (u *unit) lower(j *work.Job, n *expr.Node, pos ir.Pos, subject string) *ir.Automaton {
	if n == nil || u.stopped() {
		return nil
	}
	key := lowererKey{j, u.encoding}
	if u.lowerers[key] == nil {
		u.lowerers[key] = expr.NewLowerer(j, u.encoding)
	}
	a, err := u.lowerers[key].Lower(n)
	if !u.check(err, pos, subject) {
		return nil
	}
	return a
}

// minimalDFA is like lower, but gives the canonical DFA.
func (u *unit) minimalDFA(j *work.Job, n *expr.Node, pos ir.Pos, subject string) *ir.Automaton {
	a := u.lower(j, n, pos, subject)
	if a == nil {
		return nil
	}
	a, err := dfa.Minimize(j, a)
	if !u.check(err, pos, subject) {
		return nil
	}
	return a
}
