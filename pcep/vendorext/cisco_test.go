package vendorext

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

func TestCiscoBinding(t *testing.T) {
	pceptest.Codec(t, CiscoBinding(16001), "ffe1 0006 0000 03e81000 0000")
	pceptest.Codec(t, CiscoBinding(1<<20-1), "ffe1 0006 0000 fffff000 0000")
	pceptest.Unencodable(t, CiscoBinding(1<<20), "CiscoBinding")
	rejects(t, CiscoBinding(1), "ffe1 0006 0001 03e81000 0000", "ffe1 0008 0000 03e81000 0000", "ffe2 0006 0000 03e81000 0000", "ffe1 0000")

	var b CiscoBinding
	require.NoError(t, b.UnmarshalBinary(pceptest.Hex(t, "ffe1 0006 0000 03e811ff 0000")))
	assert.Equal(t, CiscoBinding(16001), b)
}

func TestCiscoXEBinding(t *testing.T) {
	pceptest.Codec(t, CiscoXEBinding(24005), "001f 0006 0000 05dc5000 0000")
	pceptest.Unencodable(t, CiscoXEBinding(1<<20), "CiscoXEBinding")
	rejects(t, CiscoXEBinding(1), "ffe1 0006 0000 03e81000 0000", "001f 0008 00000064 c0000209", "001f 0006 0001 03e81000 0000")
}

func TestCiscoPolicy(t *testing.T) {
	both := CiscoPolicy{Color: some(100), Preference: some(200)}
	pceptest.Codec(t, both, "22 10 0018 00000009 0001 0004 00000064 0003 0004 000000c8")
	pceptest.Codec(t, CiscoPolicy{P: true, I: true}, "22 13 0008 00000009")
	pceptest.Codec(t, CiscoPolicy{Color: some(0), Extra: tlvs(t, "0002 0003 61626300", "0001 0004 00000002", "0003 0000")},
		"22 10 0024 00000009 0001 0004 00000000 0002 0003 61626300 0001 0004 00000002 0003 0000")
	rejects(t, both, "22 10 0008 00000a4c", "22 20 0008 00000009", "23 10 0008 00000009", "22 10 0004",
		"22 12 0014 00000009 0001 0004 00000064 0003 0004")
	assert.Equal(t, "CiscoPolicy[color=100 preference=200]", both.String())
	assert.Len(t, both.LogValue().Group(), 2)

	err := new(CiscoPolicy).UnmarshalBinary(pceptest.Hex(t, "22 10 0010 00000009 0002 0000 0003 0004"))
	assert.Equal(t, 12, pceptest.Error(t, err, pcep.ErrMalformed).Offset)

	pceptest.Unencodable(t, &CiscoPolicy{Extra: tlvs(t, "0002 0000", "0003 0004 00000001")}, "CiscoPolicy.Extra[1]")
	pceptest.Unencodable(t, &CiscoPolicy{Extra: tlvs(t, "0002 0004")}, "CiscoPolicy.Extra[0]")
	pceptest.Unencodable(t, &CiscoPolicy{Extra: tlv.List{tlv.NewRaw(2, make([]byte, 65524))}}, "CiscoPolicy.Extra")
}

func TestCiscoPolicyName(t *testing.T) {
	named := CiscoPolicy{Color: some(100), Extra: tlvs(t, "0009 0001 78000000", "0002 0005 676f6c64 00000000", "0002 0001 79000000")}
	pceptest.Codec(t, named, "22 10 002c 00000009 0001 0004 00000064 0009 0001 78000000 0002 0005 676f6c64 00000000 0002 0001 79000000")
	assert.Equal(t, tlv.SRPolicyName("gold"), named.PolicyName())
	assert.Nil(t, (&CiscoPolicy{Extra: tlvs(t, "0002 0001 00000000")}).PolicyName())
}

func TestCiscoPolicyLeavesNothingOld(t *testing.T) {
	o := CiscoPolicy{P: true, Color: some(1), Extra: tlvs(t, "0002 0000")}
	require.NoError(t, o.UnmarshalBinary(pceptest.Hex(t, "22 10 0010 00000009 0003 0004 00000005")))
	pceptest.Equal(t, CiscoPolicy{Preference: some(5)}, o)
}
