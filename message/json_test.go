package message_test

import (
	"bytes"
	"encoding"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestJSONLosesNothing(t *testing.T) {
	ownAndCorpus(t, func(t *testing.T, frame []byte) {
		t.Helper()
		m := anyDecoded(t, frame)
		for _, write := range []func(message.Message) ([]byte, error){message.ToJSON, message.ToExpandedJSON} {
			text, err := write(m)
			require.NoError(t, err)
			got, err := message.FromJSON(text)
			require.NoError(t, err, "%s", text)
			pceptest.Equal(t, m, got)
		}
	})
}

func TestJSONKeepsWhatItHasNoLiteralFor(t *testing.T) {
	// A name that is not UTF-8, then a NaN with a payload, an infinity and a negative zero.
	frame := framed(message.TypePCRpt, "20100010 00001001 00110002 fffe0000", "05100008 7fc00123", "0610000c 00000002 7f800000", "0610000c 00000002 80000000")
	text, err := message.ToJSON(anyDecoded(t, frame))
	require.NoError(t, err)
	m, err := message.FromJSON(text)
	require.NoError(t, err)
	encodesTo(t, m, frame)
}

func TestJSONOfAReport(t *testing.T) {
	text, err := message.ToJSON(anyDecoded(t, framed(message.TypePCRpt, xNewLSP, xPrivate, xEmptyERO, xBandwidth)))
	require.NoError(t, err)
	assert.Equal(t, `{"version":1,"type":"PCRpt","message":{"reports":[{"lsp":{"status":"Down","flags":"Delegate","plspID":0,"name":"red"},`+
		`"ero":{},"bandwidth":{"value":1250000},"extra":[{"object":{"class":"248","type":1,"body":"aabbccdd"},"after":"LSP"}]}]}}`, string(text))
}

func TestToJSONRefusesNil(t *testing.T) {
	for _, m := range []message.Message{nil, (*message.PCRpt)(nil), (*message.Unknown)(nil)} {
		_, err := message.ToJSON(m)
		assert.ErrorContains(t, err, "no message")
	}
}

func TestToJSONRefusesABrokenRawObject(t *testing.T) {
	_, err := message.ToJSON(&message.Keepalive{Objects: []object.Raw{{0xf8}}})
	require.ErrorIs(t, err, pcep.ErrUnencodable)
}

// The last of a key counts, and a body that is replaced need only be JSON.
func TestFromJSONTakesAnyEnvelope(t *testing.T) {
	for _, text := range []string{
		`{"message":{"flags":1},"type":"Keepalive","version":1}`,
		` { "VERSION" : 1, "note":[{"type":2}], "t\u0079pe":"keepalive", "Message":{"Flags":1}, "version":null } `,
		`{"version":2,"version":1,"type":"PCRpt","message":{"flags":1},"type":null,"type":"2"}`,
		`{"version":1,"type":"Keepalive","message":{"reports":[]},"message":null,"message":{"objects":[{}]},"message":{"flags":1}}`,
	} {
		m, err := message.FromJSON([]byte(text))
		require.NoError(t, err, text)
		assert.Equal(t, &message.Keepalive{Flags: 1}, m, text)
	}
}

func TestFromJSONRefuses(t *testing.T) {
	for text, reason := range map[string]string{
		``: "unexpected end",
		`{"version":1,"type":"Keepalive","message":{}} {}`:                               "after top-level value",
		`{"type":"Keepalive","message":{}}`:                                              `"version" 0`,
		`{"version":2,"type":"Keepalive","message":{}}`:                                  `"version" 2`,
		`{"version":1,"message":{}}`:                                                     `needs a "type"`,
		`{"version":"1"}`:                                                                `"version": got the string "1"`,
		`{"version":1,"type":"Keepalive","message":{},"type":null}`:                      `needs a "type"`,
		`{"version":1,"type":"PCRpt","message":{"reports":[]},"type":"PCUpd"}`:           "reports",
		`{"version":1,"type":"PCRpt","message":` + strings.Repeat(`{"reports":[`, 1<<16): "exceeded max depth",
		`{"version":1,"type":"Keepalive"}`:                                               `needs a "type"`,
		`{"version":1,"type":"Keepalive","message":null}`:                                `needs a "type"`,
		`{"version":1,"type":"Hello","message":{}}`:                                      "Hello",
		`{"version":1,"type":"PCRpt","message":{"updates":[]}}`:                          "updates",
		`{"version":1,"type":"PCRpt","message":{"reports":[{"lsp":{"plsp":1}}]}}`:        "plsp",
		`{"version":1,"type":"PCRpt","message":{"reports":[{"lsp":{"flags":"Up"}}]}}`:    "Up",
		`{"version":1,"type":"PCRpt","message":{"flags":256}}`:                           "256",
		`{"version":1,"type":"PCMonReq","message":{"messageType":"PCMonRep"}}`:           `"messageType" PCMonRep`,
	} {
		m, err := message.FromJSON([]byte(text))
		assert.ErrorContains(t, err, reason, text)
		assert.Nil(t, m)
	}
}

// goldenJSON returns the lines of a file in testdata. Each is what some
// release wrote, with the message's bytes under "hex". Users have such
// files too, so lines may be added, but never changed or removed.
func goldenJSON(t *testing.T, name string) [][]byte {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(pceptest.Root(t), "testdata", name))
	require.NoError(t, err)
	return slices.Collect(bytes.Lines(text))
}

