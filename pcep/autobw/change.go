package autobw

import "github.com/pcepwire/pcepwire/tlv"

// setting is the switch and the parameters of an LSP, as a run of attributes TLVs leaves them.
type setting struct {
	on     bool
	params Params
}

// take follows one entry's TLV, or nil for an entry without it (RFC 8733 section 5.2).
func (s *setting) take(a *tlv.AutoBandwidthAttributes) (ignored tlv.AutoBandwidthSet) {
	if a == nil {
		*s = setting{}
		return 0
	}
	s.on = true
	return s.params.Apply(a)
}

// changeState says what one end has done to a setting.
type changeState uint8

const (
	unchanged   changeState = iota
	modified                // some parameters have new values
	switchedOn              // with a value for every parameter that is set
	switchedOff             // the parameters are forgotten
	restarted               // switched off and then on, which alone can unset a parameter
)

// change is what one end has done to a setting, with the values that say so.
type change struct {
	state  changeState
	values tlv.AutoBandwidthAttributes
}

// modification returns the change that sets the sub-TLVs of a that are not in skip.
func modification(a *tlv.AutoBandwidthAttributes, skip tlv.AutoBandwidthSet) (c change) {
	if subTLVs(a)&^skip != 0 {
		c.state = modified
		overlay(&c.values, a, skip)
	}
	return c
}

func (c *change) switches() bool { return c.state != unchanged && c.state != modified }

// startsOff reports whether the next entry that carries c has no TLV.
func (c *change) startsOff() bool { return c.state == switchedOff || c.state == restarted }

// add makes c the one change that does what c and then next do.
func (c *change) add(next change) {
	switch {
	case next.state == unchanged:
	case next.startsOff():
		*c = next
	case c.state == switchedOff:
		*c = change{restarted, next.values}
	default:
		overlay(&c.values, &next.values, 0)
		if !c.switches() {
			c.state = next.state
		}
	}
}

// addBefore makes c the one change that does what earlier and then c do.
func (c *change) addBefore(earlier change) {
	earlier.add(*c)
	*c = earlier
}

// applyTo makes the change to s, and returns the values that conflict with those of s.
func (c *change) applyTo(s *setting) (ignored tlv.AutoBandwidthSet) {
	if c.startsOff() {
		s.take(nil)
	}
	if c.state == switchedOn || c.state == restarted || c.state == modified && s.on {
		return s.take(&c.values)
	}
	return 0
}

// isDue reports whether the change may be sent. A switch does not wait for an overwhelmed peer.
func (c *change) isDue(peerIsCalm bool) bool {
	return c.switches() || c.state == modified && peerIsCalm
}

// next removes from c, and returns, what the next entry carries. A restart takes two entries.
func (c *change) next(peerIsCalm bool) (carried change) {
	switch {
	case c.state == restarted:
		carried.state, c.state = switchedOff, switchedOn
	case c.isDue(peerIsCalm):
		carried, *c = *c, change{}
	}
	return carried
}
