package message

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// AppendAutoBandwidthNotAdvertised appends the PCErr that answers auto-bandwidth
// attributes sent without the capability (RFC 8733 section 5.1). srpID is that of
// the offending entry; 0 stands for none.
func AppendAutoBandwidthNotAdvertised(dst []byte, srpID uint32) []byte {
	dst, _ = AppendError(dst, pcep.CodeAutoBandwidthNotOffered, srpID, 0)
	return dst
}

// AppendError appends a PCErr with one code, and allocates nothing. An srpID other
// than 0 puts the offending entry's SRP before the error, and a plspID other than 0
// puts an LSP object after it. It fails only for a plspID of more than 20 bits.
//
// RFC 8231 section 8.5 and IANA have the LSP object follow [pcep.CodeNotDelegated]
// and [pcep.CodeCannotProcessReport]. Errata 5970 and 6231 withdraw that, since a
// PCErr's grammar has no such object, so a receiver cannot count on it.
//
// FRR reads nothing more after a PCErr that starts with an SRP, so give it an srpID of 0.
func AppendError(dst []byte, code pcep.Code, srpID, plspID uint32) ([]byte, error) {
	return appendError(dst, &pcep.Error{Code: code.ErrorCode(), SRPID: pcep.Optional[uint32]{Value: srpID, Present: srpID != 0}}, plspID)
}

// AppendErrorReply appends the PCErr that answers err, with the SRP or RP of the
// offending entry. err is, or wraps, a [pcep.Code] or a *pcep.Error with a Code: one
// from decoding or validating, or your own. For any other, it returns dst and false.
//
// It allocates nothing, but Go puts a &pcep.Error{} that is passed to it on the
// heap. [AppendError] avoids that.
//
// FRR reads nothing more after a PCErr that starts with an SRP or an RP. For that
// peer, pass the [pcep.Code] alone.
func AppendErrorReply(dst []byte, err error) ([]byte, bool) {
	e := wire.AsError(err)
	if e == nil || e.Code == (pcep.ErrorCode{}) {
		code, _ := wire.As[pcep.Code](err)
		if code == 0 {
			return dst, false
		}
		e = &pcep.Error{Code: code.ErrorCode()}
	}
	dst, err = appendError(dst, e, 0)
	return dst, err == nil
}

func appendError(dst []byte, e *pcep.Error, plspID uint32) (_ []byte, err error) {
	b := beginMessage(dst, TypePCErr)
	if e.RequestID.Present {
		b, _ = (&object.RP{FlipP: true, RequestID: e.RequestID.Value}).AppendBinary(b) // P is clear in a PCErr
	}
	if e.SRPID.Present {
		b, _ = (&object.SRP{ID: e.SRPID.Value}).AppendBinary(b)
	}
	b, _ = (&object.PCEPError{Code: e.Code}).AppendBinary(b)
	for _, code := range e.MoreCodes {
		b, _ = (&object.PCEPError{Code: code}).AppendBinary(b)
	}
	if plspID != 0 {
		if b, err = (&object.LSP{PLSPID: plspID}).AppendBinary(b); err != nil {
			return dst, err
		}
	}
	return endMessage(dst, b, TypePCErr, 0)
}
