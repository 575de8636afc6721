// Package meaning has the rules that say what an entry's objects mean, where package
// message and the packages built on it must agree.
package meaning

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// LSPIsTree reports whether the report, update or initiation that has this LSP object
// is point-to-multipoint (RFC 8623 section 7.1).
func LSPIsTree(lsp *pcep.Optional[object.LSP]) bool {
	return lsp.Present && lsp.Value.Flags&object.LSPP2MP != 0
}

// RPIsTree reports whether the request or response that has this RP object is
// point-to-multipoint. There, the flag of an LSP object means nothing (RFC 8623 section 7.1).
func RPIsTree(rp *pcep.Optional[object.RP]) bool {
	return rp.Present && rp.Value.Flags&object.RPP2MP != 0
}

// A report can have BANDWIDTH and METRIC objects twice: the actual ones, which describe
// the path that was signalled, and then the intended ones (RFC 8231 section 6.1). Such an
// object is an actual one if an actual path follows it, and no object that is only
// intended precedes it. The second condition is for routers that follow the drafts, which
// send all their attributes ahead of the RRO.

// IsActualPath reports whether objects of class c record a path that was signalled.
// Only a tree has an SRRO.
func IsActualPath(c object.Class) bool { return c == object.ClassRRO || c == object.ClassSRRO }

// IsOnlyIntended reports whether the intended attributes have objects of class c, and
// the actual ones do not.
func IsOnlyIntended(c object.Class) bool {
	return c == object.ClassOF || c == object.ClassLSPA || c == object.ClassBU
}

// CausedBySRP notes in err, a *pcep.Error or nil, that the PCErr for it quotes srp, if that is present.
func CausedBySRP(err error, srp *pcep.Optional[object.SRP]) error {
	if err != nil && srp.Present {
		wire.AsError(err).SRPID = pcep.Some(srp.Value.ID)
	}
	return err
}

// CausedByRP notes in err, a *pcep.Error or nil, that the PCErr for it quotes rp, if that is present.
func CausedByRP(err error, rp *pcep.Optional[object.RP]) error {
	if err != nil && rp.Present {
		wire.AsError(err).RequestID = pcep.Some(rp.Value.RequestID)
	}
	return err
}
