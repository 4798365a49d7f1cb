package main

import "os"

func Example() {
	c := census{kinds: map[GoKind]int{}, out: os.Stdout}
	c.count("a.go", []byte("var größe, b, c\n\t#"))
	c.print()
	// Output:
	// a.go:2:2: "#" is no token
	// 7 tokens in 1 files of 20 bytes. The commonest:
	//         3  Ident
	//         2  Comma
	//         1  Error
	//         1  Var
}
