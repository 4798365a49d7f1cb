package main

import (
	"errors"
	"strconv"

	"github.com/alecthomas/kong"

	"github.com/fac-lang/fac/compiler"
	"github.com/fac-lang/fac/grammar/att"
	"github.com/fac-lang/fac/ir"
)

// sourceFlags are those of every command that reads a SRC.
type sourceFlags struct {
	Labels        att.Labels `group:"att" enum:",numeric,text" default:"" placeholder:"HOW" help:"How labels are spelled: numeric (OpenFst) or text (foma)."`
	Project       att.Side   `group:"att" enum:",input,output" default:"" placeholder:"SIDE" help:"Keep the input or the output side of a transducer."`
	IgnoreWeights bool       `group:"att" help:"Keep all that has a finite weight."`

	textLimits     `embed:""`
	MaxStates      limit `group:"limits" placeholder:"N" help:"States in any automaton (${states})."`
	MaxLexerStates limit `group:"limits" placeholder:"N" help:"States in a lexer's DFA (${lexerStates})."`
	MaxRepeat      limit `group:"limits" placeholder:"N" help:"The count in r{n,m} (${repeat})."`
	MaxExpansion   limit `group:"limits" placeholder:"N" help:"Parts of an expression, written out (${expansion})."`
	MaxImportDepth limit `group:"limits" placeholder:"N" help:"Imports within imports (${importDepth})."`
}

// textLimits are the limits that parsing alone can meet.
type textLimits struct {
	MaxSource  limit `group:"limits" placeholder:"N" help:"Bytes in a file (${source})."`
	MaxNesting limit `group:"limits" placeholder:"N" help:"Parentheses and operators within each other (${nesting})."`
}

var flagGroups = []kong.Group{{Key: "att", Title: "AT&T text:"}, {Key: "limits", Title: "Limits:"}}

// A limit is a positive number, or 0 if its flag was not given.
type limit int

func (l *limit) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 10, 0)
	if *l = limit(n); err != nil || n < 1 {
		return errors.New("must be a whole number above 0")
	}
	return nil
}

func (f *sourceFlags) options() compiler.Options {
	return compiler.Options{
		Settings: compiler.Settings{MaxStates: int(f.MaxStates), Progress: status.reporter()},
		Limits: compiler.Limits{
			MaxSource: int(f.MaxSource), MaxNesting: int(f.MaxNesting), MaxRepeat: int(f.MaxRepeat),
			MaxExpansion: int(f.MaxExpansion), MaxImportDepth: int(f.MaxImportDepth), MaxLexerStates: int(f.MaxLexerStates),
		},
		ATT:  att.Options{Labels: f.Labels, Project: f.Project, IgnoreWeights: f.IgnoreWeights},
		Warn: printDiagnostic,
	}
}

// flagVars gives the help the values that the compiler defines.
func flagVars() kong.Vars {
	d := compiler.DefaultLimits()
	vars := kong.Vars{}
	for name, value := range map[string]int{
		"states": compiler.DefaultMaxStates, "lexerStates": d.MaxLexerStates, "repeat": d.MaxRepeat, "expansion": d.MaxExpansion,
		"importDepth": d.MaxImportDepth, "source": d.MaxSource, "nesting": d.MaxNesting, "budget": compiler.DefaultBudget,
	} {
		vars[name] = strconv.Itoa(value)
	}
	return vars
}

// A modeFlag is the name of a mode.
type modeFlag struct{ ir.Mode }

func (m *modeFlag) UnmarshalText(text []byte) (err error) {
	m.Mode, err = ir.ParseMode(string(text))
	return err
}
