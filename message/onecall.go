package message

import (
	"net/netip"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// The messages here cannot fail to encode, apart from the numbers that they are given.

// AppendKeepalive appends a Keepalive (RFC 5440 section 6.3).
func AppendKeepalive(dst []byte) []byte {
	dst, _ = endMessage(dst, beginMessage(dst, TypeKeepalive), TypeKeepalive, 0)
	return dst
}

// AppendClose appends the Close that ends a session (RFC 5440 section 6.8).
func AppendClose(dst []byte, reason object.CloseReason) []byte {
	dst, _ = (&Close{Close: pcep.Some(object.Close{Reason: reason})}).AppendBinary(dst)
	return dst
}

// AppendEndOfSync appends the PCRpt that ends state synchronisation (RFC 8231 section 5.6).
// If the session may have [tlv.StatefulRelax], pass the message to [SetPFlags].
func AppendEndOfSync(dst []byte) []byte {
	zero := netip.IPv4Unspecified()
	m := PCRpt{Reports: []Report{{
		LSP: pcep.Some(object.LSP{Identifiers: pcep.Some(tlv.LSPIdentifiers{Sender: zero, ExtendedTunnelID: zero, Endpoint: zero})}),
		ERO: pcep.Some(object.ERO{}),
	}}}
	dst, _ = m.AppendBinary(dst)
	return dst
}

// AppendRemoveLSP appends a PCInitiate that removes an LSP of the given path
// setup type (RFC 8281 section 5.4). A plspID of 0 removes every LSP that a PCE
// created and this one controls. If the session may have [tlv.StatefulRelax], pass
// the message to [SetPFlags].
func AppendRemoveLSP(dst []byte, srpID, plspID uint32, setup tlv.PathSetupType) ([]byte, error) {
	m := PCInitiate{Initiations: []Initiation{{
		SRP: pcep.Some(object.SRP{
			Flags: object.SRPRemove, ID: srpID,
			PathSetupType: pcep.Optional[tlv.PathSetupType]{Value: setup, Present: setup != tlv.PathSetupRSVP},
		}),
		// FRR refuses a removal without D.
		LSP: pcep.Some(object.LSP{PLSPID: plspID, Flags: object.LSPDelegate}),
	}}}
	if err := m.Initiations[0].check(asSender); err != nil {
		return dst, wire.AtIndex(err, "PCInitiate.Initiations", 0, 0)
	}
	return m.AppendBinary(dst)
}

// AppendOverwhelmed appends the PCNtf that asks a peer to hold back
// auto-bandwidth adjustments (RFC 8733 section 5.7): for duration, or if that is
// 0, until [AppendOverwhelmCleared].
func AppendOverwhelmed(dst []byte, duration pcep.Seconds) []byte {
	return appendNotification(dst, object.Notification{
		Code:     object.NotifyOverwhelmed,
		Duration: pcep.Optional[tlv.OverloadedDuration]{Value: tlv.OverloadedDuration(duration), Present: duration != 0},
	})
}

// AppendOverwhelmCleared appends the PCNtf that lets a peer resume auto-bandwidth adjustments
// after [AppendOverwhelmed] (RFC 8733 section 5.7).
func AppendOverwhelmCleared(dst []byte) []byte {
	return appendNotification(dst, object.Notification{Code: object.NotifyOverwhelmCleared})
}

func appendNotification(dst []byte, n object.Notification) []byte {
	b, _ := n.AppendBinary(beginMessage(dst, TypePCNtf))
	dst, _ = endMessage(dst, b, TypePCNtf, 0)
	return dst
}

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
