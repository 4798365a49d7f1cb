// Package hashers tests hashers and sequences from end to end. The programs in
// testdata are compiled together with generated code, and check it from within.
package hashers
