// Package stdlib embeds the sources that .fa files import as "std/NAME".
package stdlib

import (
	"embed"
	"strings"
)

//go:embed *.fa
var files embed.FS

// Prefix begins the path of every standard source.
const Prefix = "std/"

// Paths lists the standard sources in order, such as "std/json".
func Paths() []string {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	paths := make([]string, len(entries))
	for i, e := range entries {
		paths[i] = Prefix + strings.TrimSuffix(e.Name(), ".fa")
	}
	return paths
}

// Source returns the text of a standard source, if there is one at path.
func Source(path string) ([]byte, bool) {
	name, ok := strings.CutPrefix(path, Prefix)
	data, err := files.ReadFile(name + ".fa")
	return data, ok && err == nil
}
