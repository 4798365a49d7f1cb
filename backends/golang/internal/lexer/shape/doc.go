// Package shape studies a lexer's automata, and decides what the generated
// code will be made of. It writes no Go.
//
// [Join] makes one table [DFA] of all modes. That table can lex any input, and
// generated code falls back on it whenever something unusual happens. So the
// fast code, which [NewGraph] lays out, is free to leave out whatever is rare
// or bulky: it only has to be right when it does not give up.
package shape
