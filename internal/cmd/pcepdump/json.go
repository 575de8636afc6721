package main

import (
	"encoding/json"
	"fmt"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
)

// notes are the keys that go beside those of message.ToJSON.
type notes struct {
	// Bytes stands in for "type" and "message" when the message does not decode.
	// Of a message whose common header is wrong, it has at most 16 bytes.
	Bytes    pcep.Bytes `json:"bytes,omitempty"`
	Source   source     `json:"source"`
	Findings []finding  `json:"findings,omitempty"`
}

// appendJSON appends a record as one JSON object, indented for editing.
func appendJSON(b []byte, r *record, toJSON func(message.Message) ([]byte, error)) (_ []byte, err error) {
	n, envelope := notes{Source: r.source}, []byte(`{"version":1}`)
	if r.fault != nil {
		n.Bytes, n.Findings = r.frame, []finding{findingOf(r.fault)}
	} else if envelope, err = toJSON(r.message); err != nil {
		return b, err
	} else {
		n.Findings = findings(r)
	}
	more, err := json.Marshal(&n)
	if err != nil {
		return b, err
	}
	envelope[len(envelope)-1] = ','
	return append(appendIndented(b, append(envelope, more[1:]...)), '\n'), nil
}

// appendIndented lays out valid, compact JSON as json.Indent does, without
// checking it again. It also escapes what JSON allows in a string but a terminal acts on.
func appendIndented(b, compact []byte) []byte {
	for i, depth := 0, 0; i < len(compact); i++ {
		switch c := compact[i]; c {
		case '"':
			start := i
			for i++; compact[i] != '"'; i++ {
				if compact[i] == '\\' {
					i++
				} else if compact[i] > '~' {
					c, size := utf8.DecodeRune(compact[i:])
					b = appendJSONRune(append(b, compact[start:i]...), c)
					start, i = i+size, i+size-1
				}
			}
			b = append(b, compact[start:i+1]...)
		case '{', '[':
			if next := compact[i+1]; next == '}' || next == ']' {
				b, i = append(b, c, next), i+1
				continue
			}
			depth++
			fallthrough
		case ',':
			b = appendIndent(append(b, c, '\n'), depth)
		case '}', ']':
			depth--
			b = append(appendIndent(append(b, '\n'), depth), c)
		case ':':
			b = append(b, ": "...)
		default:
			b = append(b, c)
		}
	}
	return b
}

func appendJSONRune(b []byte, c rune) []byte {
	if unicode.IsPrint(c) {
		return utf8.AppendRune(b, c)
	}
	for _, unit := range utf16.AppendRune(nil, c) {
		b = fmt.Appendf(b, `\u%04x`, unit)
	}
	return b
}
