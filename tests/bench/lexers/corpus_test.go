package lexers

import (
	"go/build"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// A corpus is some files. A NUL follows each within its capacity, so that
// re2go's lexers need not copy it.
type corpus [][]byte

func (c *corpus) add(data []byte) { *c = append(*c, append(data, 0)[:len(data)]) }

func (c corpus) size() (n int) {
	for _, file := range c {
		n += len(file)
	}
	return n
}

// goCorpus returns the Go files in some folders of GOROOT, without testdata.
func goCorpus(b *testing.B) (c corpus) {
	for _, dir := range []string{"go", "net", "cmd/compile"} {
		err := filepath.WalkDir(filepath.Join(build.Default.GOROOT, "src", dir), func(path string, e fs.DirEntry, err error) error {
			switch {
			case err != nil:
			case e.Name() == "testdata":
				return fs.SkipDir
			case !e.IsDir() && filepath.Ext(path) == ".go":
				var data []byte
				data, err = os.ReadFile(path)
				c.add(data)
			}
			return err
		})
		if err != nil {
			b.Skipf("needs the sources in GOROOT: %v", err)
		}
	}
	return c
}

// jsonCorpus returns the files on which Go's own JSON packages are timed.
func jsonCorpus(b *testing.B) (c corpus, names []string) {
	paths, _ := filepath.Glob(filepath.Join(build.Default.GOROOT, "src/encoding/json/internal/jsontest/testdata/*.json.zst"))
	if paths == nil {
		b.Skip("needs the JSON test data in GOROOT")
	}
	for _, path := range paths {
		data, err := exec.Command("zstd", "-dc", path).Output()
		if err != nil {
			b.Skipf("needs zstd: %v", err)
		}
		c.add(data)
		names = append(names, strings.TrimSuffix(filepath.Base(path), ".json.zst"))
	}
	return c, names
}
