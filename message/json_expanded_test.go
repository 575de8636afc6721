package message_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// extrasInBothForms has objects, and how they look in expanded JSON and as text.
var extrasInBothForms = map[string]struct{ object, json, text string }{
	"SR Policy": { // RFC 8697 figure 3, RFC 9862 sections 4.4 and 4.5.4
		"28100024 00000000 00060001 c0000201 001f0008 00000064 c0000209 003b0004 000000c8",
		`{"Association":{"type":"SRPolicy","id":1,"source":"192.0.2.1","extra":[{"SRPolicyID":{"color":100,"endpoint":"192.0.2.9"}},{"CandidatePathPreference":200}]}}`,
		"[Association=[type=SRPolicy id=1 source=192.0.2.1 extra=[0=[SRPolicyID=[color=100 endpoint=192.0.2.9]] 1=[CandidatePathPreference=200]]]]",
	},
	"31 in another association": {
		"2810001c 00000000 00030001 c0000201 001f0008 00000064 c0000209",
		`{"Association":{"type":"Policy","id":1,"source":"192.0.2.1","extra":[{"ExtendedAssociationID":{"data":"00000064c0000209"}}]}}`,
		"[Association=[type=Policy id=1 source=192.0.2.1 extra=[0=[ExtendedAssociationID=[data=00000064c0000209]]]]]",
	},
	"31 too short for an SR Policy": {
		"28100018 00000000 00060001 c0000201 001f0004 00000064",
		`{"Association":{"type":"SRPolicy","id":1,"source":"192.0.2.1","extra":[{"type":"` + tlv.TypeExtendedAssociationID.String() + `","value":"00000064"}]}}`,
		"[Association=[type=SRPolicy id=1 source=192.0.2.1 extra=[0=" + tlv.TypeExtendedAssociationID.String() + "(00000064)]]]",
	},
	"31 in an LSP": {
		"20100014 00001000 001f0006 00000c35 b0000000",
		`{"LSP":{"status":"Down","plspID":1,"extra":[{"type":"31","value":"00000c35b000"}]}}`,
		"[LSP=[status=Down plspID=1 extra=[0=31(00000c35b000)]]]",
	},
	"reserved bits in an object": {
		"28100010 80000000 00030001 c0000201",
		`{"class":"ASSOCIATION","type":1,"body":"8000000000030001c0000201"}`,
		"[Association=[type=Policy id=1 source=192.0.2.1]]",
	},
	"padding that is not zero": {
		"20100010 00001000 00380003 726564ff",
		`{"LSP":{"status":"Down","plspID":1,"extra":[{"type":"SRPOLICY-POL-NAME","value":"726564","padding":"ff"}]}}`,
		"[LSP=[status=Down plspID=1 extra=[0=[SRPolicyName=red]]]]",
	},
	"an empty list, a wrong length and an unknown TLV": {
		"20100018 00001000 00040000 00430003 00006400 fde80000",
		`{"LSP":{"status":"Down","plspID":1,"extra":[{"OFList":[]},{"type":"Color","value":"000064"},{"type":"65000","value":""}]}}`,
		"[LSP=[status=Down plspID=1 extra=[0=[OFList=[]] 1=Color(000064) 2=65000()]]]",
	},
	"an unknown object": {"f8120008 aabbccdd", `{"class":"248","type":1,"p":true,"body":"aabbccdd"}`, "248/1 P(aabbccdd)"},
}

func keepaliveJSON(object string) []byte {
	return []byte(`{"version":1,"type":"Keepalive","message":{"objects":[` + object + `]}}`)
}

func TestExtraIsDecodedForJSONAndText(t *testing.T) {
	for name, c := range extrasInBothForms {
		t.Run(name, func(t *testing.T) {
			frame := framed(message.TypeKeepalive, c.object)
			m := decodedAs[*message.Keepalive](t, frame)
			assert.Equal(t, "Keepalive[objects=[0="+c.text+"]]", m.String())
			assert.Equal(t, "[objects=[0="+c.text+"]]", m.LogValue().String())
			text, err := message.ToExpandedJSON(m)
			require.NoError(t, err)
			assert.Equal(t, string(keepaliveJSON(c.json)), string(text))
			back, err := message.FromJSON(text)
			require.NoError(t, err)
			encodesTo(t, back, frame)

			var raw object.Raw
			require.NoError(t, json.Unmarshal([]byte(c.json), &raw))
			sameHex(t, unhex(c.object), raw)
		})
	}
}

