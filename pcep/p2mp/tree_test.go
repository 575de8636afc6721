package p2mp_test

import (
	"encoding/hex"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

// Each tree is what its objects, in the order of RFC 8623 section 6, are read as and written from.
func TestTreesInRFCOrder(t *testing.T) {
	raw := func(literal string) message.Extra { return message.Extra{Object: pceptest.Hex(t, literal)} }
	const xCompressedRP, xCompressedLSP = "0212000c 00001800 00000007 ", "20100008 00005500 "
	compressedRP := pcep.Some(object.RP{Flags: object.RPP2MP | object.RPEROCompression, RequestID: 7})
	compressedLSP := pcep.Some(object.LSP{PLSPID: 5, Flags: object.LSPP2MP | object.LSPEROCompression})
	root := node('A')
	for _, c := range []struct {
		tree    p2mp.Tree
		objects []string
	}{{
		p2mp.Tree{
			Type: message.TypePCReq, RP: compressedRP, LSP: lsp,
			Groups: []p2mp.Group{
				group(object.LeafAdd, "X"),
				{Type: object.LeafModifiable, Source: root, Leaves: nodes("CD"), Actual: routes("BC", "+BD"), ExistingBandwidth: pcep.Some[pcep.Bandwidth](3)},
				{Type: object.LeafUnchanged, Source: root, Leaves: nodes("E"), Actual: routes("E")},
			},
			Attributes: message.Attributes{
				OF: pcep.Some(object.OF{Function: 7}), LSPA: pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7}), Bandwidth: bandwidth(1),
				BUs: []object.BU{{Type: object.BULink, Utilization: 80}}, Metrics: []object.Metric{te, te},
			},
			Extra: message.Extras{{Object: pceptest.Hex(t, xMonitoring), After: message.FieldStart}, raw(xAssociation), raw(xBNC), raw(xBalancing)},
		},
		[]string{
			xMonitoring, xCompressedRP, xLeaves(1, "X"), xLeaves(3, "CD"), xRRO("BC"), xSRRO("BD"), xExisting, xLeaves(4, "E"), xRRO("E"),
			xLSP, xOF, xLSPA, xOne, xBU, xTE, xTE, xAssociation, xBNC, xBalancing,
		},
	}, {
		p2mp.Tree{
			Type: message.TypePCRep, RP: compressedRP, LSP: lsp, NoPath: pcep.Some(object.NoPath{}), Unreachable: nodes("XY"),
			Groups: []p2mp.Group{
				{Type: object.LeafAdd, Source: root, Leaves: nodes("CDE"), Intended: routes("BC", "+BD", "E")}, group(object.LeafRemove, "F"),
			},
			Attributes: message.Attributes{Metrics: []object.Metric{te}, IRO: pcep.Some(object.IRO{})}, Extra: message.Extras{raw(xAssociation)},
		},
		[]string{
			xCompressedRP, xLeaves(1, "CDE"), xERO("BC"), xSERO("BD"), xERO("E"), xLeaves(2, "F"), xNoERO,
			xLSP, xNoPath, xUnreachable("XY"), xAssociation, xTE, xIRO,
		},
	}, {
		p2mp.Tree{Type: message.TypePCRep, RP: rp, Groups: []p2mp.Group{{Intended: routes("BC", "BD")}}},
		[]string{xRP, xERO("BC"), xERO("BD")},
	}, {
		p2mp.Tree{
			Type: message.TypePCRpt, SRP: srp, LSP: compressedLSP,
			Groups: []p2mp.Group{
				{Type: object.LeafModifiable, Source: root, Leaves: nodes("CD"), Status: up, Intended: routes("BC", "+BD"), Actual: routes("EC", "+ED")},
				{Type: object.LeafModifiable, Source: root, Leaves: nodes("F"), Status: down},
				{Type: object.LeafModifiable, Source: root, Leaves: nodes("G"), Status: active, Actual: routes("+EG")},
			},
			ActualBandwidth: bandwidth(1), ActualMetrics: []object.Metric{te},
			Attributes: message.Attributes{Bandwidth: bandwidth(2), Metrics: []object.Metric{igp}}, Extra: message.Extras{raw(xAssociation)},
		},
		[]string{
			xSRP, xCompressedLSP, xAssociation, xLeaves(3, "CD"), xUp, xERO("BC"), xSERO("BD"), xLeaves(3, "F"), xDown, xNoERO, xLeaves(3, "G"), xActive, xNoERO,
			xOne, xTE, xLeaves(3, "CD"), xUp, xRRO("EC"), xSRRO("ED"), xLeaves(3, "G"), xActive, xSRRO("EG"), xTwo, xIGP,
		},
	}, {
		p2mp.Tree{
			Type: message.TypePCRpt, LSP: lsp, ActualBandwidth: bandwidth(1),
			Groups: []p2mp.Group{{Type: object.LeafAdd, Source: root, Leaves: nodes("F"), Status: down}},
		},
		[]string{xLSP, xLeaves(1, "F"), xDown, xNoERO, xOne, xRRO("")},
	}, {
		p2mp.Tree{
			Type: message.TypePCUpd, SRP: srp, LSP: lsp, Attributes: message.Attributes{Bandwidth: bandwidth(2)}, Extra: message.Extras{raw(xRRO("B"))},
			Groups: []p2mp.Group{{Type: object.LeafModifiable, Source: root, Leaves: nodes("CD"), Intended: routes("BC", "BD")}},
		},
		[]string{xSRP, xLSP, xLeaves(3, "CD"), xERO("BC"), xERO("BD"), xTwo, xRRO("B")},
	}, {
		p2mp.Tree{
			Type: message.TypePCInitiate, SRP: srp, LSP: lsp, Attributes: message.Attributes{Bandwidth: bandwidth(2)},
			Groups: []p2mp.Group{{Type: object.LeafAdd, Source: root, Leaves: nodes("C"), Intended: routes("BC")}},
			Extra:  message.Extras{raw(xAssociation), raw("f8100004")},
		},
		[]string{xSRP, xLSP, xLeaves(1, "C"), xERO("BC"), xAssociation, xTwo, "f8100004"},
	}} {
		t.Run(c.tree.Type.String(), func(t *testing.T) {
			want := frame(t, c.tree.Type, c.objects...)
			pceptest.Equal(t, &c.tree, read(t, want))
			for _, maxLen := range []int{0, len(want), 1 << 20} {
				got, err := c.tree.Append([]byte{1}, maxLen)
				require.NoError(t, err)
				assert.Equal(t, fmt.Sprintf("01%x", want), hex.EncodeToString(got))
			}
		})
	}
}

func TestTreePrints(t *testing.T) {
	tree := p2mp.Tree{Type: message.TypePCUpd, Groups: []p2mp.Group{group(object.LeafAdd, "C")}}
	assert.Equal(t, "Tree[type=PCUpd groups=[0=[type=Add source=192.0.2.65 leaves=[192.0.2.67]]]]", tree.String())
	pceptest.SameText(t, tree.String(), "Tree"+tree.LogValue().String())
}
