package main

import (
	"fmt"
	"io"
)

// maxLine is the most bytes in one line of the log.
const maxLine = 1000

// shortLines cuts each line of a log short, since a peer can fill a name or a message with 64 KiB.
type shortLines struct{ out io.Writer }

func (s shortLines) Write(line []byte) (int, error) {
	if len(line) <= maxLine {
		return s.out.Write(line)
	}
	// The end of a line often has the reason, so the cut is in the middle.
	const kept = maxLine/2 - 20
	_, err := fmt.Fprintf(s.out, "%s[%d bytes left out]%s", line[:kept], len(line)-2*kept, line[len(line)-kept:])
	return len(line), err
}
