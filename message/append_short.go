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
