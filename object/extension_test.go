package object_test

import (
	"encoding"
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

var (
	extensionV4 = netip.MustParseAddr("192.0.2.1")
	extensionV6 = netip.MustParseAddr("2001:db8::1")
)

const extensionV6Hex = " 20010db8 00000000 00000000 00000001 "

// validatedObject is an object that is read from Extra.
type validatedObject interface {
	encoding.BinaryMarshaler
	Validate() error
}

// bothValid checks that o and its Raw form validate, without allocating.
func bothValid(t *testing.T, o validatedObject) {
	t.Helper()
	raw, err := o.MarshalBinary()
	require.NoError(t, err)
	pceptest.NoAllocs(t, func() { err = errors.Join(o.Validate(), object.Raw(raw).Validate()) })
	require.NoError(t, err)
}

// bothInvalid checks that o and its Raw form fail with the same code.
func bothInvalid(t *testing.T, o validatedObject, errorType, errorValue uint8) {
	t.Helper()
	raw, err := o.MarshalBinary()
	require.NoError(t, err)
	pceptest.Invalid(t, o.Validate(), errorType, errorValue)
	pceptest.Invalid(t, object.Raw(raw).Validate(), errorType, errorValue)
}

// bothBroken checks that the codec and Raw refuse each literal, and that nothing of used is left.
func bothBroken[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		var empty T
		v, raw := used, object.Raw(pceptest.Hex(t, literal))
		require.ErrorIs(t, P(&v).UnmarshalBinary(raw), pcep.ErrMalformed, literal)
		pceptest.Equal(t, empty, v)
		pceptest.Invalid(t, raw.Validate(), 10, 11)
	}
}

func TestExtensionObjectsPrint(t *testing.T) {
	for want, o := range map[string]interface {
		fmt.Stringer
		slog.LogValuer
	}{
		"Association[flags=Remove type=Policy id=7 source=192.0.2.1]": &object.Association{
			Flags: object.AssociationRemove, Type: tlv.AssociationPolicy, ID: 7, Source: extensionV4,
		},
		"ClassType[ct=3]": &object.ClassType{CT: 3},
		"PathKey[hops=[0=path key 9 of 192.0.2.1]]": &object.PathKey{Hops: []object.Hop{object.PathKeyHop(9, extensionV4)}},
		"XRO[flags=Fail exclusions=[0=AS 1]]":       &object.XRO{Flags: object.XROFail, Exclusions: []object.Exclusion{object.ASExclusion(1)}},
		"EXRS[exclusions=[0=SRLG 2]]":               &object.EXRS{Exclusions: []object.Exclusion{object.SRLGExclusion(2)}},
	} {
		assert.Equal(t, want, o.String())
		assert.Equal(t, strings.TrimLeftFunc(want, unicode.IsLetter), o.LogValue().String())
	}
}
