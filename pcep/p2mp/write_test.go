package p2mp_test

import (
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

func TestAppendSetsTheFlags(t *testing.T) {
	tree := update("CD", routes("BC", "+BD")...)
	tree.LSP.Value.Flags = object.LSPDelegate | object.LSPFragmentation
	b, err := tree.Append(nil, 0)
	require.NoError(t, err)
	assert.Equal(t, object.LSPDelegate|object.LSPP2MP|object.LSPEROCompression, read(t, b).LSP.Value.Flags)
	assert.Equal(t, object.LSPDelegate|object.LSPFragmentation, tree.LSP.Value.Flags)
}

func TestAppendRefuses(t *testing.T) {
	const request, response, report, pcUpd = message.TypePCReq, message.TypePCRep, message.TypePCRpt, message.TypePCUpd
	for _, c := range []struct {
		typ     message.Type
		element string
		change  func(*p2mp.Tree, *p2mp.Group)
	}{
		{message.TypeOpen, "Tree.Type", func(*p2mp.Tree, *p2mp.Group) {}},
		{report, "Tree.LSP", func(t *p2mp.Tree, _ *p2mp.Group) { t.LSP.Present = false }},
		{report, "Tree.LSP.PLSPID", func(t *p2mp.Tree, _ *p2mp.Group) { t.LSP.Value.PLSPID = 1 << 20 }},
		{request, "Tree.RP", func(t *p2mp.Tree, _ *p2mp.Group) { t.RP.Present = false }},
		{report, "Tree.RP", func(t *p2mp.Tree, _ *p2mp.Group) { t.RP = rp }},
		{response, "Tree.SRP", func(t *p2mp.Tree, _ *p2mp.Group) { t.SRP = srp }},
		{request, "Tree.NoPath", func(t *p2mp.Tree, _ *p2mp.Group) { t.NoPath.Present = true }},
		{report, "Tree.Unreachable", func(t *p2mp.Tree, _ *p2mp.Group) { t.Unreachable = nodes("X") }},
		{pcUpd, "Tree.ActualBandwidth", func(t *p2mp.Tree, _ *p2mp.Group) { t.ActualBandwidth.Present = true }},
		{pcUpd, "Tree.ActualMetrics", func(t *p2mp.Tree, _ *p2mp.Group) { t.ActualMetrics = []object.Metric{te} }},
		{request, "Tree.Bandwidth.Existing", func(t *p2mp.Tree, _ *p2mp.Group) { t.Bandwidth = pcep.Some(object.Bandwidth{Existing: true}) }},
		{pcUpd, "Tree.Extra[0]", func(t *p2mp.Tree, _ *p2mp.Group) { t.Extra = message.Extras{{Object: object.Raw{29, 0x10, 0, 4}}} }},
		{pcUpd, "Tree.Extra[0]", func(t *p2mp.Tree, _ *p2mp.Group) { t.Extra = message.Extras{{Object: object.Raw{248}}} }},
		{pcUpd, "Tree.Groups[0].Status", func(_ *p2mp.Tree, g *p2mp.Group) { g.Status = up }},
		{request, "Tree.Groups[0].Intended", func(_ *p2mp.Tree, g *p2mp.Group) { g.Intended = routes("C") }},
		{response, "Tree.Groups[0].Actual", func(_ *p2mp.Tree, g *p2mp.Group) { g.Actual = routes("C") }},
		{report, "Tree.Groups[0].ExistingBandwidth", func(_ *p2mp.Tree, g *p2mp.Group) { g.ExistingBandwidth.Present = true }},
		{report, "Tree.Groups[0].Source", func(_ *p2mp.Tree, g *p2mp.Group) { g.Source = netip.Addr{} }},
		{response, "Tree.Groups[1].Source", func(t *p2mp.Tree, _ *p2mp.Group) { t.Groups = append(t.Groups, p2mp.Group{Intended: routes("D")}) }},
		{report, "Tree.Groups[0].Leaves[0]", func(_ *p2mp.Tree, g *p2mp.Group) { g.Source = netip.IPv6Loopback() }},
		{report, "Tree.Groups[0]", func(_ *p2mp.Tree, g *p2mp.Group) {
			g.Actual = []p2mp.Route{{Hops: []object.Hop{{Type: object.HopIPv4}}}}
		}},
	} {
		tree := p2mp.Tree{Type: c.typ, LSP: lsp, Groups: []p2mp.Group{group(object.LeafAdd, "C")}}
		if c.typ == request || c.typ == response {
			tree.RP = rp
		}
		c.change(&tree, &tree.Groups[0])
		unencodable(t, &tree, 0, c.element)
	}
}

func unencodable(t *testing.T, tree *p2mp.Tree, maxLen int, element string) {
	t.Helper()
	b, err := tree.Append([]byte{1}, maxLen)
	assert.Equal(t, element, pceptest.Error(t, err, pcep.ErrUnencodable).Element, "%v", err)
	assert.Equal(t, []byte{1}, b)
}

// RFC 5440 section 7.6 requires the flag, and OpenDaylight refuses an object without it.
func TestEndPointsHaveP(t *testing.T) {
	for _, typ := range []message.Type{message.TypePCReq, message.TypePCRep, message.TypePCRpt, message.TypePCUpd, message.TypePCInitiate} {
		for _, first := range []string{"10.0.0.9", "2001:db8::9"} {
			stream, err := large(t, typ, netip.MustParseAddr(first), 60, true).Append(nil, 500)
			require.NoError(t, err)
			var flags []bool
			for _, frame := range frames(t, stream) {
				for raw, err := range message.Objects(frame) {
					require.NoError(t, err)
					if raw.Class() == object.ClassEndPoints {
						flags = append(flags, raw.Header().P)
					}
				}
			}
			assert.Greater(t, len(flags), 1)
			assert.NotContains(t, flags, false, typ)
		}
	}
}
