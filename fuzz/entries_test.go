package fuzz_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

var messageTypes = []message.Type{
	message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate, message.TypePCReq, message.TypePCRep, message.TypePCNtf,
	message.TypePCErr, message.TypeOpen, message.TypeClose, message.TypeKeepalive, message.TypeStartTLS, 200,
}

// kinds has every object with a codec, and some without. Add to its end only:
// the regression seeds of FuzzEntries are indexes into it.
var kinds = []kind{
	kindSRP, kindLSP, kindRP, kindERO, kindRRO, kindBandwidth, kindExisting, kindMetric,
	{1, 1}, {3, 1}, {4, 1}, {4, 2}, {9, 1}, {10, 1}, {11, 1}, {12, 1}, {13, 1}, {14, 1}, {15, 1}, {16, 1},
	kindXRO, {21, 1}, {22, 1}, {34, 1}, {35, 1}, {40, 1}, {40, 2},
	{4, 3}, {5, 3}, {29, 1}, {32, 2}, {248, 1}, // P2MP END-POINTS, generalised BANDWIDTH, SERO and two unknown ones
}

// A recipe is one byte for a well-framed object: an index into kinds, and three options.
const (
	recipeKind = 0x1f
	recipeP2MP = 0x20 // set N in an RP or an LSP, and P in any other
	recipeLong = 0x40 // add a TLV, a hop, or a word too many
	recipeTwin = 0x80 // leave out the serial number, so that objects can be equal
)

// cook returns the object for a recipe. The serial number tells it from others of its kind.
func cook(recipe, serial byte) object.Raw {
	k := kinds[recipe&recipeKind]
	if recipe&recipeTwin != 0 {
		serial = 0
	}
	f, known := figures[k]
	body := make([]byte, f.fixed)
	switch {
	case k == kind{1, 1}:
		body[0], body[1] = 0x20, serial
	case k == kindRP:
		body[2], body[7] = recipe&recipeP2MP>>1, serial
	case k == kindLSP:
		body[2], body[1] = recipe&recipeP2MP>>5, serial
	case f.fixed > 0:
		copy(body, bytes.Repeat([]byte{serial}, f.fixed))
	case serial != 0 || !known:
		body = []byte{32, 4, 0, serial}
	}
	switch {
	case recipe&recipeLong == 0:
	case f.tail == hops:
		body = append(body, 99, 4, 0, 0)
	default:
		body = append(body, 0xff, 0xf0, 0, 0)
	}
	obj := inObject(k, body)
	obj[1] |= recipe & recipeP2MP >> 4
	return obj
}

func cookAll(recipes []byte) (body []byte) {
	for i, recipe := range recipes[:min(len(recipes), 255)] {
		body = append(body, cook(recipe, byte(i+1))...)
	}
	return body
}

// FuzzEntries tries objects in any order and number, which random bytes would
// seldom frame, on the code that splits them into entries and puts them back.
func FuzzEntries(f *testing.F) {
	var forward []byte
	for recipe := range byte(len(kinds)) {
		forward = append(forward, recipe)
	}
	backward := slices.Clone(forward)
	slices.Reverse(backward)
	for typ := range uint8(len(messageTypes)) {
		f.Add(typ, forward)
		f.Add(typ, backward)
		f.Add(typ, []byte{2 | recipeP2MP, 1 | recipeP2MP, 27, 3, 29, 7, 5, 4, 10, 3, 5 | recipeLong})
		f.Add(typ, []byte{15, 16, 2, 0, 31, 15, 16, 2})
		f.Add(typ, []byte{1, 12, 5, 5, 4}) // a second actual BANDWIDTH, behind an LSPA that moves past the RRO
	}
	f.Fuzz(func(t *testing.T, typ uint8, recipes []byte) {
		in := inMessage(messageTypes[int(typ)%len(messageTypes)], cookAll(recipes))
		require.True(t, checkMessage(t, in), "well-framed objects must decode: %x", in)
	})
}

// shortRun returns the recipes for a few objects of a few kinds, which is where faults of order show.
func shortRun(random *rand.Rand) []byte {
	// The kinds at the start of the table are those that the grammars care most about.
	few := []int{random.IntN(3), random.IntN(8), random.IntN(8), random.IntN(len(kinds)), random.IntN(len(kinds)), random.IntN(len(kinds))}
	recipes := make([]byte, 1+random.IntN(10))
	for i := range recipes {
		options := byte(random.Uint32()&random.Uint32()) &^ recipeKind
		recipes[i] = byte(few[random.IntN(len(few))]) | options
	}
	return recipes
}

func TestShortRunsOfObjects(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 7))
	for i := range 3000 {
		in := inMessage(messageTypes[i%len(messageTypes)], cookAll(shortRun(random)))
		require.True(t, checkMessage(t, in), "well-framed objects must decode: %x", in)
	}
}
