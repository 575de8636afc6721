// Pcepdump prints PCEP messages, from captures, binary, hex or logs, as a tree or as JSON,
// and turns that JSON back into bytes. docs/pcepdump.md is its manual.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/pcepwire/pcepwire/message"
)

const usage = `usage: pcepdump [-oneline | -json | -expand | -encode] [-port number] [file ...]

Prints the PCEP messages in the files, or in standard input if there is none or
the name is "-". Input is a capture (which needs tshark), binary, a hex dump,
or any log or code that holds the bytes as hex, numbers, a string or base64.

  -oneline  print each entry on one line, with its source and findings, for grep
  -json     print JSON instead of a tree
  -expand   print JSON in which the elements of Extra are fields, not hex
  -encode   read either JSON and write the bytes (as hex, if to a terminal)
  -port     the TCP port of PCEP in a capture (default 4189)

The exit status is 1 for unreadable input or a malformed message.
`

const (
	exitOK = iota
	exitBadInput
	exitUsage
)

const pcepPort = 4189 // RFC 5440 section 5

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// A command is one run of the program.
type command struct {
	out    *bufio.Writer
	stderr io.Writer
	file   string // the current input, as errors name it
	failed bool
	buf    []byte // the output for one message

	port         uint16
	appendText   func([]byte, *record) []byte
	toJSON       func(message.Message) ([]byte, error) // nil for text
	toTerminal   bool
	severalFiles bool
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := command{out: bufio.NewWriterSize(stdout, 64<<10), stderr: stderr, port: pcepPort, toTerminal: modeOf(stdout)&os.ModeCharDevice != 0}
	flags := flag.NewFlagSet("pcepdump", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	asJSON, expand, encode := flags.Bool("json", false, ""), flags.Bool("expand", false, ""), flags.Bool("encode", false, "")
	oneLine := flags.Bool("oneline", false, "")
	flags.Func("port", "", func(text string) error {
		port, err := strconv.ParseUint(text, 10, 16)
		if err != nil || port == 0 {
			return errors.New("want a number from 1 to 65535")
		}
		c.port = uint16(port)
		return nil
	})
	err := flags.Parse(args)
	if *expand {
		c.toJSON = message.ToExpandedJSON
	} else if *asJSON {
		c.toJSON = message.ToJSON
	}
	if err == nil && *encode && c.toJSON != nil {
		err = errors.New("-encode excludes -json and -expand: it reads what either prints")
	}
	if c.appendText = appendText; *oneLine {
		c.appendText = appendEntryLines
	}
	if err == nil && *oneLine && (*encode || c.toJSON != nil) {
		err = errors.New("-oneline excludes -json, -expand and -encode")
	}
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, _ = io.WriteString(stdout, usage)
		return exitOK
	case err != nil:
		_, _ = fmt.Fprintf(stderr, "pcepdump: %s\n%s", appendPrintable(nil, err.Error()), usage)
		return exitUsage
	}

	process, paths := c.dump, flags.Args()
	if *encode {
		process = func(r io.Reader) { c.encode(flushing{r, c.out}) }
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	c.severalFiles = len(paths) > 1
	for _, path := range paths {
		c.processFile(path, stdin, process)
		if err := c.out.Flush(); err != nil {
			c.file = "standard output"
			c.fail(err)
			break
		}
	}
	if c.failed {
		return exitBadInput
	}
	return exitOK
}

func (c *command) processFile(path string, stdin io.Reader, process func(io.Reader)) {
	if path == "-" {
		c.file = "standard input"
		process(stdin)
		return
	}
	c.file = path
	f, err := os.Open(path)
	if err != nil {
		if err = errors.Unwrap(err); strings.HasPrefix(path, "-") {
			err = fmt.Errorf("%w (flags go before the files)", err)
		}
		c.fail(err)
		return
	}
	process(f)
	_ = f.Close() // only read
}

// fail reports a fault in the current input, after the output that led up to it.
func (c *command) fail(err error) {
	c.failed = true
	c.tell(err)
}

// tell is fail for what leaves the exit status as it is.
func (c *command) tell(err error) {
	_ = c.out.Flush() // the error stays, for run to report
	_, _ = c.stderr.Write(appendLine(nil, 0, fmt.Sprintf("pcepdump: %s: %v", c.file, err)))
}

// flushing writes out what is pending before it waits for more input, so that a
// live stream is shown as it arrives.
type flushing struct {
	r   io.Reader
	out *bufio.Writer
}

func (f flushing) Read(p []byte) (int, error) {
	if f.out.Flush() != nil {
		return 0, errOutput
	}
	return f.r.Read(p)
}

var errOutput = errors.New("stopped, because the output cannot be written")

// modeOf tells a file from a pipe or a terminal.
func modeOf(stream any) os.FileMode {
	if f, ok := stream.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			return info.Mode()
		}
	}
	return os.ModeIrregular
}
