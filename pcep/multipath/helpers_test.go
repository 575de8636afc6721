package multipath_test

import (
	"encoding/hex"
	"fmt"
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/tlv"
)

// Objects in hex, worked out from the figures of their RFCs.
const (
	xSRP       = "21100014 00000000 00000001 001c0004 00000001"
	xRP        = "02120014 00000000 00000001 001c0004 00000001"
	xLSP       = "20100008 00064001" // PLSP-ID 100
	xNewLSP    = "20100010 00000001 00110003 72656400"
	xEndPoints = "0412000c c0000201 c0000209"
	xGroup     = "28100010 00000000 00030001 c0000201"
	xVendor    = "2210000c 00007ed9 01020304"
	xMetric    = "0610000c 00000002 41200000"
	xLSPA      = "09100014 00000000 00000000 00000000 07070000"
	xBandwidth = "05100008 3f800000"
)

// xAttrib is a PATH-ATTRIB with the given first word, ID and TLVs (RFC 10066 figure 1).
func xAttrib(flags, id int, tlvs ...string) string {
	body := strings.ReplaceAll(strings.Join(tlvs, ""), " ", "")
	return fmt.Sprintf("2d10%04x %08x %08x %s", 12+len(body)/2, flags, id, body)
}

func xWeight(weight int) string { return fmt.Sprintf("003d0004 %08x", weight) }
func xColor(color int) string   { return fmt.Sprintf("00430004 %08x", color) }
func xOpposite(id int) string   { return fmt.Sprintf("003f0008 00000000 %08x", id) }

func xERO(labels ...uint32) string {
	literal := fmt.Sprintf("0710%04x", 4+8*len(labels))
	for _, label := range labels {
		literal += fmt.Sprintf(" 24080009 %08x", label<<12)
	}
	return literal
}

func xRRO(labels ...uint32) string { return "08" + xERO(labels...)[2:] }

func segments(labels ...uint32) (hops []object.Hop) {
	for _, label := range labels {
		hops = append(hops, object.SRLabelHop(label))
	}
	return hops
}

func weight(w uint32) pcep.Optional[uint32] { return pcep.Some(w) }

func opposite(id uint32) []tlv.MultipathOppositePath { return []tlv.MultipathOppositePath{{ID: id}} }

var (
	headend  = netip.MustParseAddr("192.0.2.1")
	endpoint = netip.MustParseAddr("192.0.2.9")
)

const allFlags = tlv.MultipathWeights | tlv.MultipathOppositePaths | tlv.MultipathForwardClasses | tlv.MultipathComposite

// openOffering returns an Open for SR-MPLS with an MSD of 4, and with multipath if an offer is given.
func openOffering(offer ...tlv.MultipathCapability) *object.Open {
	open := &object.Open{
		Stateful: pcep.Some(tlv.StatefulUpdate | tlv.StatefulInstantiation),
		LegacySR: pcep.Some(tlv.SRCapability{MSD: 4}),
	}
	for _, o := range offer {
		_ = open.Extra.Add(o)
	}
	return open
}

func agree(tb testing.TB, pcc, pce *object.Open) *message.Agreement {
	tb.Helper()
	agreed, err := message.Agree(pcc, pce)
	require.NoError(tb, err)
	return &agreed
}

// session returns the agreement of two speakers that offer multipath with these flags, and no limit.
func session(tb testing.TB, flags tlv.MultipathFlags) *message.Agreement {
	tb.Helper()
	open := openOffering(tlv.MultipathCapability{Flags: flags})
	return agree(tb, open, open)
}

// A sample is a message of one entry, of any kind.
type sample struct {
	message.Message
	read  func(*multipath.Paths) error
	write func(*multipath.Paths, *message.Agreement) error
}

func sampleOf[E multipath.Entry](m message.Message, entry E) sample {
	return sample{
		Message: m,
		read:    func(p *multipath.Paths) error { return multipath.Read(p, entry) },
		write:   func(p *multipath.Paths, agreed *message.Agreement) error { return multipath.Write(entry, p, agreed) },
	}
}

func frameOf(tb testing.TB, typ message.Type, objects string) []byte {
	tb.Helper()
	frame, err := message.Append(nil, typ, pceptest.Hex(tb, objects))
	require.NoError(tb, err)
	return frame
}

func decode(tb testing.TB, typ message.Type, objects string) sample {
	tb.Helper()
	m, err := message.Decode(frameOf(tb, typ, objects))
	require.NoError(tb, err)
	switch m := m.(type) {
	case *message.PCRpt:
		return sampleOf(m, &m.Reports[0])
	case *message.PCUpd:
		return sampleOf(m, &m.Updates[0])
	case *message.PCInitiate:
		return sampleOf(m, &m.Initiations[0])
	case *message.PCReq:
		return sampleOf(m, &m.Requests[0])
	}
	return sampleOf(m, &m.(*message.PCRep).Responses[0])
}

func requireObjects(tb testing.TB, want string, m message.Message) {
	tb.Helper()
	frame, err := m.AppendBinary(nil)
	require.NoError(tb, err)
	require.Equal(tb, hex.EncodeToString(frameOf(tb, m.Type(), want)), hex.EncodeToString(frame))
}
