package autobw_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// These tests change the delegation or the limits under programs that use the calls of release cc85dfc alone.

// releasedPair is a PCC and a PCE, with what is on its way to each.
type releasedPair struct {
	pcc, pce     releasedEnd
	toPCC, toPCE bytes.Buffer
}

// newReleasedPair returns a synchronised, delegated LSP with a reservation of 1000 and a maximum of 9000.
func newReleasedPair() *releasedPair {
	p := &releasedPair{pcc: releasedEnd{session: negotiated(), reserved: 1000}, pce: releasedEnd{session: negotiated()}}
	p.pcc.auto.Update(&attrs{AdjustmentInterval: sec(300), MaximumBandwidth: bw(9000)})
	p.reportWith(delegated | object.LSPSync)
	p.pcc.flags = delegated
	p.deliver()
	return p
}

func (p *releasedPair) reportWith(flags object.LSPFlags) {
	p.pcc.flags = flags
	p.pcc.report(&p.toPCE, 0, p.pcc.reserved)
}

// deliver empties the wire without polling.
func (p *releasedPair) deliver() {
	for p.toPCC.Len()+p.toPCE.Len() > 0 {
		if p.toPCE.Len() > 0 {
			p.pce.onReport(&p.toPCC, &decode[*message.PCRpt](nextFrame(&p.toPCE)).Reports[0])
		} else {
			p.pcc.onUpdate(&p.toPCE, &decode[*message.PCUpd](nextFrame(&p.toPCC)).Updates[0])
		}
	}
}

func (p *releasedPair) settle() {
	for range 3 {
		p.pcc.pollPCC(&p.toPCE)
		p.pce.pollPCE(&p.toPCC)
		p.deliver()
	}
}

func (c *releasedEnd) sample(t *testing.T, rate pcep.Bandwidth) {
	t.Helper()
	a, _ := c.auto.Sample(rate, c.reserved)
	require.Equal(t, rate, a.Bandwidth)
}

func (c *releasedEnd) due() pcep.Optional[pcep.Bandwidth] {
	if bandwidth, ok := c.session.Poll(releasedTime, &c.auto, c.reserved); ok {
		return bw(bandwidth)
	}
	return pcep.Optional[pcep.Bandwidth]{}
}

func (c *releasedEnd) peerIsOverwhelmed() { notify(&c.session, message.AppendOverwhelmed(nil, 0)) }
func (c *releasedEnd) peerHasRecovered()  { notify(&c.session, message.AppendOverwhelmCleared(nil)) }

func TestAdjustmentKeepsWithinNewLimits(t *testing.T) {
	for name, c := range map[string]struct {
		rate, want pcep.Bandwidth
		limit      attrs
	}{
		"maximum": {8000, 2000, attrs{MaximumBandwidth: bw(2000)}},
		"minimum": {200, 600, attrs{MinimumBandwidth: bw(600)}},
	} {
		t.Run(name+" at the PCC", func(t *testing.T) {
			p := newReleasedPair()
			p.pcc.sample(t, c.rate)
			p.pcc.auto.Update(&c.limit)
			assert.Equal(t, bw(c.want), p.pcc.due())
		})
		t.Run(name+" from the PCE, while that is overwhelmed", func(t *testing.T) {
			p := newReleasedPair()
			p.pcc.peerIsOverwhelmed()
			p.pcc.sample(t, c.rate)
			p.pce.auto.Update(&c.limit)
			p.settle()
			p.pcc.peerHasRecovered()
			assert.Equal(t, bw(c.want), p.pcc.due())
		})
		t.Run(name+" at the PCE, while the PCC is overwhelmed", func(t *testing.T) {
			p := newReleasedPair()
			p.pce.peerIsOverwhelmed()
			p.pcc.sample(t, c.rate)
			p.settle()
			p.pce.auto.Update(&c.limit)
			p.pce.peerHasRecovered()
			assert.Equal(t, bw(c.want), p.pce.due())
		})
		t.Run(name+" at the PCE, crossing the report", func(t *testing.T) {
			p := newReleasedPair()
			p.pcc.sample(t, c.rate)
			p.pce.auto.Update(&c.limit)
			p.settle()
			assert.Equal(t, rates{c.want, c.want}, rates{p.pcc.reserved, p.pce.reserved})
		})
		t.Run(name+" at the PCC, crossing the grant", func(t *testing.T) {
			p := newReleasedPair()
			p.pcc.sample(t, c.rate)
			p.pcc.pollPCC(&p.toPCE)
			p.pcc.auto.Update(&c.limit)
			p.settle()
			assert.Equal(t, rates{c.rate, c.rate}, rates{p.pcc.reserved, p.pce.auto.Bandwidth()}, "the grant came before the limit")
		})
	}
}

