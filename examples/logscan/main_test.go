package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

const sample = `2024-02-29T12:00:00Z INFO no errors so far
time=2024-02-29T12:00:01.5+01:00 level=error client="198.51.100.7" peer=192.0.2.1

2023-02-29T12:00:02Z [ERROR] bad date, version 1.2.3.4.5` + " \xff\r\n" + `WARN an error is near
Error: (192.0.2.7:80)`

const report = `line 2: error at 2024-02-29T12:00:01.5+01:00 from 198.51.100.7
line 4: error at - from -
line 6: error at - from 192.0.2.7
3 error
1 info
1 warn
`

func TestScan(t *testing.T) {
	for _, log := range []io.Reader{strings.NewReader(sample), iotest.OneByteReader(strings.NewReader(sample))} {
		var out strings.Builder
		if err := scan(log, &out); err != nil || out.String() != report {
			t.Errorf("got %v and\n%swant\n%s", err, &out, report)
		}
	}
}

// The test would deadlock if the scanner read past the end of a line.
func TestReportsWhileThePipeIsOpen(t *testing.T) {
	log, writer := io.Pipe()
	reader, out := io.Pipe()
	go func() { out.CloseWithError(scan(log, out)) }()
	reports := bufio.NewScanner(reader)
	for line := 1; line <= 3; line++ {
		fmt.Fprintln(writer, "ERROR 192.0.2.1")
		if want := fmt.Sprintf("line %d: error at - from 192.0.2.1", line); !reports.Scan() || reports.Text() != want {
			t.Fatalf("got %q, want %q", reports.Text(), want)
		}
	}
	writer.CloseWithError(io.ErrUnexpectedEOF)
	if reports.Scan() || !errors.Is(reports.Err(), io.ErrUnexpectedEOF) {
		t.Errorf("after the pipe broke, got %q and %v", reports.Text(), reports.Err())
	}
}

func TestLongLinesAndLongWords(t *testing.T) {
	log := strings.Repeat("word ", longestWord) + "\n" + strings.Repeat("x", longestWord+1)
	if err := scan(strings.NewReader(log), io.Discard); fmt.Sprint(err) != "line 2: "+bufio.ErrTooLong.Error() {
		t.Errorf("got %v, want a word that is too long on line 2", err)
	}
}
