package tlv_test

import (
	"encoding"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// extensionCodec is pceptest.Codec for a valid TLV, which Raw must accept too.
func extensionCodec[T any, P pceptest.Element[T]](t *testing.T, want T, literal string) {
	t.Helper()
	pceptest.Codec[T, P](t, want, literal)
	raw := tlv.Raw(pceptest.Hex(t, literal))
	var err error
	pceptest.NoAllocs(t, func() { err = raw.Validate() })
	require.NoError(t, err)
	if v, ok := any(&want).(interface{ Validate() error }); ok {
		require.NoError(t, v.Validate())
	}
}

// extensionMisfits checks that the codec and Raw both refuse each literal, and
// that nothing of used is left.
func extensionMisfits[T any, P pceptest.Element[T]](t *testing.T, used T, literals ...string) {
	t.Helper()
	for _, literal := range literals {
		var empty T
		v, raw := used, tlv.Raw(pceptest.Hex(t, literal))
		require.ErrorIs(t, P(&v).UnmarshalBinary(raw), pcep.ErrMalformed, literal)
		pceptest.Equal(t, empty, v)
		require.False(t, raw.WellFormed(), literal)
		pceptest.Invalid(t, raw.Validate(), 10, 11)
	}
}

// extensionInvalid checks that a value and its Raw form fail with the same code.
func extensionInvalid(t *testing.T, v interface {
	encoding.BinaryMarshaler
	Validate() error
}, errorType, errorValue uint8) {
	t.Helper()
	pceptest.Invalid(t, v.Validate(), errorType, errorValue)
	raw, err := v.MarshalBinary()
	require.NoError(t, err)
	pceptest.Invalid(t, tlv.Raw(raw).Validate(), errorType, errorValue)
}

func TestExtensionNames(t *testing.T) {
	for want, v := range map[string]fmt.Stringer{
		"SRPolicy":             tlv.AssociationSRPolicy,
		"65505":                tlv.AssociationType(65505),
		"OneToN":               tlv.ProtectionOneToN,
		"Protecting|Secondary": tlv.PathProtectionProtecting | tlv.PathProtectionSecondary,
		"Link|Node|SRLG|ShortestPath|Strict|0x20": tlv.DisjointnessFlags(0x3f),
		"Reverse|CoRouted":                        tlv.Bidirectional(3),
		"Strict":                                  tlv.SRAlgorithmStrict,
		"PCEP":                                    tlv.OriginPCEP,
		"ComputationPriority|ExplicitNull|Invalidation|Stateless|0x8": tlv.SRPolicyCapability(0x1f),
		"Both":        tlv.ExplicitNullBoth,
		"Drop":        tlv.InvalidationDrop,
		"SRv6SID":     tlv.BindingSRv6SID,
		"Remove|0x20": tlv.BindingFlags(0xa0),
	} {
		assert.Equal(t, want, v.String())
	}
}
