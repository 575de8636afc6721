package p2mp_test

import (
	"net/netip"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

func update(names string, intended ...p2mp.Route) *p2mp.Tree {
	g := group(object.LeafAdd, names)
	g.Intended = intended
	return &p2mp.Tree{Type: message.TypePCUpd, SRP: srp, LSP: lsp, Groups: []p2mp.Group{g}}
}

// paths returns "leaf:hops" for the intended path of each leaf.
func paths(t *testing.T, tree *p2mp.Tree) string {
	t.Helper()
	var all []string
	for _, leaf := range leaves(t, tree) {
		all = append(all, string(leaf.Addr.AsSlice()[3])+":"+letters(leaf.Intended))
	}
	return strings.Join(all, " ")
}

func TestLeaves(t *testing.T) {
	for want, tree := range map[string]*p2mp.Tree{
		"F:BCDF G:BCEG H:BCEH I:BCEHI J:BJ": update("FGHIJ", routes("BCDF", "+CEG", "+EH", "+HI", "+BJ")...),
		"C:BC D:BD":                         update("CD", routes("BD", "BC")...),  // by address
		"C:BX D:BY":                         update("CD", routes("BX", "+BY")...), // by index
		"C: D:BY":                           update("CD", routes("", "BY")...),
		"C: D:BD E:":                        update("CDE", routes("BD")...),
		"C:BC B:B":                          update("CB", routes("BC", "+B")...),  // a leaf on the way to another
		"C:BC D:D":                          update("CD", routes("BC", "+AD")...), // a branch at the root
		"C:BC D:EBD F:EBF":                  update("CDF", routes("BC", "EBD", "+BF")...),
		"C:BC E:BE":                         {Groups: []p2mp.Group{{Intended: routes("BC", "+BE")}}},
	} {
		assert.Equal(t, want, paths(t, tree))
	}
}

// A response need not have END-POINTS (RFC 8306 section 3.5), and has the same paths without them.
func TestBranchAtTheRoot(t *testing.T) {
	for want, objects := range map[string]string{
		"C:BC D:D E:FE":     xERO("BC") + xSERO("AD") + xSERO("AFE"),
		"C:BC D:FD E:FE":    xERO("BC") + xSERO("AFD") + xSERO("FE"),
		"C:BC D:BD E:E":     xERO("BC") + xSERO("BD") + xSERO("AE"),
		"C:ABC D:AD E:ABFE": xERO("ABC") + xSERO("AD") + xSERO("BFE"),
	} {
		assert.Equal(t, want, paths(t, read(t, frame(t, message.TypePCRep, xRP, objects))))
		assert.Equal(t, want, paths(t, read(t, frame(t, message.TypePCRep, xRP, xLeaves(1, "CDE"), objects))))
	}

	tree := read(t, frame(t, message.TypePCRep, xRP, xERO("BC"), xSERO("AD"), xLeaves(1, "E"), xSERO("AE")))
	assert.Equal(t, "E:E C:BC D:D", paths(t, tree), "later END-POINTS name the root")

	tree = read(t, frame(t, message.TypePCRpt, xLSP, xLeaves(3, "CD"), xUp, xRRO("BC"), xSRRO("AD")))
	pceptest.Equal(t, hops("D"), leaves(t, tree)[1].Actual)
}

func TestNoOtherNodeIsTakenForTheRoot(t *testing.T) {
	for name, objects := range map[string]string{
		"two roots":               xERO("BC") + xSERO("AD") + xSERO("XE"),
		"a later route passes it": xERO("BC") + xSERO("XD") + xERO("XE"),
		"a leaf":                  xERO("BC") + xSERO("D"),
		"no ERO":                  xSERO("XD"),
		"END-POINTS name another": xERO("BC") + xSERO("XD") + xLeaves(1, "E") + xERO("E"),
	} {
		_, err := read(t, frame(t, message.TypePCRep, xRP, objects)).Leaves()
		assert.ErrorIs(t, err, pcep.CodeMalformedObject, name)
	}
	_, err := read(t, frame(t, message.TypePCUpd, xSRP, xLSP, xERO("BC"), xSERO("XD"))).Leaves()
	assert.ErrorIs(t, err, pcep.CodeMalformedObject, "X may be on a route of an earlier message")
}

func TestLeavesOfOtherHops(t *testing.T) {
	label := object.LabelHop(16)
	trunk := []object.Hop{object.UnnumberedHop(node('B'), 1), label, object.IPHop(node('C')), label}
	branch := []object.Hop{object.IPHop(node('B')), label, object.SRLabelHop(17).WithAdjacency(node('X'), node('D'))}
	got := leaves(t, update("EDC", p2mp.Route{Hops: trunk}, p2mp.Route{Secondary: true, Hops: branch}))
	pceptest.Equal(t, trunk, got[2].Intended)
	pceptest.Equal(t, []object.Hop{trunk[0], label, branch[2]}, got[1].Intended)

	nameless := []p2mp.Route{{Hops: []object.Hop{object.SRLabelHop(16)}}, {Hops: []object.Hop{object.PathKeyHop(1, node('P'))}}}
	pceptest.Equal(t, []p2mp.Leaf{{Intended: nameless[0].Hops}, {Intended: nameless[1].Hops}}, leaves(t, &p2mp.Tree{Groups: []p2mp.Group{{Intended: nameless}}}))
}

func TestLeavesStopEarly(t *testing.T) {
	all, err := update("CD").Leaves()
	require.NoError(t, err)
	for leaf := range all {
		assert.Equal(t, node('C'), leaf.Addr)
		break
	}
}

func TestLeavesRefuses(t *testing.T) {
	twice := update("C")
	twice.Groups = append(twice.Groups, group(object.LeafRemove, "C"))
	for _, c := range []struct {
		tree    *p2mp.Tree
		code    pcep.Code
		element string
	}{
		{twice, pcep.CodeInconsistentEndPoints, "Tree.Groups[1]"},
		{update("CD", routes("BX")...), pcep.CodeInconsistentEndPoints, "Tree.Groups[0].Intended[0]"},
		{update("CD", routes("BD", "BX")...), pcep.CodeInconsistentEndPoints, "Tree.Groups[0].Intended[1]"},
		{update("CD", routes("+DC", "+CD")...), pcep.CodeMalformedObject, "Tree.Groups[0].Intended[0]"},
		{update("CD", routes("BC", "+ED")...), pcep.CodeMalformedObject, "Tree.Groups[0].Intended[1]"},
	} {
		_, err := c.tree.Leaves()
		e := refused(t, err, c.code)
		assert.Equal(t, c.element, e.Element)
		assert.Equal(t, pcep.Some[uint32](9), e.SRPID)
	}
}

// In a chain, n routes of two hops would expand to n²/2.
func TestChainIsLimited(t *testing.T) {
	chain := func(n int) *p2mp.Tree {
		addr := netip.MustParseAddr("10.0.0.1")
		list := []p2mp.Route{{Hops: []object.Hop{object.IPHop(addr)}}}
		for ; len(list) < n; addr = addr.Next() {
			list = append(list, p2mp.Route{Secondary: true, Hops: []object.Hop{object.IPHop(addr), object.IPHop(addr.Next())}})
		}
		return &p2mp.Tree{Groups: []p2mp.Group{{Intended: list}}}
	}
	longest := leaves(t, chain(256))[255].Intended
	require.Len(t, longest, 256)
	for i, h := range longest[1:] {
		require.Equal(t, longest[i].Addr.Next(), h.Addr)
	}
	_, err := chain(257).Leaves()
	assert.Equal(t, "Tree.Groups[0].Intended[256]", refused(t, err, pcep.CodeMalformedObject).Element)
}
