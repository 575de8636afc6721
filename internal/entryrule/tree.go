// Package entryrule has the rules that say what an entry's objects mean, where package
// message and the packages built on it must agree.
package entryrule

import (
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
