package message

import (
	"github.com/pcepwire/pcepwire/internal/entryrule"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The rules here are those for point-to-multipoint entries, whose own objects are in Extra.

// hasBranch reports whether the entry of a tree has an intended path in Extra, which does for its ERO.
func hasBranch(lsp *pcep.Optional[object.LSP], extra Extras) bool {
	return entryrule.LSPIsTree(lsp) && (extra.has(object.ClassSERO) || extra.has(object.ClassERO))
}

// requireLeaves checks that the entry of a P2MP RSVP-TE LSP names its leaves (RFC 8623 sections 6.1, 6.2 and 6.5).
func (c *checker) requireLeaves(extra Extras) {
	for obj := range extra.All(object.ClassEndPoints) {
		if !isPointToPoint(obj.Type()) {
			return
		}
	}
	if c.setup == tlv.PathSetupRSVP {
		c.record(wire.Invalid(pcep.CodeEndPointsMissing, "Entry.Extra", "has no END-POINTS with leaves, although the LSP is P2MP"))
	}
}

// hasOldLeaves reports whether an END-POINTS in extra has leaves that are not being added.
func hasOldLeaves(extra Extras) bool {
	for obj := range extra.All(object.ClassEndPoints) {
		if !isPointToPoint(obj.Type()) && len(obj.Body()) >= 4 && object.LeafType(wire.U32(obj.Body())) != object.LeafAdd {
			return true
		}
	}
	return false
}

// checkTreeReport applies RFC 8623 sections 6.1 and 7.1.1 to the report of a P2MP RSVP-TE LSP.
func (c *checker) checkTreeReport(r *Report) {
	tlvs := r.LSP.Value.Extra
	if !hasTLV(tlvs, tlv.TypeIPv4P2MPLSPIdentifiers) && !hasTLV(tlvs, tlv.TypeIPv6P2MPLSPIdentifiers) {
		c.record(wire.Invalid(pcep.CodeP2MPIdentifiersMissing, "Entry.LSP.Extra", "has no P2MP-LSP-IDENTIFIERS"))
	}
	c.requireLeaves(r.Extra)
	if !r.Extra.has(object.ClassS2LS) {
		c.record(wire.Invalid(pcep.CodeS2LSMissing, "Entry.Extra", "has no S2LS, although the LSP is P2MP"))
	}
}