func TestGoldenJSONStillGivesTheSameBytes(t *testing.T) {
	for i, line := range goldenJSON(t, "json-v1.jsonl") {
		t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
			var golden struct{ Hex pcep.Bytes }
			require.NoError(t, json.Unmarshal(line, &golden))
			m, err := message.FromJSON(line)
			require.NoError(t, err)
			encodesTo(t, m, golden.Hex)
			text, err := message.ToJSON(m)
			require.NoError(t, err)
			assert.True(t, bytes.HasPrefix(line, text[:len(text)-1]), "apart from its notes, the line is not %s", text)
		})
	}
}

// namesIn returns the names in the text of a code or a set of flags.
func namesIn(v reflect.Value) (list []string) {
	if m, ok := v.Interface().(encoding.TextMarshaler); ok && v.CanUint() {
		text, _ := m.MarshalText()
		for name := range strings.SplitSeq(string(text), "|") {
			if _, err := strconv.ParseUint(name, 0, 64); err != nil {
				list = append(list, v.Type().String()+" "+name)
			}
		}
	}
	return list
}

// addVocabulary adds every field and every name that a value of typ can have.
func addVocabulary(words map[string]bool, visited map[reflect.Type]bool, typ reflect.Type) {
	if visited[typ] {
		return
	}
	visited[typ] = true
	switch v := reflect.New(typ).Elem(); {
	case typ.Kind() == reflect.Slice:
		addVocabulary(words, visited, typ.Elem())
	case typ.Kind() == reflect.Struct:
		for _, field := range reflect.VisibleFields(typ) {
			if field.IsExported() {
				words[typ.String()+"."+field.Name] = true
				addVocabulary(words, visited, field.Type)
			}
		}
	case v.CanUint():
		// Codes with names are small, and all ones has every flag.
		for n := range uint64(1 << 12) {
			v.SetUint(n - 1)
			for _, name := range namesIn(v) {
				words[name] = true
			}
		}
	}
}

// strikeOut removes the fields and names that value uses from words.
func strikeOut(words map[string]bool, value any) {
	everyValue(reflect.ValueOf(value), func(v reflect.Value) {
		for _, name := range namesIn(v) {
			delete(words, name)
		}
		switch raw := v.Interface().(type) {
		case object.Raw:
			strikeOut(words, raw.Header())
		case tlv.Raw:
			strikeOut(words, raw.Type())
		}
		if v.Kind() != reflect.Struct {
			return
		}
		for _, field := range reflect.VisibleFields(v.Type()) {
			if !v.FieldByIndex(field.Index).IsZero() {
				delete(words, v.Type().String()+"."+field.Name)
			}
		}
	})
}

func TestGoldenJSONUsesEveryFieldAndName(t *testing.T) {
	unused, visited := map[string]bool{}, map[reflect.Type]bool{}
	for _, c := range crowdedFrames() {
		addVocabulary(unused, visited, reflect.TypeOf(anyDecoded(t, c.Bytes)).Elem())
	}
	// Raw objects and TLVs are written with the names of their classes and types.
	addVocabulary(unused, visited, reflect.TypeFor[object.Header]())
	addVocabulary(unused, visited, reflect.TypeFor[tlv.Type]())
	require.Contains(t, unused, "object.LSPFlags Delegate")
	const released = 61 // lines, which have every field and name that the releases read
	for _, line := range goldenJSON(t, "json-v1.jsonl")[:released] {
		m, err := message.FromJSON(line)
		require.NoError(t, err)
		delete(unused, "message.Type "+m.Type().String())
		strikeOut(unused, m)
	}
	assert.Empty(t, slices.Sorted(maps.Keys(unused)), "ToJSON must not write these, because older releases refuse them")
}
