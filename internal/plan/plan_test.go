package plan_test

import (
	"encoding/json"
	"net/netip"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/plan"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

type writeOnly uint8

func (writeOnly) MarshalText() ([]byte, error) { return nil, nil }

func TestShapes(t *testing.T) {
	type shape struct {
		Kind        plan.Kind
		JSON        plan.Form
		Leaf, Codes bool
	}
	for _, c := range []struct {
		zero any
		want shape
	}{
		{new(bool), shape{plan.Bool, plan.ByKind, false, false}},
		{new(tlv.Color), shape{plan.Uint, plan.ByKind, false, false}},
		{new(tlv.Type), shape{plan.Uint, plan.ByText, true, true}},
		{new(netip.Addr), shape{plan.Addr, plan.ByText, true, false}},
		{new(pcep.Bandwidth), shape{plan.Other, plan.ByJSON, true, false}},
		{new(pcep.Optional[int]), shape{plan.Optional, plan.ByKind, false, false}},
		{new(object.LSP), shape{plan.Struct, plan.ByKind, false, false}},
		{new(object.Hop), shape{plan.Struct, plan.ByKind, true, false}},
		{new([]tlv.PathSetupType), shape{plan.List, plan.ByKind, false, false}},
		{new([]byte), shape{plan.List, plan.ByEncodingJSON, false, false}},
		{new(writeOnly), shape{plan.Uint, plan.ByEncodingJSON, false, false}},
		// The methods of a type from elsewhere are never tried on values that it was not given.
		{new(reflect.Kind), shape{plan.Other, plan.ByEncodingJSON, true, false}},
		{new(time.Time), shape{plan.Struct, plan.ByEncodingJSON, true, false}},
	} {
		p, _ := plan.For(c.zero)
		assert.Equal(t, c.want, shape{p.Kind, p.JSON, p.Leaf, p.Codes != nil}, "%T", c.zero)
	}
}

func TestRecursiveType(t *testing.T) {
	type tree struct{ Children []tree }
	p := plan.Of(reflect.TypeFor[tree]())
	assert.Same(t, p, p.Fields[0].Elem)
	assert.Same(t, p, plan.Of(reflect.TypeFor[tree]()))
}

type odd uint8

func (o odd) IsZero() bool { return o%2 == 1 }

func TestNext(t *testing.T) {
	type inner struct {
		Number uint8 `json:"number,omitempty"`
	}
	type sample struct {
		Always uint8
		inner
		Flag     bool               `json:"flag,omitzero"`
		Null     pcep.Optional[int] `json:"null"`
		Optional pcep.Optional[int] `json:"optional,omitzero"`
		Empty    []int              `json:"empty,omitempty"`
		Nil      []int              `json:"nil,omitzero"`
		Addr     netip.Addr         `json:"addr,omitzero"`
		Odd      odd                `json:"odd,omitzero"`
		Skipped  int                `json:"-"`
	}
	keys := func(view plan.View, s sample) (keys []string) {
		p, v := plan.For(&s)
		for field, i := p.Next(view, v, 0); i >= 0; field, i = p.Next(view, v, i+1) {
			assert.Equal(t, p.Fields[i].In(v), field)
			keys = append(keys, p.Fields[i].Key)
		}
		return keys
	}
	empty := sample{Empty: []int{}, Nil: []int{}, Skipped: 1}
	assert.Equal(t, []string{"Always"}, keys(plan.InText, empty))
	assert.Equal(t, []string{"Always", "null", "nil", "odd"}, keys(plan.InJSON, empty))
	text, err := json.Marshal(empty)
	require.NoError(t, err)
	assert.JSONEq(t, `{"Always":0,"null":null,"nil":[],"odd":0}`, string(text))

	full := sample{0, inner{1}, true, pcep.Some(0), pcep.Some(0), []int{1}, []int{1}, netip.IPv6Loopback(), 1, 1}
	all := []string{"Always", "number", "flag", "null", "optional", "empty", "nil", "addr", "odd"}
	assert.Equal(t, all, keys(plan.InText, full))
	assert.Equal(t, all[:8], keys(plan.InJSON, full))
}

func TestCodes(t *testing.T) {
	codes := plan.Of(reflect.TypeFor[object.LSPFlags]()).Codes
	assert.Equal(t, "Delegate|Sync", codes.Strings()[3])
	assert.Equal(t, `"Delegate|Sync"`, codes.JSON()[3])
	assert.EqualValues(t, 3, codes.Values()["Delegate|Sync"])
}

func TestDecode(t *testing.T) {
	decode := func(raw tlv.Raw, owner reflect.Value) plan.Element {
		p, v := plan.For(&raw)
		require.True(t, p.IsRaw())
		return p.Decode(v, owner).Codec
	}
	assert.EqualValues(t, 100, *decode(tlv.NewRaw(tlv.TypeColor, []byte{0, 0, 0, 100}), reflect.Value{}).(*tlv.Color))
	assert.Nil(t, decode(tlv.NewRaw(tlv.TypeColor, []byte{100}), reflect.Value{}))
	_, policy := plan.For(&object.Association{Type: tlv.AssociationSRPolicy})
	assert.IsType(t, new(tlv.SRPolicyID), decode(tlv.NewRaw(tlv.TypeExtendedAssociationID, make([]byte, 8)), policy))
}

func TestRoom(t *testing.T) {
	assert.Equal(t, 200, cap(plan.Room(make([]byte, 100, 200), 0, 1, 3)))
	assert.GreaterOrEqual(t, cap(plan.Room(make([]byte, 100), 0, 1, 3)), 300)
	assert.Less(t, cap(plan.Room(make([]byte, 100), 0, 1, 10000)), 2000)
}
