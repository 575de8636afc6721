package autobw_test

import (
	"io"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// releasedEnd is a PCC or a PCE with one LSP, written from the manual of release cc85dfc.
// It uses that release's calls alone, and must stay as it is: users have copied it.
type releasedEnd struct {
	session  autobw.Session
	auto     autobw.LSP
	flags    object.LSPFlags
	reserved pcep.Bandwidth
	known    bool   // a PCE has had a report
	srpID    uint32 // of a PCE's last request
}

var releasedTime = time.Unix(0, 0)

func (c *releasedEnd) report(w io.Writer, srpID uint32, bandwidth pcep.Bandwidth) {
	r := message.Report{
		SRP: pcep.Some(object.SRP{ID: srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)}),
		LSP: pcep.Some(object.LSP{PLSPID: 1, Name: []byte("gold"), Flags: c.flags, Status: object.LSPStatusUp}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16)}}),
	}
	r.LSPA = pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})
	r.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	c.session.PrepareReport(releasedTime, &c.auto, &r)
	var b message.PCRptBuilder
	check(b.Add(&r))
	_, err := b.WriteTo(w)
	check(err)
}

func (c *releasedEnd) onUpdate(w io.Writer, u *message.Update) {
	v := c.session.ReceiveUpdate(releasedTime, &c.auto, u, c.reserved)
	c.reserved = v.Bandwidth.Or(c.reserved)
	c.report(w, u.SRP.Value.ID, c.reserved)
}

func (c *releasedEnd) pollPCC(w io.Writer) {
	if bandwidth, due := c.session.Poll(releasedTime, &c.auto, c.reserved); due {
		c.report(w, 0, bandwidth)
	}
}

func (c *releasedEnd) onReport(w io.Writer, r *message.Report) {
	v := c.session.ReceiveReport(releasedTime, &c.auto, r)
	if !c.known || r.LSP.Value.Flags&object.LSPSync != 0 {
		c.known = true
		c.reserved, _ = r.RequestedBandwidth()
	}
	if bandwidth, ok := v.Bandwidth.Get(); ok {
		c.update(w, bandwidth)
	}
}

func (c *releasedEnd) update(w io.Writer, bandwidth pcep.Bandwidth) {
	c.reserved = bandwidth
	u := message.Update{
		LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: object.LSPDelegate | object.LSPAdministrative}),
		ERO: pcep.Some(object.ERO{Hops: []object.Hop{object.SRLabelHop(16)}}),
	}
	u.LSPA = pcep.Some(object.LSPA{SetupPriority: 7, HoldingPriority: 7})
	u.Bandwidth = pcep.Some(object.Bandwidth{Value: bandwidth})
	c.send(w, &u)
}

func (c *releasedEnd) returnDelegation(w io.Writer) {
	c.send(w, &message.Update{LSP: pcep.Some(object.LSP{PLSPID: 1}), ERO: pcep.Some(object.ERO{})})
}

func (c *releasedEnd) send(w io.Writer, u *message.Update) {
	c.srpID++
	u.SRP = pcep.Some(object.SRP{ID: c.srpID, PathSetupType: pcep.Some(tlv.PathSetupSR)})
	c.session.PrepareUpdate(releasedTime, &c.auto, u)
	var b message.PCUpdBuilder
	check(b.Add(u))
	_, err := b.WriteTo(w)
	check(err)
}

func (c *releasedEnd) pollPCE(w io.Writer) {
	if bandwidth, due := c.session.Poll(releasedTime, &c.auto, c.reserved); due {
		c.update(w, bandwidth)
	}
}
