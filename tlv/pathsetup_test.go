package tlv_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestPathSetupType(t *testing.T) {
	pceptest.Codec(t, tlv.PathSetupRSVP, "001c0004 00000000")
	pceptest.Codec(t, tlv.PathSetupSRv6, "001c0004 00000003")
	pceptest.Decodes(t, tlv.PathSetupSRv6, "001c0004 ffffff01", tlv.PathSetupSR)
	pceptest.Text(t, tlv.PathSetupSR, "SR")
	pceptest.Text(t, tlv.PathSetupType(255), "255")
}

type setupTypes = []tlv.PathSetupType

func fullSetupCapability() tlv.PathSetupCapability {
	return tlv.PathSetupCapability{
		Types: setupTypes{0, 1, 2, 3, 4},
		SR:    pcep.Some(tlv.SRCapability{MSD: 10}),
		SRv6:  pcep.Some(tlv.SRv6Capability{MSDs: []tlv.MSD{{Type: 41, Value: 8}}}),
		Extra: []pcep.Bytes{{0, 1, 0, 4, 0, 0, 0, 1}},
	}
}

// The length never counts the last padding (RFC 8408 section 3).
func TestPathSetupCapability(t *testing.T) {
	full := fullSetupCapability()
	for literal, c := range map[string]tlv.PathSetupCapability{
		"00220005 00000001 01000000":                            {Types: setupTypes{1}},
		"00220008 00000004 00010101":                            {Types: setupTypes{0, 1, 1, 1}},
		"00220010 00000002 00010000 001a0004 0000000a":          {Types: setupTypes{0, 1}, SR: full.SR},
		"00220012 00000001 03000000 001b0006 00000000 29080000": {Types: setupTypes{3}, SRv6: full.SRv6},
		"00220028 00000005 00010203 04000000 001a0004 0000000a 001b0006 00000000 29080000 00010004 00000001": full,
		// A repeat and a wrong length stay raw.
		"0022001d 00000001 01000000 001a0004 0000000a 001a0004 00000005 001b0001 07000000": {
			Types: setupTypes{1}, SR: full.SR, Extra: []pcep.Bytes{{0, 26, 0, 4, 0, 0, 0, 5}, {0, 27, 0, 1, 7, 0, 0, 0}},
		},
		"00220103 000000ff" + strings.Repeat("00", 256): {Types: make(setupTypes, 255)},
	} {
		pceptest.Codec(t, c, literal)
		pceptest.Decodes(t, fullSetupCapability(), literal, c)
	}
	pceptest.Decodes(t, fullSetupCapability(), "0022000d ffffff01 00ffffff 00090001 07ffffff",
		tlv.PathSetupCapability{Types: setupTypes{0}, Extra: []pcep.Bytes{{0, 9, 0, 1, 7, 0, 0, 0}}})
}

func TestPathSetupCapabilityFormatRules(t *testing.T) {
	for _, literal := range []string{
		"00220000",
		"00220004 00000000",                            // no types
		"00220005 00000002 01000000",                   // fewer types than it says
		"00220008 00000001 01000000",                   // counts the list's padding
		"00220010 00000001 01000000 001a0008 0000000a", // a sub-TLV overruns
		"0022000a 00000001 01000000 001a0000",          // half a sub-TLV header
	} {
		pceptest.Malformed(t, fullSetupCapability(), literal, "PathSetupCapability", 0)
		pceptest.Invalid(t, tlv.Raw(pceptest.Hex(t, literal)).Validate(), 10, 11)
	}
}

func TestPathSetupCapabilityThatCountsItsLastPaddingIsReadButNotSent(t *testing.T) {
	const literal = "00220014 00000001 03000000 001b0006 00000000 29080000"
	full := fullSetupCapability()
	pceptest.Decodes(t, fullSetupCapability(), literal, tlv.PathSetupCapability{Types: setupTypes{3}, SRv6: full.SRv6})
	pceptest.Invalid(t, tlv.Raw(pceptest.Hex(t, literal)).Validate(), 10, 11)
}

func TestPathSetupCapabilityUnencodable(t *testing.T) {
	pceptest.Unencodable(t, &tlv.PathSetupCapability{}, "PathSetupCapability.Types")
	pceptest.Unencodable(t, &tlv.PathSetupCapability{Types: make(setupTypes, 256)}, "PathSetupCapability.Types")
	pceptest.Unencodable(t, &tlv.PathSetupCapability{Types: setupTypes{3}, SRv6: pcep.Some(tlv.SRv6Capability{MSDs: make([]tlv.MSD, 32766)})},
		"PathSetupCapability.SRv6.MSDs")
	for _, sub := range []string{"", "00090001 07", "00090001 07ff0000", "001a0004 0000000a", "001b0004 00000000"} {
		pceptest.Unencodable(t, &tlv.PathSetupCapability{Types: setupTypes{0}, Extra: []pcep.Bytes{pceptest.Hex(t, sub)}}, "PathSetupCapability.Extra[0]")
	}
}

func TestPathSetupCapabilityValidate(t *testing.T) {
	full, short := fullSetupCapability(), []pcep.Bytes{{0, 26, 0, 0}, {0, 27, 0, 0}}
	assert.NoError(t, full.Validate())
	assert.NoError(t, (&tlv.PathSetupCapability{Types: setupTypes{0}, Extra: short}).Validate(), "sub-TLVs of unlisted types are ignored")
	pceptest.Invalid(t, (&tlv.PathSetupCapability{}).Validate(), 10, 11)
	pceptest.Invalid(t, (&tlv.PathSetupCapability{Types: setupTypes{1}, Extra: short}).Validate(), 10, 11)
	pceptest.Invalid(t, (&tlv.PathSetupCapability{Types: setupTypes{3}, Extra: short}).Validate(), 10, 11)
	pceptest.Invalid(t, (&tlv.PathSetupCapability{Types: setupTypes{1, 3}, SRv6: full.SRv6}).Validate(), 10, 12)
	pceptest.Invalid(t, (&tlv.PathSetupCapability{Types: setupTypes{1, 3}, SR: full.SR}).Validate(), 10, 34)
}

func TestMalformedFirstSubTLVKeepsItsPlace(t *testing.T) {
	short, whole := pceptest.Hex(t, "001a0000"), pceptest.Hex(t, "001a0004 0000000a")
	c := tlv.PathSetupCapability{Types: []tlv.PathSetupType{tlv.PathSetupSR}, Extra: []pcep.Bytes{short, whole}}
	pceptest.Codec(t, c, "00220014 00000001 01000000 001a0000 001a0004 0000000a")
	pceptest.Invalid(t, c.Validate(), 10, 11)

	c.SR, c.Extra = pcep.Some(tlv.SRCapability{MSD: 10}), []pcep.Bytes{short}
	assert.NoError(t, c.Validate(), "a repeat is ignored")
}
