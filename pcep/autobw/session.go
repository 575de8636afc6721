package autobw

import (
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Session is the auto-bandwidth state of one PCEP session, at either end. In the
// zero Session neither speaker has advertised the capability.
type Session struct {
	advertised, peerAdvertised bool
	own, peer                  overwhelm
}

// Negotiate returns the state of a new session, given the OPEN objects that this
// speaker and its peer sent (RFC 8733 section 5.1).
func Negotiate(sent, received *object.Open) Session {
	return Session{advertised: advertises(sent), peerAdvertised: advertises(received)}
}

func advertises(o *object.Open) bool { return o != nil && o.AutoBandwidth.Present }

// Negotiated reports whether both speakers advertised the capability. If not,
// no attributes TLV may be sent.
func (s *Session) Negotiated() bool { return s.advertised && s.peerAdvertised }

// Accept checks the attributes TLV of a received entry, or nil, against the two Opens.
// It returns the TLV if the feature was negotiated, and otherwise nil. If notAdvertised
// is true, answer with [message.AppendAutoBandwidthNotAdvertised]. Only the TLV is
// refused; the rest of the entry stands.
//
// Accept is for a caller that gives the result to [LSP.Update] itself.
// [Session.ReceiveReport] and its kin do this and all else that an entry needs.
func (s *Session) Accept(received *tlv.AutoBandwidthAttributes) (accepted *tlv.AutoBandwidthAttributes, notAdvertised bool) {
	if s.Negotiated() {
		return received, false
	}
	return nil, received != nil && !s.advertised
}

// MaySend reports whether the session lets an adjustment or a change of parameters be
// sent: the feature is negotiated, and the peer is not overwhelmed (RFC 8733 section 5.7).
// A PCE also needs the LSP's delegation; see [LSP.Delegated].
func (s *Session) MaySend(now time.Time) bool { return s.Negotiated() && !s.peer.lasts(now) }

// MustIgnore reports whether a received adjustment or change of parameters must
// be ignored, because this speaker is overwhelmed (RFC 8733 section 5.7). It is
// no reason to skip an entry, whose TLV still says that the feature is on: the
// Receive methods ignore just what they must.
func (s *Session) MustIgnore(now time.Time) bool { return s.own.lasts(now) }

// EnterOverwhelm makes this speaker overwhelmed for duration or, if that is 0,
// until ClearOverwhelm. It reports whether to tell the peer, with
// [message.AppendOverwhelmed] and the same duration. It does nothing if the
// feature was not negotiated.
func (s *Session) EnterOverwhelm(now time.Time, duration pcep.Seconds) (notify bool) {
	if !s.Negotiated() {
		return false
	}
	notify = duration != 0 || !s.own.indefinite
	s.own = overwhelm{indefinite: duration == 0, since: now, duration: duration.Duration()}
	return notify
}

// ClearOverwhelm ends this speaker's overwhelmed state. It reports whether the
// peer is still holding back, and so needs [message.AppendOverwhelmCleared].
func (s *Session) ClearOverwhelm(now time.Time) (notify bool) {
	notify, s.own = s.own.lasts(now), overwhelm{}
	return notify
}

// Notified follows the peer's overwhelmed state through a received PCNtf. The
// latest notification of type 5 replaces any earlier one; other types change nothing.
func (s *Session) Notified(now time.Time, m *message.PCNtf) {
	for i := range m.Notices {
		for _, n := range m.Notices[i].Notifications {
			switch n.Code {
			case object.NotifyOverwhelmed:
				s.peer = overwhelm{indefinite: !n.Duration.Present, since: now, duration: n.Duration.Value.Duration(), announcements: s.peer.announcements + 1}
			case object.NotifyOverwhelmCleared:
				s.peer = overwhelm{announcements: s.peer.announcements}
			}
		}
	}
}

// overwhelm is the overwhelmed state of one speaker.
type overwhelm struct {
	indefinite    bool
	since         time.Time
	duration      time.Duration
	announcements uint32 // how often the peer has announced it
}

func (o *overwhelm) lasts(now time.Time) bool {
	return o.indefinite || o.duration > 0 && now.Sub(o.since) < o.duration
}
