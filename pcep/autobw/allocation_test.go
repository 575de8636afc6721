package autobw_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// meter counts the messages written to it.
type meter int

func (m *meter) Write(b []byte) (int, error) {
	*m++
	return io.Discard.Write(b)
}

// Each pass takes every recipe down the branch that writes, with entries built inside it.
func TestRecipesDoNotAllocate(t *testing.T) {
	var sent meter
	c, e := &pcc{speaker: speaker{conn: &sent}}, &pce{speaker: speaker{conn: &sent}}
	stranger := &pcc{speaker: speaker{conn: &sent}}
	quick := params(t, attrs{AdjustmentInterval: sec(300)})
	cleared := decode[*message.PCNtf](message.AppendOverwhelmCleared(nil))
	enable, first, adjust := update(1, delegated, 100, &limit), report(0, delegated, 100, &limit), report(0, delegated, 150, &attrs{})
	create := &message.Initiation{SRP: enable.SRP, Attributes: enable.Attributes}
	refusal := decode[*message.PCErr](message.AppendAutoBandwidthNotAdvertised(nil, 1))
	name := []byte("gold")
	var head, view tunnel
	c.tunnels, e.tunnels = only(&head), only(&view)
	hops := via(16, 17)
	enable.ERO = pcep.Some(object.ERO{Hops: hops})
	create.ERO, first.ERO, adjust.ERO = enable.ERO, enable.ERO, enable.ERO
	first.LSP.Value.Identifiers.Value.LSPID = 1
	pceptest.NoAllocs(t, func() {
		sent = 0
		open, now := offer(asPCC), at(0)
		head = tunnel{id: 1, name: name, hops: head.hops}
		view.auto = autobw.LSP{}
		c.onOpen(&open, &open)
		e.onOpen(&open, &open)
		check(stranger.onUpdate(now, &head, enable))
		check(c.onCreation(now, &head, create))
		check(c.receiveUpdate(now, enable))
		configure(&head.auto, quick)
		check(c.poll(now, &head))
		check(c.poll(now, &head))
		head.measure(pcep.Gbps)
		check(c.poll(now, &head))
		check(c.revoke(now, &head))
		check(c.poll(now, &head))
		check(c.onUpdate(now, &head, enable))
		check(c.delegate(now, &head))
		check(c.synchronise(now))

		check(e.onReport(now, &view, first))
		check(e.receiveReport(now, adjust))
		view.limit()
		check(e.poll(now, &view))
		configure(&view.auto, autobw.Defaults())
		check(e.reroute(now, &view, hops))
		e.onError(refusal)
		check(e.returnDelegation(now, &view))
		check(e.onReport(now, &view, first))
		check(e.overwhelmed(now, 30))
		check(e.recovered(now))
		c.session.Notified(now, cleared)
	})
	assert.EqualValues(t, 19, sent)
}
