package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"sync"
)

// standardStream is the path that means standard input or output.
const standardStream = "-"

// A stage holds new files under temporary names until all are whole, so that a
// failure or an interrupt leaves the old ones as they were.
type stage struct {
	mu    sync.Mutex
	moves []move
}

type move struct{ from, to string }

var staging stage

// add writes the next contents of path. Standard output, a device or a pipe
// cannot be replaced, and is written at once.
func (s *stage) add(path string, write func(io.Writer) error) error {
	status.clear()
	if path == standardStream {
		return write(os.Stdout)
	}
	f, err := s.create(path)
	if err != nil {
		return cannot("write", path, err)
	}
	err = write(f)
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if _, ok := errors.AsType[*fs.PathError](err); ok {
		return cannot("write", path, err)
	}
	return err
}

// update is like add, but leaves alone a file that already has the data.
func (s *stage) update(path string, data []byte) error {
	if holds(path, data) {
		return nil
	}
	return s.add(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (s *stage) create(path string) (*os.File, error) {
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		return os.OpenFile(path, os.O_WRONLY, 0)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// Unlike os.CreateTemp, this leaves the permissions to the umask.
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".fac-%x", rand.Uint64()))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return nil, err
	}
	s.moves = append(s.moves, move{temporary, path})
	if old != nil {
		f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return f, nil
}

// commit puts the new files in place.
func (s *stage) commit() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for ; len(s.moves) > 0; s.moves = s.moves[1:] {
		if err := os.Rename(s.moves[0].from, s.moves[0].to); err != nil {
			return cannot("write", s.moves[0].to, errors.Unwrap(err))
		}
	}
	return nil
}

// abandon removes what was not committed. The stage stays locked, so that a
// command that is still running adds nothing before the process ends.
func (s *stage) abandon() {
	s.mu.Lock()
	for _, m := range s.moves {
		os.Remove(m.from)
	}
}

// holds reports whether path is a file with exactly this data.
func holds(path string, data []byte) bool {
	if info, err := os.Stat(path); path == standardStream || err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(data)) {
		return false
	}
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}

// begins reports whether the file at path begins with prefix.
func begins(path, prefix string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	head, _ := io.ReadAll(io.LimitReader(f, int64(len(prefix))))
	return string(head) == prefix
}

// samePath is like sameFile, but the file need not exist.
func samePath(a, b string) bool {
	x, _ := filepath.Abs(a)
	y, _ := filepath.Abs(b)
	return x == y || sameFile(a, b)
}

func sameFile(a, b string) bool {
	x, errA := os.Stat(a)
	y, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(x, y)
}

// cannot words an error from the file system, without the name of the call.
func cannot(verb, path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}
