package message

import "github.com/pcepwire/pcepwire/internal/wire"

// A PCNtf and a PCErr pair the IDs of requests with remarks about them, which are
// NOTIFICATION or PCEP-ERROR objects. The RFCs put the IDs first, and FRR puts them last.
// The two orders differ only in where one entry ends and the next starts.

// A grammarPair has the grammars of such an entry for both orders.
type grammarPair struct {
	standard, reversed *grammar
	remarks            Field
}

// compileBothWays compiles the RFCs' grammar, and the one in which a remark after an ID starts the next entry.
func compileBothWays(remarks Field, standard grammar) grammarPair {
	reversed := standard
	reversed.startsNext = map[Field]fieldSet{remarks: standard.lists & requestIDs}
	return grammarPair{standard: compile(standard), reversed: compile(reversed), remarks: remarks}
}

// forBody returns the grammar for a message's body. In the RFCs' order, no ID can come last.
func (p *grammarPair) forBody(body []byte) *grammar {
	first, last := firstAndLast(body, p.standard.lists)
	if first == p.remarks && last != p.remarks {
		return p.reversed
	}
	return p.standard
}

// endMessage completes the message that b adds to dst, whose entries are at path. It refuses
// one that would be decoded in the reversed order.
func (p *grammarPair) endMessage(dst, b []byte, t Type, flags uint8, path string) ([]byte, error) {
	if p.forBody(b[len(dst)+wire.HeaderLen:]) == p.reversed {
		return dst, wire.Unencodable(path, "ends in requests without %v, which would be paired with earlier ones", p.remarks)
	}
	return endMessage(dst, b, t, flags)
}
