package message

import "github.com/pcepwire/pcepwire/internal/wire"

// A Decoder decodes messages into memory that it reuses, so that it allocates
// nothing once it has seen messages of the same shape. The zero Decoder is ready.
// It serves one goroutine at a time, and must not be copied after use.
//
// A peer cannot make it hoard memory: it checks after every 256 KiB of input,
// and starts afresh if it holds more than 16 MiB.
type Decoder struct {
	open       Open
	keepalive  Keepalive
	pcreq      PCReq
	pcrep      PCRep
	pcntf      PCNtf
	pcerr      PCErr
	close      Close
	pcrpt      PCRpt
	pcupd      PCUpd
	pcinitiate PCInitiate
	startTLS   StartTLS
	unknown    Unknown
	unchecked  int     // bytes of input since the last check
	meter      visitor // here, because on the stack it would escape
}

const (
	checkInterval = 256 << 10
	maxHeld       = 16 << 20
)

// Decode decodes exactly one message. The result, with every slice in it, is
// overwritten by the next call. Keep a report in a table of LSPs with
// [Report.CopyFrom], and anything else with Clone. Also Clone before you
// rearrange its lists or put in slices of your own, for whatever they then refer
// to is what the next call decodes into.
func (d *Decoder) Decode(frame []byte) (Message, error) {
	if d.unchecked += min(len(frame), wire.MaxLen); d.unchecked > checkInterval {
		if d.unchecked = 0; d.held() > maxHeld {
			d.Reset()
		}
	}
	var m Message
	switch TypeOf(frame) {
	case TypeOpen:
		m = &d.open
	case TypeKeepalive:
		m = &d.keepalive
	case TypePCReq:
		m = &d.pcreq
	case TypePCRep:
		m = &d.pcrep
	case TypePCNtf:
		m = &d.pcntf
	case TypePCErr:
		m = &d.pcerr
	case TypeClose:
		m = &d.close
	case TypePCRpt:
		m = &d.pcrpt
	case TypePCUpd:
		m = &d.pcupd
	case TypePCInitiate:
		m = &d.pcinitiate
	case TypeStartTLS:
		m = &d.startTLS
	default:
		m = &d.unknown
	}
	if err := m.UnmarshalBinary(frame); err != nil {
		return nil, err
	}
	return m, nil
}

// Reset releases the memory that the Decoder has grown, and with it the last message.
func (d *Decoder) Reset() { *d = Decoder{} }

// held returns the bytes in all the slices that d could reuse.
func (d *Decoder) held() int {
	d.meter = visitor{job: addingCapacities}
	v := &d.meter
	d.open.visit(v)
	d.keepalive.visit(v)
	d.pcreq.visit(v)
	d.pcrep.visit(v)
	d.pcntf.visit(v)
	d.pcerr.visit(v)
	d.close.visit(v)
	d.pcrpt.visit(v)
	d.pcupd.visit(v)
	d.pcinitiate.visit(v)
	d.startTLS.visit(v)
	d.unknown.visit(v)
	return v.bytes
}
