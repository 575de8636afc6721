// Package input turns what people give pcepdump, binary or hex in its many
// forms, into a stream of bytes. Its memory does not grow with the input.
package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// A Reader reads the sections of one input. Each name<TAB>hex row begins a
// section, so that a broken message spoils no other row. Input without such
// rows is one section.
type Reader struct {
	binary  *bufio.Reader // nil for text
	lines   lines
	started bool
	err     error // ends the section

	name    string
	row     row // the row that begins the next section, if hasRow
	hasRow  bool
	sawRows bool

	plain   plain
	dump    dump
	framing framing

	out    []byte // decoded and not yet read
	buf    []byte // backs out
	repeat uint64 // how many copies of dump.repeated come before out
	copied int    // how much of the current copy has been read
}

// NewReader detects the form of r from its first bytes.
func NewReader(r io.Reader) *Reader {
	buffered := bufio.NewReader(r)
	if err := checkMagic(buffered); err != nil {
		return &Reader{binary: buffered, err: err}
	}
	text, proven := decodeText(buffered)
	if !proven && isBinary(buffered) {
		return &Reader{binary: buffered}
	}
	return &Reader{lines: lines{r: text}}
}

// Next moves to the next section, the first one included, skipping what is left
// of the current one. A section may be empty.
func (r *Reader) Next() bool {
	if !r.started {
		r.started = true
		return true
	}
	for r.binary == nil && !r.hasRow && r.lines.next() {
		r.row, r.hasRow = findRow(string(r.lines.text), r.sawRows)
	}
	if !r.hasRow {
		return false
	}
	r.lines.advance(r.row.start)
	r.name, r.hasRow, r.sawRows, r.err = r.row.name, false, true, nil
	r.plain, r.dump, r.framing = plain{open: true, inRow: true}, dump{}, framing{}
	r.out, r.repeat, r.copied = nil, 0, 0
	return true
}

// Name returns the name of the row that began the section, as it was written.
func (r *Reader) Name() string { return r.name }

// Line returns the line of the last byte read, or 0 if the input is binary.
func (r *Reader) Line() int { return r.lines.number }

// Read reads from the current section. An error in text names the line.
func (r *Reader) Read(p []byte) (int, error) {
	if r.binary != nil && r.err == nil {
		return r.binary.Read(p)
	}
	for len(r.out) == 0 && r.repeat == 0 {
		if r.err != nil {
			return 0, r.err
		}
		if r.err = r.fill(); r.err != nil && !errors.Is(r.err, io.EOF) {
			r.out, r.repeat = nil, 0
			r.err = fmt.Errorf("line %d: %w", r.lines.number, r.err)
		}
	}
	if r.repeat > 0 {
		n := copy(p, r.dump.repeated[r.copied:])
		r.framing.add(p[:n])
		if r.copied += n; r.copied == len(r.dump.repeated) {
			r.repeat, r.copied = r.repeat-1, 0
		}
		return n, nil
	}
	n := copy(p, r.out)
	r.framing.add(p[:n])
	r.out = r.out[n:]
	return n, nil
}

// fill decodes the next line, or the next window of a long one.
func (r *Reader) fill() (err error) {
	switch {
	case r.plain.open:
		r.out, err = r.plain.decode(r.buf[:0], &r.lines)
	case r.lines.next():
		r.out, err = r.decodeLine(r.buf[:0])
	case r.dump.star:
		err = errors.New("the dump ends after *, without the offset that says how often the line repeats")
	case r.plain.inComment:
		err = errors.New("a /* comment is not closed")
	default:
		err = io.EOF
	}
	if cap(r.out) > cap(r.buf) {
		r.buf = r.out
	}
	if failure := r.lines.failure(); failure != nil {
		return failure
	}
	if err == nil && r.framing.between() && isEthernet(r.out) {
		return errors.New("this is a whole packet, with Ethernet and IP headers: copy only the PCEP layer, or " + useTshark)
	}
	return err
}

