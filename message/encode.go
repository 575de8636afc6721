package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// The functions here append parts that several kinds of entry have. Like an
// entry's appendTo, they return no buffer with an error.

// inField places an object's error in field f of an entry.
func inField(err error, f Field) error { return wire.At(err, "Entry."+f.String(), 0) }

// named gives an entry's error the name of the entry's type.
func named(err error, name string) error {
	if err == nil {
		return nil
	}
	return wire.At(err, name, 0)
}

func appendSRPAndLSP(b []byte, srp *pcep.Optional[object.SRP], lsp *pcep.Optional[object.LSP]) (_ []byte, err error) {
	if srp.Present {
		if b, err = srp.Value.AppendBinary(b); err != nil {
			return nil, inField(err, FieldSRP)
		}
	}
	if lsp.Present {
		if b, err = lsp.Value.AppendBinary(b); err != nil {
			return nil, inField(err, FieldLSP)
		}
	}
	return b, nil
}

func appendBandwidth(b []byte, o *pcep.Optional[object.Bandwidth]) []byte {
	if o.Present {
		b, _ = o.Value.AppendBinary(b)
	}
	return b
}

func appendMetrics(b []byte, list []object.Metric) []byte {
	for i := range list {
		b, _ = list[i].AppendBinary(b)
	}
	return b
}

func appendBUs(b []byte, list []object.BU) []byte {
	for i := range list {
		b, _ = list[i].AppendBinary(b)
	}
	return b
}

// appendRPs appends the RPs of a PCNtf or a PCErr, where P should be clear.
func appendRPs(b []byte, list []object.RP) (_ []byte, err error) {
	for i := range list {
		start := len(b)
		if b, err = list[i].AppendBinary(b); err != nil {
			return nil, wire.AtIndex(err, "Entry.RPs", i, 0)
		}
		b[start+1] ^= wire.FlagP
	}
	return b, nil
}
