package srpolicy_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
	"github.com/pcepwire/pcepwire/tlv"
)

type (
	path     = srpolicy.CandidatePath
	list     = []string
	bindings = []tlv.PathBinding
)

var (
	ip           = netip.MustParseAddr
	head, tail   = ip("192.0.2.1"), ip("192.0.2.9")
	head6, tail6 = ip("2001:db8::1"), ip("2001:db8::9")
	sid          = ip("2001:db8:1:b::")
	pceID        = pcep.Some(tlv.CandidatePathID{Origin: tlv.OriginPCEP, ASN: 64496, Originator: ip("192.0.2.100"), Discriminator: 7})
	standard     = srpolicy.Peer{Form: srpolicy.FormStandard}
	juniper      = srpolicy.Peer{Form: srpolicy.FormJuniper}
	cisco        = srpolicy.Peer{Form: srpolicy.FormCisco}
	color        = srpolicy.Peer{Form: srpolicy.FormColor}
	allFlags     = tlv.SRPolicyComputationPriority | tlv.SRPolicyExplicitNull | tlv.SRPolicyInvalidation
	capable      = srpolicy.Peer{Form: srpolicy.FormStandard, Capability: allFlags}
)

// Each form has a colour and a preference of its own, so that a result shows where it came from.
const (
	xID           = "001c 0a000000 0000fbf0 000000000000000000000000c0000264 00000007" // RFC 9862 figure 3, without the type
	xStandard     = "28 10 0044 00000000 0006 0001 c0000201  001f 0008 00000001 c0000209  0039" + xID + "003b 0004 0000000b"
	xLeft         = "28 10 001c 00000001 0006 0001 c0000201  001f 0008 00000001 c0000209"
	xJuniper      = "28 10 0044 00000000 ffe1 0000 c0000201  ffe3 0008 00000003 c0000209  ffe4" + xID + "ffe5 0004 0000000d"
	xCisco        = "22 10 0018 00000009  0001 0004 00000004  0003 0004 0000000e"
	xCiscoNamed   = "22 10 0024 00000009  0001 0004 00000004  0002 0005 676f6c64 00000000  0003 0004 0000000e"
	xDisjoint     = "28 10 0018 00000000 0002 0005 c0000201  002e 0004 00000001"
	xColor        = "0043 0004 00000002"
	xLabel100     = "0037 0007 00 00 0000 00064000"
	xLabel100Gone = "0037 0007 00 80 0000 00064000"
	xLabel200     = "0037 0007 00 00 0000 000c8000"
	xSID          = "0037 0014 02 00 0000 20010db80001000b0000000000000000"
	xCisco100     = "ffe1 0006 0000 00064000 0000"
	xCisco300     = "ffe1 0006 0000 0012c000 0000"
	xPriority     = "0044 0004 05000000"
	xNullBoth     = "0045 0004 03000000"
	xDropping     = "0046 0004 01010000"
)

func some(v uint32) pcep.Optional[uint32] { return pcep.Some(v) }

func label(v uint32) tlv.PathBinding { return tlv.PathBinding{Label: some(v)} }

func gone(b tlv.PathBinding) tlv.PathBinding {
	b.Flags = tlv.BindingRemove
	return b
}

func srp(setup tlv.PathSetupType) pcep.Optional[object.SRP] {
	return pcep.Some(object.SRP{ID: 42, PathSetupType: pcep.Some(setup)})
}

// report returns a report with the given TLVs in its LSP object, and the given objects.
func report(t *testing.T, tlvs, objects list) *message.Report {
	t.Helper()
	r := &message.Report{SRP: srp(tlv.PathSetupSR), LSP: pcep.Some(object.LSP{PLSPID: 1}), ERO: pcep.Some(object.ERO{})}
	for _, literal := range tlvs {
		r.LSP.Value.Extra = append(r.LSP.Value.Extra, pceptest.Hex(t, literal))
	}
	for _, literal := range objects {
		r.Extra = append(r.Extra, message.Extra{Object: pceptest.Hex(t, literal)})
	}
	return r
}

func update(t *testing.T, tlvs, objects list) *message.Update {
	t.Helper()
	r := report(t, tlvs, objects)
	return &message.Update{SRP: r.SRP, LSP: r.LSP, ERO: r.ERO, Extra: r.Extra}
}

func creation(t *testing.T, tlvs, objects list) *message.Initiation {
	t.Helper()
	r := report(t, tlvs, objects)
	r.LSP.Value.PLSPID, r.LSP.Value.Name = 0, []byte("gold")
	return &message.Initiation{SRP: r.SRP, LSP: r.LSP, ERO: r.ERO, Extra: r.Extra}
}

func decode[M message.Message](tb testing.TB, cases []pceptest.Case, name string) M {
	tb.Helper()
	m, err := message.Decode(pceptest.Named(tb, cases, name))
	require.NoError(tb, err)
	return m.(M)
}

// reads checks what Read gives, into a value that has been used, and that it does not allocate.
func reads[E srpolicy.Entry](t *testing.T, want path, entry E) {
	t.Helper()
	got := fullPath()
	got.Leaving = true
	var err error
	pceptest.NoAllocs(t, func() { err = srpolicy.Read(&got, entry) })
	require.NoError(t, err)
	pceptest.Equal(t, want, got)
}

func fullPath() path {
	return path{
		Headend: head, Color: 100, Endpoint: tail, PolicyName: []byte("gold"), ID: pceID, Name: []byte("primary"), Preference: some(200),
		Bindings:     bindings{label(24001)},
		Priority:     pcep.Some[tlv.ComputationPriority](5),
		ExplicitNull: pcep.Some(tlv.ExplicitNullBoth),
		Invalidation: pcep.Some(tlv.Invalidation{Config: tlv.InvalidationDrop}),
	}
}
