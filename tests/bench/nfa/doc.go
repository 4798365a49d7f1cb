// Package nfa measures how small fac makes nondeterministic automata: real ones
// beside the sizes that mata reaches, and random ones by the share of proofs.
package nfa
