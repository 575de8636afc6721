package autobw_test

import (
	"hash/maphash"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
	"github.com/pcepwire/pcepwire/tlv"
)

// These ends of the exploration do only what RFC 8231 and RFC 8733 require, and use no Session.
// They send each changed sub-TLV once, even to an overwhelmed peer, and echo and repeat nothing.

type minimalEnd struct {
	held        belief
	overwhelmed bool
}

func (c minimalEnd) belief() belief { return c.held }

// take follows the TLV of an entry, or nil.
func (c *minimalEnd) take(a *attrs) {
	if c.held.on = a != nil; a == nil {
		c.held.params = autobw.Defaults()
	}
	c.held.params.Apply(a)
}

// ignores reports whether an entry with the TLV is about the adjustment of an LSP, and comes at a bad time.
func (c *minimalEnd) ignores(a *attrs) bool { return c.overwhelmed && c.held.on && a != nil }

func (c *minimalEnd) notify(e event, out *output) {
	switch {
	case e == isOverwhelmed && !c.overwhelmed:
		c.overwhelmed = true
		out.Write(message.AppendOverwhelmed(nil, 0))
	case e == recovers && c.overwhelmed:
		c.overwhelmed = false
		out.Write(message.AppendOverwhelmCleared(nil))
	case e == reconnects || e == reconnectsAnew:
		c.overwhelmed = false
	}
}

// operatorsTLVs returns the TLVs that say what an operator has done, one for each entry.
func operatorsTLVs(e event, at int, on bool) []*attrs {
	switch {
	case e == lowersMaximum || e == raisesMinimum:
		return []*attrs{newValues(e, at)}
	case e == unsetsLimits:
		return []*attrs{nil, newValues(e, at)}
	case e == switches && on:
		return []*attrs{nil}
	case e == switches:
		return []*attrs{&firstValues}
	}
	return nil
}

func nothingNew(on bool) *attrs {
	if on {
		return &attrs{}
	}
	return nil
}

// manner is how a PCC answers an update with a new bandwidth.
type manner uint8

const (
	answersWhenDone  manner = iota
	answersGoingUp          // at once, with the old bandwidth and the status GoingUp
	answersUp               // at once, with the old bandwidth and the status of the old path
	makesBeforeBreak        // at once, with a new path that is going up and may fail
)

type minimalPCC struct {
	minimalEnd
	manner     manner
	lspID      uint16 // 1 and 2 in turn, if it makes before it breaks
	signalling pcep.Optional[pcep.Bandwidth]
}

func newMinimalPCC(m manner) minimalPCC {
	c := minimalPCC{manner: m}
	if m == makesBeforeBreak {
		c.lspID = 1
	}
	c.held.delegated, c.held.bandwidth = true, 1000
	c.take(&firstValues)
	return c
}

func (c *minimalPCC) report(out *output, srpID uint32, flags object.LSPFlags, bandwidth pcep.Bandwidth, a *attrs) {
	r := of(c.lspID, up, bandwidth).answering(srpID)
	r.LSP.Value.Flags = flags
	r.SetAutoBandwidth(a)
	if c.signalling.Present && c.manner == answersGoingUp {
		r.LSP.Value.Status = goingUp
	}
	c.send(out, r)
}

func (c *minimalPCC) send(out *output, r pathReport) {
	if r.LSP.Value.Flags &^= delegated; c.held.delegated {
		r.LSP.Value.Flags |= delegated
	}
	if !c.held.on {
		r.SetAutoBandwidth(nil)
	}
	out.Write(encode(&message.PCRpt{Reports: []message.Report{r.Report}}))
}

// finish ends the signalling, with success or not.
func (c *minimalPCC) finish(out *output, succeeds bool) {
	old, next := of(c.lspID, goingDown, c.held.bandwidth), of(3-c.lspID, down, c.signalling.Value)
	c.signalling = pcep.Optional[pcep.Bandwidth]{}
	if !succeeds {
		c.send(out, next.failed())
		c.send(out, next.removed())
		return
	}
	c.held.bandwidth = next.Bandwidth.Value.Value
	if c.manner != makesBeforeBreak {
		c.state(out, 0)
		return
	}
	c.lspID = 3 - c.lspID
	c.state(out, 0)
	c.send(out, old)
	c.send(out, old.removed())
}

func (c *minimalPCC) state(out *output, srpID uint32) {
	c.report(out, srpID, 0, c.held.bandwidth, nothingNew(c.held.on))
}

func (c minimalPCC) hash() uint64 { return maphash.Comparable(hashSeed, c) }

