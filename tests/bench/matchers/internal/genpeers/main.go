// Genpeers writes package peers, which has re2go's matchers if re2go is installed.
package main

import (
	"log"
	"os"
	"os/exec"
)

const declarations = `// Package peers holds the matchers that re2go generates.
package peers

// Re2go has the matchers by name. Each takes its input with a NUL after it.
var Re2go map[string]func(string) bool
`

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	if err := os.RemoveAll("peers"); err != nil {
		return err
	}
	if err := os.Mkdir("peers", 0o777); err != nil {
		return err
	}
	if err := os.WriteFile("peers/peers.go", []byte(declarations), 0o666); err != nil {
		return err
	}
	if _, err := exec.LookPath("re2go"); err != nil {
		log.Print("leaving re2go out: ", err)
		return nil
	}
	cmd := exec.Command("re2go", "internal/genpeers/matchers.re", "-o", "peers/re2go.go", "-i", "--no-generation-date")
	cmd.Stderr = os.Stderr
	return cmd.Run()
}