// ignored matches Wireshark's title of a dump, the length that xxd -i adds, and Markdown's fences.
var ignored = regexp.MustCompile("^(\\pL[\\pL\\d ]* \\(\\d+ bytes?\\):|unsigned int \\w+ = \\d+;|```\\w*)$")

func (r *Reader) decodeLine(dst []byte) ([]byte, error) {
	if !r.plain.inComment {
		line := string(r.lines.text)
		trimmed := strings.TrimSpace(line)
		if (trimmed == "" && !r.lines.more) || isComment(trimmed) || ignored.MatchString(trimmed) {
			return nil, nil
		}
		if strings.HasPrefix(strings.TrimLeft(trimmed, "{ "), `"version"`) {
			return nil, errors.New("this looks like JSON: -encode turns JSON into bytes")
		}
		if r.row, r.hasRow = findRow(line, r.sawRows); r.hasRow {
			return nil, io.EOF
		}
		if r.dump.claims(trimmed, r.framing.between()) {
			if r.lines.more {
				return nil, fmt.Errorf("a line that starts with an offset is longer than %d characters", window)
			}
			var err error
			dst, r.repeat, err = r.dump.decode(dst, trimmed)
			return dst, err
		}
		if err := r.dump.leave(trimmed, r.framing.between()); err != nil {
			return nil, err
		}
	}
	r.plain.begin(&r.lines)
	return r.plain.decode(dst, &r.lines)
}

func isComment(s string) bool { return strings.HasPrefix(s, "#") || strings.HasPrefix(s, "//") }

// A row is a line of the form name<TAB>hex, perhaps with <TAB>note.
type row struct {
	name  string
	start int // the column of the hex
}

// findRow tells a row from hex that is laid out with tabs. A name that could be
// hex counts as a name only among other rows, or if a note follows.
func findRow(line string, amongRows bool) (row, bool) {
	first, rest, _ := strings.Cut(line, "\t")
	column, note, _ := strings.Cut(rest, "\t")
	name, column := strings.TrimSpace(first), strings.TrimSpace(column)
	if name == "" || strings.Contains(name, "/*") || strings.Contains(name, "//") || column == "" || !isHex(column[:1]) {
		return row{}, false
	}
	if _, rest, _, ok := cutOffset(name); ok && len(splitGroups(rest)) > 0 {
		return row{}, false
	}
	if before, _, commented := strings.Cut(name, "#"); commented && looksHex(before) {
		return row{}, false
	}
	// A dump with tabs between its columns has an offset, spaced bytes and text.
	note, _, _ = strings.Cut(note, "\t")
	hasNote := !looksHex(note) && !isComment(strings.TrimSpace(note))
	isRow := amongRows || !looksHex(name) || (isHex(column) && (hasNote || (isHex(name) && len(name)%2 == 1)))
	if !isRow || (!amongRows && len(column) < 8) {
		return row{}, false
	}
	return row{name, len([]rune(first)) + 1}, true
}

func looksHex(s string) bool { return strings.Trim(s, hexDigits+`xX\ ,:`+"\t") == "" }

// isEthernet reports whether b starts with an Ethernet header for IP and with no known PCEP header.
func isEthernet(b []byte) bool {
	const lastType = 13
	if len(b) < 15 || (b[0]>>5 == 1 && b[1] >= 1 && b[1] <= lastType) {
		return false
	}
	etherType := string(b[12:14])
	return (etherType == "\x08\x00" && b[14] == 0x45) || (etherType == "\x86\xdd" && b[14]>>4 == 6)
}

// framing follows the message lengths. No message starts with a zero byte, and
// that is what tells an offset from a line of hex words.
type framing struct {
	header int // how many bytes of the common header have passed
	length int
	body   int // how many bytes of the body are still to come
}

func (f *framing) between() bool { return f.header == 0 && f.body == 0 }

func (f *framing) add(b []byte) {
	for len(b) > 0 {
		n := min(f.body, len(b))
		f.body -= n
		if n == 0 {
			n, f.length = 1, (f.length<<8|int(b[0]))&0xffff
			if f.header++; f.header == 4 {
				f.header, f.body = 0, max(f.length-4, 0)
			}
		}
		b = b[n:]
	}
}
