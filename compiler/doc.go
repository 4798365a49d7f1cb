// Package compiler turns sources into programs, and minimizes and compares automata.
package compiler
