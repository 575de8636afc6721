package autobw_test

import (
	"bytes"
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// network is a PCC and a PCE that follow the recipes, with a queue of bytes each
// way. Each step is an event at one end or the arrival of one message.
type network struct {
	t    *testing.T
	r    *rand.Rand
	log  []func() string
	seen map[string]int

	now          time.Time
	pcc          pcc
	pce          pce
	toPCC, toPCE bytes.Buffer
	lsps         [3]pair
}

// pair is one LSP at both ends, and what should become of it.
type pair struct {
	head, view tunnel
	synced     bool
	unanswered uint32 // an update that the PCC has taken and is still signalling

	// Between two checks, the PCC's operator makes changes, or the PCE's, or both do.
	byPCC, byPCE bool
	on           bool
	params       autobw.Params
	exact        bool                          // on and params are the only right outcome
	steady       bool                          // on throughout, and resized by the adjuster alone
	wanted       pcep.Optional[pcep.Bandwidth] // the last adjustment
	label        uint32                        // of the last reroute, unless the session was lost
	switched     bool                          // by the PCC
	lapses       bool                          // an update has ended the last adjustment, or the PCE has had to hold it
	limited      bool                          // the minimum or the maximum has changed, and may have cut an adjustment
}

func (n *network) note(format string, args ...any) {
	n.log = append(n.log, func() string { return fmt.Sprintf(format, args...) })
}

func (n *network) expect(ok bool, format string, args ...any) {
	if !ok {
		var log strings.Builder
		for _, line := range n.log {
			log.WriteString(line() + "\n")
		}
		n.t.Fatal(log.String() + fmt.Sprintf(format, args...))
	}
}

// connect starts a session, and loses what the last had on the wire.
func (n *network) connect(forget bool) {
	n.note("new session; the PCE forgets: %v", forget)
	n.toPCC.Reset()
	n.toPCE.Reset()
	open := offer(asPCC)
	n.pcc = pcc{speaker: speaker{conn: &n.toPCE}}
	n.pce = pce{speaker: speaker{conn: &n.toPCC}, srpID: []uint32{0, 0xfffffff0}[n.r.IntN(2)]}
	n.pcc.onOpen(&open, &open)
	n.pce.onOpen(&open, &open)
	for i := range n.lsps {
		p := &n.lsps[i]
		p.synced, p.unanswered, p.view.id, p.label, p.steady = false, 0, 0, 0, false
		// What only the PCE knew, its own change or a crossed switch to repeat, may go with the session.
		p.exact = p.exact && !p.switched && (!p.byPCE || !forget)
		if forget {
			p.view.auto = autobw.LSP{Policy: p.view.auto.Policy}
		}
	}
}

func (n *network) synchronise(p *pair) {
	if !p.synced {
		n.note("PCC synchronises %d", p.head.id)
		p.head.flags |= object.LSPSync
		check(n.pcc.report(n.now, &p.head, 0, p.head.reserved))
		p.head.flags, p.synced = p.head.flags&^object.LSPSync, true
	}
}

func (n *network) answer(p *pair) {
	if p.unanswered != 0 {
		check(n.pcc.report(n.now, &p.head, p.unanswered, p.head.reserved))
		p.unanswered = 0
	}
}

func (n *network) arriveAtPCC() {
	if n.toPCC.Len() == 0 {
		return
	}
	switch m := decode[message.Message](nextFrame(&n.toPCC)).(type) {
	case *message.PCNtf:
		n.note("PCC gets %v", m)
		n.pcc.session.Notified(n.now, m)
	case *message.PCUpd:
		u := &m.Updates[0]
		p := &n.lsps[u.LSP.Value.PLSPID-1]
		n.note("PCC gets update %d of %d: %v %v", u.SRP.Value.ID, p.head.id, u.Bandwidth.Value.Value, u.AutoBandwidth())
		was := p.head
		if n.r.IntN(3) > 0 {
			p.unanswered = 0
			check(n.pcc.onUpdate(n.now, &p.head, u))
		} else {
			p.head.reserved = n.pcc.session.ReceiveUpdate(n.now, &p.head.auto, u, was.reserved).Bandwidth.Or(was.reserved)
			p.head.take(u.ERO.Value.Hops, u.LSPA)
			p.unanswered = u.SRP.Value.ID
			// A report without the SRP-ID may now pass the PCE's doing off as the PCC's.
			p.steady = p.steady && was.reserved == p.head.reserved
			p.exact = p.exact && was.auto.Enabled() == p.head.auto.Enabled()
		}
		// Any update that follows a request may be its answer, and any resize ends it.
		p.lapses = p.lapses || p.wanted.Present && u.Bandwidth.Value.Value != p.wanted.Value
		if a := u.AutoBandwidth(); n.pcc.session.MustIgnore(n.now) && was.auto.Enabled() && a != nil {
			n.expect(p.head.reserved == was.reserved && p.head.auto.Params() == was.auto.Params(), "an overwhelmed PCC obeyed")
			n.count("change at an overwhelmed PCC", *a != attrs{})
			n.count("bandwidth at an overwhelmed PCC", u.Bandwidth.Value.Value != was.reserved)
		}
		n.count("update against the PCC's state", p.byPCC && !p.byPCE && was.auto.Enabled() != p.head.auto.Enabled())
	}
}

func (n *network) arriveAtPCE() {
	if n.toPCE.Len() == 0 {
		return
	}
	switch m := decode[message.Message](nextFrame(&n.toPCE)).(type) {
	case *message.PCNtf:
		n.note("PCE gets %v", m)
		n.pce.session.Notified(n.now, m)
	case *message.PCRpt:
		r := &m.Reports[0]
		p := &n.lsps[r.LSP.Value.PLSPID-1]
		n.note("PCE gets report %d of %d: %v %v", r.SRP.Value.ID, p.head.id, r.Bandwidth.Value.Value, r.AutoBandwidth())
		sent := n.toPCC.Len()
		check(n.pce.onReport(n.now, &p.view, r))
		p.lapses = p.lapses || !n.pce.session.MaySend(n.now) && bw(r.Bandwidth.Value.Value) == p.wanted
		if a := r.AutoBandwidth(); n.pce.session.MustIgnore(n.now) {
			n.expect(n.toPCC.Len() == sent, "an overwhelmed PCE adjusted")
			sync := r.LSP.Value.Flags&object.LSPSync != 0
			n.count("synchronisation at an overwhelmed PCE", a != nil && sync)
			n.count("change at an overwhelmed PCE", a != nil && *a != attrs{} && !sync && r.SRP.Value.ID == 0)
		}
	}
}

func (n *network) count(what string, happened bool) {
	if happened {
		n.seen[what]++
	}
}

// operate is an operator's change at one end.
func (n *network) operate(p *pair, who string, t *tunnel) {
	// A request that crosses the PCC's switch undoes it until the PCE has repeated
	// it. The ends still agree on another change made meanwhile, but it may be lost.
	p.exact = p.exact && !p.switched
	kind := n.r.IntN(6)
	p.switched = who == "PCC" && (kind < 2 || !t.auto.Enabled())
	if kind < 2 {
		n.note("%s disables %d", who, p.head.id)
		t.auto.Update(nil)
		p.on, p.params, p.steady = false, autobw.Defaults(), false
	}
	if kind > 0 {
		change := randomAttrs(n.r)
		n.note("%s sets %d: %v", who, p.head.id, &change)
		t.auto.Update(&change)
		p.limited = p.limited || change.MinimumBandwidth.Present || change.MaximumBandwidth.Present
		p.on = true
		p.params.Apply(&change)
	}
}

func (n *network) step() {
	p := &n.lsps[n.r.IntN(len(n.lsps))]
	known := p.view.id != 0
	name, s := "PCC", &n.pcc.speaker
	if n.r.IntN(2) == 0 {
		name, s = "PCE", &n.pce.speaker
	}
	switch event := n.r.IntN(100); {
	case event < 18:
		n.arriveAtPCC()
	case event < 40:
		n.arriveAtPCE()
	case event < 44:
		duration := pcep.Seconds(n.r.IntN(2) * n.r.IntN(20))
		n.note("%s is overwhelmed for %v", name, duration)
		check(s.overwhelmed(n.now, duration))
	case event < 49:
		n.note("%s recovers", name)
		check(s.recovered(n.now))
	case event < 54:
		n.now = n.now.Add(time.Duration(n.r.IntN(10)) * time.Second)
		n.note("at %d s", n.now.Unix())
	case event < 55 && n.r.IntN(3) == 0:
		n.connect(n.r.IntN(2) == 0)
	case event < 60 && p.byPCC:
		n.operate(p, "PCC", &p.head)
	case !p.synced:
		n.synchronise(p)
	case event < 65 && p.byPCE && known:
		n.operate(p, "PCE", &p.view)
	case event < 72 && known:
		p.label = firstLabel(p.view.route()) + 1
		bandwidth := p.view.auto.Bandwidth()
		if n.r.IntN(4) == 0 {
			bandwidth, p.steady = pcep.Bandwidth(n.r.IntN(300)), false
		}
		n.note("PCE reroutes %d with %v", p.head.id, bandwidth)
		check(n.pce.update(n.now, &p.view, via(p.label), bandwidth))
	case event < 76:
		n.note("PCC reports the state of %d", p.head.id)
		check(n.pcc.report(n.now, &p.head, 0, p.head.reserved))
	case event < 80:
		n.answer(p)
	case event < 84:
		rate := pcep.Bandwidth(n.r.IntN(300))
		p.wanted.Present, p.lapses = false, false
		for i := 0; i < 300 && !p.wanted.Present; i++ {
			a, ok := p.head.measure(rate)
			p.wanted = pcep.Optional[pcep.Bandwidth]{Value: a.Bandwidth, Present: ok}
		}
		n.note("PCC wants %v for %d", p.wanted, p.head.id)
	default:
		n.poll(p)
	}
}

func (n *network) poll(p *pair) {
	check(n.pcc.poll(n.now, &p.head))
	if p.view.id != 0 {
		check(n.pce.poll(n.now, &p.view))
	}
}

// drain delivers everything, in a random order, until neither end has more to say.
func (n *network) drain() {
	for round := 0; ; round++ {
		n.expect(round < 1000, "the ends never fall silent")
		for i := range n.lsps {
			n.synchronise(&n.lsps[i])
			n.answer(&n.lsps[i])
			n.poll(&n.lsps[i])
		}
		if n.toPCC.Len()+n.toPCE.Len() == 0 {
			return
		}
		if n.r.IntN(2) == 0 {
			n.arriveAtPCC()
		} else {
			n.arriveAtPCE()
		}
	}
}

func (n *network) verify() {
	if n.r.IntN(2) == 0 {
		n.note("draining")
		n.drain()
		for i := range n.lsps {
			p := &n.lsps[i]
			n.expect(p.head.auto.Enabled() == p.view.auto.Enabled(), "LSP %d is on at one end only", p.head.id)
		}
	}
	// Timed states run out without a message, and the others are cleared.
	n.note("recovering")
	n.now = n.now.Add(time.Minute)
	check(n.pcc.recovered(n.now))
	check(n.pce.recovered(n.now))
	n.drain()
	n.now = n.now.Add(time.Minute)
	n.drain()
	for i := range n.lsps {
		p := &n.lsps[i]
		on, params := p.head.auto.Enabled(), p.head.auto.Params()
		n.expect(on == p.view.auto.Enabled(), "LSP %d is on at one end only", p.head.id)
		n.expect(!on || params == p.view.auto.Params(), "LSP %d: PCC has %v, PCE %v", p.head.id, params, p.view.auto.Params())
		n.expect(p.head.reserved == p.view.auto.Bandwidth(), "LSP %d: PCC has %v, PCE %v", p.head.id, p.head.reserved, p.view.auto.Bandwidth())
		n.expect(!p.exact || on == p.on && params == p.params, "LSP %d is %v %v, not %v %v", p.head.id, on, params, p.on, p.params)
		n.expect(p.label == 0 || firstLabel(p.head.hops) == p.label, "LSP %d lost a reroute", p.head.id)
		granted := p.steady && p.wanted.Present && !p.limited && !p.lapses
		n.expect(!granted || p.head.reserved == p.wanted.Value, "LSP %d has %v, not %v", p.head.id, p.head.reserved, p.wanted.Value)
		n.count("exact outcome", p.exact)
		n.count("granted adjustment", granted)
	}
}

// assign says who may change each LSP until the next check. The last has a policy at each end.
func (n *network) assign() {
	for i := range n.lsps {
		p, who := &n.lsps[i], n.r.IntN(4)
		p.byPCC, p.byPCE = who&1 != 0, who&2 != 0
		p.on, p.params = p.head.auto.Enabled(), p.head.auto.Params()
		p.exact = who != 3 && i < len(n.lsps)-1
		p.steady, p.wanted.Present, p.switched, p.limited = p.on, false, false, false
	}
}

var seeds = flag.Uint64("seeds", bound[uint64](2000, 300), "how many seeded runs of three LSPs to make")

func TestEndsAgreeWhateverCrosses(t *testing.T) {
	defer slog.SetLogLoggerLevel(slog.SetLogLoggerLevel(slog.LevelError))
	seen := map[string]int{}
	for seed := range *seeds {
		n := &network{t: t, r: rand.New(rand.NewPCG(8733, seed)), seen: seen, now: at(0)}
		n.note("seed %d", seed)
		for i := range n.lsps {
			p := &n.lsps[i]
			p.head = tunnel{id: uint32(i + 1), name: []byte("gold"), flags: object.LSPDelegate, hops: via(16000), reserved: 100}
			if i == len(n.lsps)-1 {
				here, there := randomAttrs(n.r), randomAttrs(n.r)
				p.head.auto.Policy.Apply(&here)
				p.view.auto.Policy.Apply(&there)
			}
			if first := randomAttrs(n.r); n.r.IntN(4) > 0 {
				p.head.auto.Update(&first)
			}
		}
		n.connect(true)
		for range 4 {
			n.assign()
			for range n.r.IntN(150) {
				n.step()
			}
			n.verify()
		}
	}
	t.Log(seen)
	assert.Len(t, seen, 7)
	for what, count := range seen {
		assert.Greater(t, count, int(*seeds/20), what)
	}
}
