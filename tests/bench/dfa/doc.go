// Package dfa measures the fac command beside foma and OpenFst, as whole
// processes that read and write AT&T text, and repeats Tauras's experiments on
// DFAs with two start states.
package dfa
