package fuzz_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// FuzzExpandedJSON holds FromJSON against encoding/json, on text in either
// form, and writes what it gets in both.
func FuzzExpandedJSON(f *testing.F) {
	for _, name := range []string{"json-v1.jsonl", "json-expanded-v1.jsonl"} {
		text, err := os.ReadFile(filepath.Join(pceptest.Root(f), "testdata", name))
		require.NoError(f, err)
		for line := range bytes.Lines(text) {
			f.Add(line)
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		want, ok := modelFromJSON(text)
		m, err := message.FromJSON(text)
		require.Equal(t, ok, err == nil, "FromJSON gave the error %v", err)
		if ok {
			requireEqual(t, want, m, "beside encoding/json")
			checkParsed(t, m)
			checkForms(t, m)
		}
	})
}

// modelFromJSON is FromJSON by means of encoding/json.
func modelFromJSON(text []byte) (message.Message, bool) {
	var e struct {
		Version int
		Type    *message.Type
		Message json.RawMessage
	}
	if json.Unmarshal(text, &e) != nil || e.Version != 1 || e.Type == nil || e.Message == nil || string(e.Message) == "null" {
		return nil, false
	}
	var m message.Message = new(message.Unknown)
	for _, c := range messageCodecs {
		if typed := c.new().(message.Message); typed.Type() == *e.Type {
			m = typed
		}
	}
	d := json.NewDecoder(bytes.NewReader(e.Message))
	d.DisallowUnknownFields()
	return m, d.Decode(m) == nil && m.Type() == *e.Type
}

// checkForms checks that the JSON of m is that of encoding/json, that expanding
// it loses nothing, and that its text is that of its log value.
func checkForms(t *testing.T, m message.Message) (expanded []byte) {
	t.Helper()
	pceptest.SameText(t, m.(fmt.Stringer).String(), reflect.TypeOf(m).Elem().Name()+m.(slog.LogValuer).LogValue().String())
	body, wantErr := json.Marshal(m)
	plain, err := message.ToJSON(m)
	require.Equal(t, wantErr == nil, err == nil, "ToJSON gave the error %v", err)
	if err != nil {
		return nil
	}
	require.Equal(t, fmt.Sprintf(`{"version":1,"type":%q,"message":%s}`, m.Type(), body), string(plain))
	expanded, err = message.ToExpandedJSON(m)
	require.NoError(t, err)
	if want, err := message.FromJSON(plain); err == nil {
		got, err := message.FromJSON(expanded)
		require.NoError(t, err, "%s", expanded)
		requireEqual(t, want, got, string(expanded))
	}
	return expanded
}

func TestJSONOfGeneratedMessagesInParallel(t *testing.T) {
	var group sync.WaitGroup
	for _, c := range messageCodecs {
		group.Add(1)
		go func() {
			defer group.Done()
			t.Run(c.name(), func(t *testing.T) {
				for seed := range int64(20) {
					tamed, untamed := c.new().(message.Message), c.new().(message.Message)
					tame(seed).Fuzz(tamed)
					assert.NotNil(t, checkForms(t, tamed))
					wild(seed).Fuzz(untamed)
					checkForms(t, untamed)
				}
			})
		}()
	}
	group.Wait()
}

// Flipping each bit in turn reaches the reserved bits and the padding.
func TestEveryElementExpandsAndLosesNoBit(t *testing.T) {
	for _, c := range append(tabledCodecs(tlvCodecs, func(b []byte) element { return tlv.New(tlv.Raw(b).Type()) }),
		tabledCodecs(objectCodecs, func(b []byte) element { return object.New(object.Raw(b).Class(), object.Raw(b).Type()) })...) {
		t.Run(c.name(), func(t *testing.T) {
			holding := func(b []byte) message.Message {
				if c.typ.PkgPath() == reflect.TypeFor[tlv.Raw]().PkgPath() {
					// An association of type 3 from 192.0.2.1 has no field for any TLV.
					b = frameObject([]byte{40, 0x10}, append([]byte{0, 0, 0, 0, 0, 3, 0, 1, 192, 0, 2, 1}, b...))
				}
				return &message.Keepalive{Objects: []object.Raw{b}}
			}
			b := generated(c, 20)[0]
			assert.Contains(t, string(checkForms(t, holding(b))), `{"`+c.typ.Name()+`":`)
			for bit := range 8 * min(len(b), 32) {
				flipped := bytes.Clone(b)
				flipped[bit/8] ^= 1 << (bit % 8)
				checkForms(t, holding(flipped))
			}
		})
	}
}

// tabledCodecs returns those of the codecs that lookUp finds for their own bytes.
func tabledCodecs(codecs []codec, lookUp func([]byte) element) (list []codec) {
	for _, c := range codecs {
		if reflect.TypeOf(lookUp(generated(c, 20)[0])) == reflect.PointerTo(c.typ) && c.typ.Name() != "Raw" {
			list = append(list, c)
		}
	}
	return list
}
