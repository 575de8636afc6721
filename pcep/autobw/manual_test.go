package autobw_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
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
	pceptest.NoAllocs(t, func() {
		sent = 0
		open, now := offer(asPCC), at(0)
		head, view := tunnel{id: 1, name: name, label: 16}, tunnel{label: 16}
		shadow := head
		c.onOpen(&open, &open)
		e.onOpen(&open, &open)
		check(stranger.onUpdate(now, &head, enable))
		check(c.onInitiation(now, &head, create))
		check(c.onUpdate(now, &head, enable))
		configure(&head.auto, quick)
		check(c.poll(now, &head))
		check(c.poll(now, &head))
		head.measure(pcep.Gbps)
		check(c.poll(now, &head))
		check(c.revoke(now, &head))
		check(c.poll(now, &head))
		check(c.onUpdate(now, &head, enable))
		check(c.delegate(now, &head))
		check(c.synchronise(now, &head))
		check(stranger.mirror(now, &shadow, &head))

		check(e.onReport(now, &view, first))
		check(e.onReport(now, &view, adjust))
		view.limit()
		check(e.poll(now, &view))
		configure(&view.auto, autobw.Defaults())
		check(e.reroute(now, &view, 17))
		e.onError(&view, refusal)
		check(e.returnDelegation(now, &view))
		check(e.onReport(now, &view, first))
		check(e.overwhelmed(now, 30))
		check(e.recovered(now))
		c.session.Notified(now, cleared)
	})
	assert.EqualValues(t, 20, sent)
}