func TestPCELearnsOfAResizeWithoutTheDelegation(t *testing.T) {
	p := newReleasedPair()
	p.reportWith(0)
	p.pcc.reserved = 8000
	p.reportWith(0)
	p.reportWith(delegated)
	p.settle()
	p.pce.auto.Update(&attrs{MinimumBandwidth: bw(50)})
	p.settle()
	assert.EqualValues(t, 8000, p.pcc.reserved)
	assert.Equal(t, p.pce.auto.Params(), p.pcc.auto.Params())
}

func TestReturnOfTheDelegationIsNoSwitch(t *testing.T) {
	p := newReleasedPair()
	want := p.pcc.auto.Params()
	p.pce.auto.Update(nil)
	p.pce.returnDelegation(&p.toPCC)
	p.pcc.flags = 0
	p.settle()
	assert.True(t, p.pcc.auto.Enabled() && p.pce.auto.Enabled())
	assert.Equal(t, want, p.pcc.auto.Params())
	assert.Equal(t, want, p.pce.auto.Params())
}

func TestChangesOfAPCEEndWithItsDelegation(t *testing.T) {
	for name, change := range map[string]*attrs{"switch": nil, "parameter": {MaximumBandwidth: bw(2000)}} {
		t.Run(name, func(t *testing.T) {
			p := newReleasedPair()
			p.pce.auto.Update(change)
			p.reportWith(0)
			p.deliver()
			assert.Zero(t, p.pce.due(), "an update would draw error 19/1")

			p.pcc.auto.Update(&attrs{MinimumBandwidth: bw(50)})
			want := p.pcc.auto.Params()
			p.reportWith(0)
			p.deliver()
			assert.Equal(t, want, p.pce.auto.Params(), "it goes on following the reports")

			p.reportWith(delegated)
			p.settle()
			assert.True(t, p.pcc.auto.Enabled())
			assert.Equal(t, want, p.pcc.auto.Params())
		})
	}
}

func TestReturnOfTheDelegationStaysEmpty(t *testing.T) {
	p := newReleasedPair()
	p.pce.auto.Update(&attrs{MaximumBandwidth: bw(2000)})
	p.pce.returnDelegation(&p.toPCC)
	assert.Equal(t, pceptest.Hex(t, "200b0024 21100014 00000000 00000001 001c0004 00000001 20100008 00001000 07100004"), p.toPCC.Bytes())
}

func TestGrantedAdjustmentIsNotAskedForAgain(t *testing.T) {
	p := newReleasedPair()
	p.pcc.sample(t, 8000)
	p.settle()
	require.EqualValues(t, 8000, p.pcc.reserved)
	p.pce.update(&p.toPCC, 3000)
	p.deliver()
	p.pcc.peerIsOverwhelmed()
	p.pcc.peerHasRecovered()
	assert.Zero(t, p.pcc.due())
}

func TestPCCAdjustsItsOwnLSPWhateverThePCEDoes(t *testing.T) {
	p := newReleasedPair()
	p.reportWith(0)
	p.pcc.peerIsOverwhelmed()
	p.pcc.sample(t, 8000)
	assert.Equal(t, bw(8000), p.pcc.due(), "the PCE is overwhelmed")

	p.pcc.session = autobw.Session{}
	p.pcc.sample(t, 4000)
	assert.Equal(t, bw(4000), p.pcc.due(), "the PCE lacks the capability")
}

func TestPCCTakesNoUpdateAfterRevoking(t *testing.T) {
	p := newReleasedPair()
	want := p.pcc.auto.Params()
	p.pce.auto.Update(nil)
	p.pce.update(&p.toPCC, 3000)
	p.reportWith(0)
	p.settle()
	assert.EqualValues(t, 1000, p.pcc.reserved)
	assert.Equal(t, want, p.pcc.auto.Params())
	assert.Equal(t, want, p.pce.auto.Params())
}

func TestEmptyUpdateOnlyConfirmsTheDelegation(t *testing.T) {
	p := newReleasedPair()
	empty := message.Update{LSP: pcep.Some(object.LSP{PLSPID: 1, Flags: delegated}), ERO: pcep.Some(object.ERO{})}
	p.pcc.onUpdate(&p.toPCE, &empty)
	assert.True(t, p.pcc.auto.Enabled())

	p.pce.auto.Update(nil)
	p.pce.send(&p.toPCC, &empty)
	assert.False(t, empty.LSPA.Present, "its priorities would be invented")
	p.deliver()
	assert.Equal(t, bw(1000), p.pce.due(), "the switch is still to be sent")

	empty.Bandwidth = pcep.Some(object.Bandwidth{Value: 1000})
	p.pce.send(&p.toPCC, &empty)
	p.deliver()
	assert.False(t, p.pcc.auto.Enabled(), "a PCE without a path can still disable the feature")
	assert.Zero(t, p.pce.due())
}