// Tools such as jq -S put "extra" before the "type" that gives it its meaning.
func TestExpandedJSONInAnyOrderAndCase(t *testing.T) {
	m, err := message.FromJSON(keepaliveJSON(`{ "association": {"extra":[{"srPolicyID":{"endpoint":"192.0.2.9","color":100}},` +
		`{"value":"000000c8","type":"59"}],"id":1,"source":"192.0.2.1","type":"SRPolicy"} }`))
	require.NoError(t, err)
	encodesTo(t, m, framed(message.TypeKeepalive, extrasInBothForms["SR Policy"].object))
}

func TestExpandedJSONRefuses(t *testing.T) {
	for text, reason := range map[string]string{
		`{"Asociation":{}}`:                              `.objects[0]: unknown field "Asociation"`,
		`{"Color":1}`:                                    `unknown field "Color"`,
		`{"LSP":null}`:                                   ".objects[0].LSP: got null",
		`{"LSP":{},"p":true}`:                            `unknown field "p" beside "LSP"`,
		`{"p":true,"LSP":{}}`:                            `unknown field "LSP"`,
		`{"LSP":{"colour":1}}`:                           `.objects[0].LSP: unknown field "colour"`,
		`{"LSP":{"extra":[{"Color":4294967296}]}}`:       ".objects[0].LSP.extra[0].Color: got 4294967296, want a whole number from 0 to 4294967295",
		`{"LSP":{"extra":[{"Color":"100"}]}}`:            `got the string "100"`,
		`{"LSP":{"plspID":1048576}}`:                     ".objects[0].LSP: unencodable LSP.PLSPID",
		`{"LSP":{"extra":[{"SRPolicyID":{"color":1}}]}}`: "unencodable SRPolicyID.Endpoint",
	} {
		_, err := message.FromJSON(keepaliveJSON(text))
		assert.ErrorContains(t, err, reason, text)
	}
	_, err := message.FromJSON(keepaliveJSON(`{"Association":{}}`))
	assert.ErrorIs(t, err, pcep.ErrUnencodable)
}

func TestGoldenExpandedJSON(t *testing.T) {
	for i, line := range goldenJSON(t, "json-expanded-v1.jsonl") {
		t.Run(fmt.Sprint("line ", i+1), func(t *testing.T) {
			var golden struct{ Hex pcep.Bytes }
			require.NoError(t, json.Unmarshal(line, &golden))
			m, err := message.FromJSON(line)
			require.NoError(t, err)
			encodesTo(t, m, golden.Hex)
			text, err := message.ToExpandedJSON(m)
			require.NoError(t, err)
			assert.Equal(t, string(bytes.TrimSpace(line)), fmt.Sprintf(`%s,"hex":"%v"}`, text[:len(text)-1], golden.Hex))
		})
	}
}

func TestGoldenExpandedJSONUsesEveryCodecFieldAndName(t *testing.T) {
	codecs := []pcep.Element{new(tlv.SRPolicyID)}
	for n := range 1 << 16 {
		codecs = append(codecs, tlv.New(tlv.Type(n)))
	}
	for n := range 1 << 12 {
		codecs = append(codecs, object.New(object.Class(n>>4), uint8(n&15)))
	}
	codecs = slices.DeleteFunc(codecs, func(c pcep.Element) bool { return c == nil })
	unused, visited := map[string]bool{}, map[reflect.Type]bool{}
	expanded := goldenJSON(t, "json-expanded-v1.jsonl")
	for _, c := range codecs {
		typ := reflect.TypeOf(c).Elem()
		addVocabulary(unused, visited, typ)
		assert.True(t, bytes.Contains(slices.Concat(expanded...), []byte(`{"`+typ.Name()+`":`)), "add a line with %v to json-expanded-v1.jsonl", typ)
	}
	var strikeOutDecoded func(value any)
	strikeOutDecoded = func(value any) {
		strikeOut(unused, value)
		everyValue(reflect.ValueOf(value), func(v reflect.Value) {
			var candidates []pcep.Element
			switch raw := v.Interface().(type) {
			case object.Raw:
				candidates = append(candidates, object.New(raw.Class(), raw.Type()))
			case tlv.Raw:
				candidates = append(candidates, tlv.New(raw.Type()), new(tlv.SRPolicyID))
			}
			for _, c := range candidates {
				if c != nil && c.UnmarshalBinary(v.Bytes()) == nil {
					strikeOutDecoded(c)
				}
			}
		})
	}
	for _, line := range goldenJSON(t, "json-v1.jsonl") {
		m, err := message.FromJSON(line)
		require.NoError(t, err)
		strikeOut(unused, m)
	}
	for _, line := range expanded {
		m, err := message.FromJSON(line)
		require.NoError(t, err)
		strikeOutDecoded(m)
	}
	assert.Empty(t, slices.Sorted(maps.Keys(unused)), "add a line with these to json-expanded-v1.jsonl")
}