func (c minimalPCC) after(e event, m message.Message, out *output) end {
	c.notify(e, out)
	for _, a := range operatorsTLVs(e, pccEnd, c.held.on) {
		c.take(a)
		c.report(out, 0, 0, c.held.bandwidth, a)
	}
	u, isUpdate := m.(*message.PCUpd)
	switch {
	case isUpdate && c.signalling.Present: // the next update waits (RFC 8231 section 6.2)
	case isUpdate && e == refuses:
		refuse(&u.Updates[0], out)
	case isUpdate:
		c.onUpdate(&u.Updates[0], out)
	case e == signals && c.signalling.Present:
		c.finish(out, true)
	case e == failsToSignal && c.signalling.Present && c.manner == makesBeforeBreak:
		c.finish(out, false)
	case c.signalling.Present && c.manner == makesBeforeBreak && !c.held.delegated && e != handsOver && e != reconnects && e != reconnectsAnew:
		// It makes no third path.
	case (e == samplesHigh || e == samplesLow) && c.signalling.Present && c.manner == answersUp:
		// It waits, since no PCE could tell its request from the result of its signalling.
	case (e == samplesHigh || e == samplesLow) && c.held.on:
		c.adjust(map[event]pcep.Bandwidth{samplesHigh: 8000, samplesLow: 200}[e], out)
	case e == resizes && !c.held.delegated:
		c.held.bandwidth = 5000
		c.state(out, 0)
	case e == handsOver:
		c.held.delegated = !c.held.delegated
		c.state(out, 0)
	case e == restates:
		c.state(out, 0)
	case e == reconnects || e == reconnectsAnew:
		c.held.bandwidth, c.signalling = c.signalling.Or(c.held.bandwidth), pcep.Optional[pcep.Bandwidth]{}
		first, _ := autobw.Diff(autobw.Defaults(), c.held.params)
		c.report(out, 0, object.LSPSync, c.held.bandwidth, map[bool]*attrs{true: &first}[c.held.on])
	}
	return c
}

func (c *minimalPCC) adjust(rate pcep.Bandwidth, out *output) {
	limits := c.held.params.Attributes()
	rate = min(max(rate, limits.MinimumBandwidth.Value), limits.MaximumBandwidth.Or(9000))
	if !c.held.delegated {
		c.held.bandwidth = rate
	}
	c.report(out, 0, 0, rate, &attrs{})
}

func (c *minimalPCC) onUpdate(u *message.Update, out *output) {
	asked := u.Bandwidth.Value.Value
	switch {
	case u.LSP.Value.Flags&delegated == 0:
		c.held.delegated = false
	case !c.held.delegated:
		refuse(u, out)
		return
	case c.ignores(u.AutoBandwidth()):
	case c.manner == answersWhenDone || asked == c.held.bandwidth:
		c.take(u.AutoBandwidth())
		c.held.bandwidth = asked
	default:
		c.take(u.AutoBandwidth())
		c.signalling = bw(asked)
		if c.manner == makesBeforeBreak {
			c.send(out, of(3-c.lspID, goingUp, asked).answering(u.SRP.Value.ID))
			return
		}
	}
	c.state(out, u.SRP.Value.ID)
}

// minimalPCE believes the reports, and grants whatever is asked for.
type minimalPCE struct {
	minimalEnd
	delegation delegation
	srpID      uint32
	// These are what its last update said, while that is unanswered.
	waiting   bool
	on        bool
	bandwidth pcep.Bandwidth
}

func (c minimalPCE) hash() uint64 { return maphash.Comparable(hashSeed, c) }

func (c minimalPCE) after(e event, m message.Message, out *output) end {
	c.notify(e, out)
	if !c.waiting {
		c.on, c.bandwidth = c.held.on, c.held.bandwidth
	}
	refusal, isError := m.(*message.PCErr)
	switch r := reportOf(m); {
	case e == reconnects || e == reconnectsAnew:
		return minimalPCE{}
	case r != nil:
		c.onReport(r, out)
	case isError:
		c.waiting = c.waiting && refusal.Faults[0].SRPs[0].ID != c.srpID
	case !c.delegation.held:
	case e == resizes:
		c.update(out, delegated, 3000, nothingNew(c.on))
	case e == restates:
		c.update(out, delegated, c.bandwidth, nothingNew(c.on))
	case e == handsOver:
		c.update(out, 0, c.bandwidth, nil)
		c.delegation = delegation{returnID: c.srpID}
	default:
		for _, a := range operatorsTLVs(e, pceEnd, c.on) {
			c.update(out, delegated, c.bandwidth, a)
		}
	}
	c.held.delegated = c.delegation.held
	if !c.waiting {
		c.on, c.bandwidth = false, 0
	}
	return c
}

func (c *minimalPCE) onReport(r *message.Report, out *output) {
	a, asked := r.AutoBandwidth(), r.Bandwidth.Value.Value
	unasked := r.SRP.Value.ID == 0 && r.LSP.Value.Flags&object.LSPSync == 0
	adjusts := unasked && a != nil && r.LSP.Value.Flags&delegated != 0 && asked != c.held.bandwidth
	ignores := unasked && c.ignores(a)
	c.delegation.follow(r)
	c.waiting = c.waiting && r.SRP.Value.ID != c.srpID
	if !ignores {
		c.take(a)
	}
	switch {
	case !adjusts:
		c.held.bandwidth = asked
	case !ignores && c.delegation.held:
		c.update(out, delegated, asked, nothingNew(c.on || !c.waiting))
	}
}

func (c *minimalPCE) update(out *output, flags object.LSPFlags, bandwidth pcep.Bandwidth, a *attrs) {
	c.srpID++
	c.waiting, c.on, c.bandwidth = true, a != nil, bandwidth
	u := update(c.srpID, flags, bandwidth, a)
	u.SRP.Value.PathSetupType, u.ERO = pcep.Some(tlv.PathSetupSR), route()
	if flags&delegated == 0 {
		u.ERO, u.Attributes = pcep.Some(object.ERO{}), message.Attributes{}
	}
	out.Write(encode(&message.PCUpd{Updates: []message.Update{*u}}))
}
