package session

import (
	"fmt"
	"io"
)

// MaxLine is the most bytes in one line of the log.
const MaxLine = 1000

// ShortLines cuts each line of a log short, since a peer can fill a name or a message with 64 KiB.
type ShortLines struct{ Out io.Writer }

// Write writes one line.
func (s ShortLines) Write(line []byte) (int, error) {
	if len(line) <= MaxLine {
		return s.Out.Write(line)
	}
	// The end of a line often has the reason, so the cut is in the middle.
	const kept = MaxLine/2 - 20
	_, err := fmt.Fprintf(s.Out, "%s[%d bytes left out]%s", line[:kept], len(line)-2*kept, line[len(line)-kept:])
	return len(line), err
}
