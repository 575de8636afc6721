package p2mp_test

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

// Objects in hex, from the figures of RFC 5440, RFC 8231, RFC 8306 and RFC 8623.
const (
	xRP          = "0212000c 00001000 00000007 " // N
	xSRP         = "2110000c 00000000 00000009 "
	xLSP         = "20100008 00005100 " // PLSP-ID 5, N
	xUp          = "29100008 00000001 "
	xActive      = "29100008 00000002 "
	xDown        = "29100008 00000000 "
	xNoERO       = "07100004 "
	xNoPath      = "03100008 00000000 "
	xOne         = "05100008 3f800000 " // BANDWIDTH
	xTwo         = "05100008 40000000 "
	xExisting    = "05200008 40400000 "          // 3
	xTE          = "0610000c 00000002 40800000 " // 4
	xIGP         = "0610000c 00000001 40a00000 " // 5
	xOF          = "15100008 00070000 "
	xLSPA        = "09100014 00000000 00000000 00000000 07070000 "
	xBU          = "2310000c 00000001 42a00000 "
	xIRO         = "0a100004 "
	xBNC         = "1f100004 "
	xBalancing   = "0e10000c 00000002 00000000 "
	xAssociation = "28100010 00000000 00030001 c0000241 "
	xMonitoring  = "1310000c 00000001 00000001 "
)

// Nodes are letters: A is 192.0.2.65, and the root.
func node(name rune) netip.Addr { return netip.AddrFrom4([4]byte{192, 0, 2, byte(name)}) }

func nodes(names string) (list []netip.Addr) {
	for _, name := range names {
		list = append(list, node(name))
	}
	return list
}

func hops(names string) (list []object.Hop) {
	for _, addr := range nodes(names) {
		list = append(list, object.IPHop(addr))
	}
	return list
}

// letters is the reverse of hops.
func letters(hops []object.Hop) (names string) {
	for _, h := range hops {
		names += string(h.Addr.AsSlice()[3])
	}
	return names
}

// routes takes the hops of each, after a "+" if it is secondary.
func routes(all ...string) (list []p2mp.Route) {
	for _, names := range all {
		names, secondary := strings.CutPrefix(names, "+")
		list = append(list, p2mp.Route{Secondary: secondary, Hops: hops(names)})
	}
	return list
}

func xObject(classAndType, prefix, each, names string) string {
	for _, name := range names {
		prefix += fmt.Sprintf(each, name)
	}
	return fmt.Sprintf("%s%04x %s ", classAndType, 4+len(prefix)/2, prefix)
}

func xLeaves(t object.LeafType, names string) string {
	return xObject("0432", fmt.Sprintf("%08xc0000241", uint32(t)), "c00002%02x", names)
}

func xUnreachable(names string) string { return xObject("1c10", "", "c00002%02x", names) }
func xERO(names string) string         { return xObject("0710", "", "0108c00002%02x2000", names) }
func xRRO(names string) string         { return xObject("0810", "", "0108c00002%02x2000", names) }
func xSERO(names string) string        { return xObject("1d10", "", "0108c00002%02x2000", names) }
func xSRRO(names string) string        { return xObject("1e10", "", "0108c00002%02x2000", names) }

func frame(t *testing.T, typ message.Type, objects ...string) []byte {
	t.Helper()
	b, err := message.Append(nil, typ, pceptest.Hex(t, strings.Join(objects, "")))
	require.NoError(t, err)
	return b
}

func decode(t *testing.T, frame []byte) message.Message {
	t.Helper()
	m, err := message.Decode(frame)
	require.NoError(t, err)
	return m
}

// A session has a Joiner for each kind of entry.
type session struct {
	requests    p2mp.Joiner[message.Request]
	responses   p2mp.Joiner[message.Response]
	reports     p2mp.Joiner[message.Report]
	updates     p2mp.Joiner[message.Update]
	initiations p2mp.Joiner[message.Initiation]
}

// add takes the first entry of a message.
func (s *session) add(t *testing.T, frame []byte) (*p2mp.Tree, error) {
	t.Helper()
	switch m := decode(t, frame).(type) {
	case *message.PCReq:
		return s.requests.Add(&m.Requests[0])
	case *message.PCRep:
		return s.responses.Add(&m.Responses[0])
	case *message.PCRpt:
		return s.reports.Add(&m.Reports[0])
	case *message.PCUpd:
		return s.updates.Add(&m.Updates[0])
	default:
		return s.initiations.Add(&m.(*message.PCInitiate).Initiations[0])
	}
}

func read(t *testing.T, frame []byte) *p2mp.Tree {
	t.Helper()
	tree, err := new(session).add(t, frame)
	require.NoError(t, err)
	return tree
}

func leaves(t *testing.T, tree *p2mp.Tree) []p2mp.Leaf {
	t.Helper()
	all, err := tree.Leaves()
	require.NoError(t, err)
	return slices.Collect(all)
}

func group(t object.LeafType, names string) p2mp.Group {
	return p2mp.Group{Type: t, Source: node('A'), Leaves: nodes(names)}
}

func bandwidth(v pcep.Bandwidth) pcep.Optional[object.Bandwidth] {
	return pcep.Some(object.Bandwidth{Value: v})
}

var (
	rp               = pcep.Some(object.RP{Flags: object.RPP2MP, RequestID: 7})
	srp              = pcep.Some(object.SRP{ID: 9})
	lsp              = pcep.Some(object.LSP{PLSPID: 5, Flags: object.LSPP2MP})
	up, active, down = pcep.Some(object.LSPStatusUp), pcep.Some(object.LSPStatusActive), pcep.Some(object.LSPStatusDown)
	te, igp          = object.Metric{Type: object.MetricTE, Value: 4}, object.Metric{Type: object.MetricIGP, Value: 5}
)

func refused(t *testing.T, err error, code pcep.Code) *pcep.Error {
	t.Helper()
	require.ErrorIs(t, err, code)
	return pceptest.Error(t, err, pcep.ErrInvalid)
}
