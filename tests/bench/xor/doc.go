// Package xor measures the algorithms for xor automata. Their yardstick is one
// matrix product by M4RI, which needs a C compiler and Debian's libm4ri-dev.
package xor
