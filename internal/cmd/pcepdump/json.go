package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf16"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/input"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// notes are the keys that go beside those of message.ToJSON.
type notes struct {
	// Bytes stands in for "type" and "message" when the message does not decode.
	Bytes    pcep.Bytes `json:"bytes,omitempty"`
	Source   source     `json:"source"`
	Findings []finding  `json:"findings,omitempty"`
}

// formatJSON returns a record as one JSON object, indented for editing.
func formatJSON(r *record) ([]byte, error) {
	n, envelope := notes{Source: r.source}, []byte(`{"version":1}`)
	if r.fault != nil {
		n.Bytes, n.Findings = r.frame, []finding{findingOf(r.fault)}
	} else {
		tree := buildTree(r.message)
		n.Findings = findings(r.message, &tree)
		var err error
		if envelope, err = message.ToJSON(r.message); err != nil {
			return nil, err
		}
	}
	more, err := json.Marshal(n)
	if err != nil {
		return nil, err
	}
	joined := string(envelope[:len(envelope)-1]) + "," + string(more[1:])
	var b bytes.Buffer
	err = json.Indent(&b, []byte(escape(joined, jsonEscape)), "", indent)
	return append(b.Bytes(), '\n'), err
}

// jsonEscape serves for the controls that JSON allows in a string but a terminal acts on.
func jsonEscape(c rune) (text string) {
	for _, unit := range utf16.AppendRune(nil, c) {
		text += fmt.Sprintf(`\u%04x`, unit)
	}
	return text
}

// encode writes the bytes of each JSON object in r.
func (c *command) encode(r io.Reader) {
	text := &lineCounter{r: input.Text(r)}
	decoder := json.NewDecoder(text)
	for count := 0; ; count++ {
		var value json.RawMessage
		err := decoder.Decode(&value)
		unread, _ := io.ReadAll(decoder.Buffered()) // from memory
		var syntax *json.SyntaxError
		switch {
		case errors.Is(err, io.EOF) && count > 0:
			return
		case errors.Is(err, io.EOF):
			c.fail(errors.New("no JSON messages"))
			return
		case errors.Is(err, io.ErrUnexpectedEOF):
			c.fail(fmt.Errorf("line %d: the JSON that starts here is not closed", text.lineBefore(bytes.TrimSpace(append(unread, '.')))))
			return
		case errors.As(err, &syntax):
			// The decoder's offset leaves out white space between values, so scan the value again.
			_ = errors.As(json.Unmarshal(unread, &value), &syntax)
			c.fail(fmt.Errorf("line %d: not JSON: %w", text.lineBefore(unread[min(max(syntax.Offset-1, 0), int64(len(unread))):]), err))
			return
		case err != nil:
			c.fail(err)
			return
		}
		frame, err := encodeValue(value)
		switch {
		case err != nil:
			c.fail(fmt.Errorf("message at line %d: %w", text.lineBefore(append(value, unread...)), err))
		case c.toTerminal:
			_, _ = fmt.Fprintf(c.out, "%x\n", frame) // an error stays, for run to report
		default:
			_, _ = c.out.Write(frame)
		}
	}
}

func encodeValue(value json.RawMessage) ([]byte, error) {
	if value[0] != '{' {
		return nil, errors.New("want JSON objects, one after the other, as -json prints them")
	}
	var keys struct {
		Bytes   pcep.Bytes      `json:"bytes"`
		Message json.RawMessage `json:"message"`
	}
	if err := json.Unmarshal(value, &keys); err != nil {
		return nil, fmt.Errorf(`"bytes": %w`, err)
	}
	if keys.Message == nil && len(keys.Bytes) > 0 {
		return keys.Bytes, nil
	}
	m, err := message.FromJSON(value)
	if err != nil {
		return nil, err
	}
	return m.AppendBinary(nil)
}

// A lineCounter counts the line ends that pass through it.
type lineCounter struct {
	r    io.Reader
	ends int
}

func (l *lineCounter) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	l.ends += bytes.Count(p[:n], []byte("\n"))
	return n, err
}

// lineBefore returns the line on which tail, the last bytes that were read, starts.
func (l *lineCounter) lineBefore(tail []byte) int {
	return 1 + l.ends - bytes.Count(tail, []byte("\n"))
}
