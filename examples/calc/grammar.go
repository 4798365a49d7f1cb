package main

import (
	"math"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar has a type for each level of precedence, from the loosest.
type (
	sum struct {
		First product `parser:"@@"`
		Rest  []term  `parser:"@@*"`
	}
	term struct {
		Minus   bool    `parser:"('+' | @'-')"`
		Operand product `parser:"@@"`
	}
	product struct {
		First power    `parser:"@@"`
		Rest  []factor `parser:"@@*"`
	}
	factor struct {
		Divide  bool  `parser:"('*' | @'/')"`
		Operand power `parser:"@@"`
	}
	power struct {
		Negated  *power `parser:"  '-' @@"`
		Base     atom   `parser:"| @@"`
		Exponent *power `parser:"  ('^' @@)?"`
	}
	atom struct {
		Pos      lexer.Position
		Number   float64 `parser:"  @Number"`
		Function string  `parser:"| @Name?"`
		Inner    *sum    `parser:"  '(' @@ ')'"`
	}
)

var functions = map[string]func(float64) float64{
	"abs": math.Abs, "cos": math.Cos, "exp": math.Exp, "ln": math.Log, "sin": math.Sin, "sqrt": math.Sqrt,
}

func (s sum) value() (float64, error) {
	x, err := s.First.value()
	if err != nil {
		return 0, err
	}
	for _, t := range s.Rest {
		switch y, err := t.Operand.value(); {
		case err != nil:
			return 0, err
		case t.Minus:
			x -= y
		default:
			x += y
		}
	}
	return x, nil
}

func (p product) value() (float64, error) {
	x, err := p.First.value()
	if err != nil {
		return 0, err
	}
	for _, f := range p.Rest {
		switch y, err := f.Operand.value(); {
		case err != nil:
			return 0, err
		case f.Divide:
			x /= y
		default:
			x *= y
		}
	}
	return x, nil
}

func (p power) value() (float64, error) {
	if p.Negated != nil {
		x, err := p.Negated.value()
		return -x, err
	}
	x, err := p.Base.value()
	if err != nil || p.Exponent == nil {
		return x, err
	}
	y, err := p.Exponent.value()
	return math.Pow(x, y), err
}

func (a atom) value() (float64, error) {
	if a.Inner == nil {
		return a.Number, nil
	}
	x, err := a.Inner.value()
	if err != nil || a.Function == "" {
		return x, err
	}
	f, ok := functions[a.Function]
	if !ok {
		return 0, participle.Errorf(a.Pos, "unknown function %s", a.Function)
	}
	return f(x), nil
}
