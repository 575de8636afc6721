package object_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"log/slog"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// coreObject is a pointer to an object with a codec.
type coreObject[T any] interface {
	pceptest.Element[T]
	fmt.Stringer
	slog.LogValuer
}

// checkObject checks want against its bytes, and then what all objects share.
// fixed is the length of the fixed part, header included.
func checkObject[T any, P coreObject[T]](t *testing.T, want T, literal string, fixed int) {
	t.Helper()
	pceptest.Codec[T, P](t, want, literal)
	name, src := reflect.TypeFor[T]().Name(), pceptest.Hex(t, literal)
	pceptest.SameText(t, P(&want).String(), name+P(&want).LogValue().String())
	assert.True(t, object.Raw(src).Known())

	// The header's flags come back, its reserved bits do not.
	for flags := range byte(16) {
		var v T
		b := bytes.Clone(src)
		b[1] = b[1]&0xf0 | flags
		require.NoError(t, P(&v).UnmarshalBinary(b))
		got, err := P(&v).MarshalBinary()
		require.NoError(t, err)
		b[1] &^= 0x0c
		require.Equal(t, b, got)
	}

	refuse := func(class, typ byte, body []byte) object.Raw {
		b, err := object.Append(nil, object.Header{Class: object.Class(class), Type: typ}, body)
		require.NoError(t, err)
		var v T
		require.NoError(t, P(&v).UnmarshalBinary(src))
		pceptest.Malformed[T, P](t, v, hex.EncodeToString(b), name, 0)
		return b
	}
	refuse(248, src[1]>>4, src[4:])
	refuse(src[0], 0, src[4:])
	refuse(src[0], 9, src[4:])
	for length := 4; length < fixed; length += 4 {
		pceptest.Invalid(t, refuse(src[0], src[1]>>4, src[4:length]).Validate(), 10, 11)
	}
}

// withBody returns in hex the object whose first two bytes are header.
func withBody(t *testing.T, header, body string) string {
	t.Helper()
	return fmt.Sprintf("%s%04x %s", header, 4+len(pceptest.Hex(t, body)), body)
}

// rawTLVs returns a list of the TLVs given in hex.
func rawTLVs(t *testing.T, literals ...string) (list tlv.List) {
	t.Helper()
	for _, literal := range literals {
		list = append(list, pceptest.Hex(t, literal))
	}
	return list
}

// checkTLVs checks how an object treats TLVs. valid, which has none, has the bytes
// header and body, and each of fields is a TLV that it has a field for.
func checkTLVs[T any, P interface {
	pceptest.Element[T]
	Validate() error
}](t *testing.T, valid T, header, body string, fields ...string) {
	t.Helper()
	name, fixed := reflect.TypeFor[T]().Name(), 4+len(pceptest.Hex(t, body))
	with := func(v T, literals ...string) *T {
		reflect.ValueOf(&v).Elem().FieldByName("Extra").Set(reflect.ValueOf(rawTLVs(t, literals...)))
		return &v
	}
	decode := func(tlvs string) (v T) {
		require.NoError(t, P(&v).UnmarshalBinary(pceptest.Hex(t, withBody(t, header, body+tlvs))))
		return v
	}

	unknown := []string{"ffe00001 61ff0000", "ff010000", "ffe00000"}
	all := strings.Join(unknown, "")
	pceptest.Codec[T, P](t, *with(valid, unknown...), withBody(t, header, body+all))
	assert.NoError(t, P(with(valid, unknown...)).Validate())
	pceptest.Decodes[T, P](t, decode(strings.Join(fields, "")+all), withBody(t, header, body), valid)

	pceptest.Malformed[T, P](t, decode(all), withBody(t, header, body+"ffe00000 ffe00005 00000000"), name, fixed+4)
	pceptest.Unencodable(t, P(with(valid, "ffe00000", "ffe00001 61")), name+".Extra[1]")
	pceptest.Unencodable(t, P(with(valid, "ffe0fff8"+strings.Repeat("00", 0xfff8))), name)
	assert.NoError(t, P(with(valid, "ffe00000", "00070000")).Validate(), "no object depends on a vendor's TLV")

	for _, field := range fields {
		pceptest.Codec[T, P](t, *with(decode(field), field), withBody(t, header, body+field+field))
		pceptest.Equal(t, *with(decode(field), unknown...), decode(all+field))
		pceptest.Unencodable(t, P(with(valid, field)), name+".Extra[0]")
		if empty := field[:4] + "0000"; empty != "00250000" {
			pceptest.Codec[T, P](t, *with(valid, empty), withBody(t, header, body+empty))
			assert.NoError(t, P(with(decode(field), empty)).Validate(), "a repeat is ignored")
			if empty != "00110000" { // an LSP keeps its meaning without a name
				err := P(with(valid, "ffe00000", empty)).Validate()
				pceptest.Invalid(t, err, 10, 11)
				assert.ErrorContains(t, err, name+".Extra[1]:")
			}
		}
	}
}

// onStack fails the test if f allocates or reports a wrong result.
func onStack(t *testing.T, f func() bool) {
	t.Helper()
	ok := true
	pceptest.NoAllocs(t, func() { ok = f() && ok })
	assert.True(t, ok)
}

func TestFixedLengthObjectsHaveNoTail(t *testing.T) {
	const word = "00000000"
	pceptest.Malformed(t, object.Bandwidth{P: true}, withBody(t, "0510", word+word), "Bandwidth", 0)
	pceptest.Malformed(t, object.EndPoints{I: true}, withBody(t, "0410", word+word+word), "EndPoints", 0)
	pceptest.Malformed(t, object.Metric{P: true}, withBody(t, "0610", word+word+word), "Metric", 0)
	pceptest.Malformed(t, object.LoadBalancing{P: true}, withBody(t, "0e10", word+word+word), "LoadBalancing", 0)
	pceptest.Malformed(t, object.BU{P: true}, withBody(t, "2310", word+word+word), "BU", 0)
}
