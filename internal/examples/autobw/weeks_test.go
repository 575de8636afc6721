package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/netip"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pcepwire/pcepwire/pcep"
)

// This file plays weeks of traffic, and asserts what an operator would.

const capacity = 3000 // of the PCE that refuses

// admissions are the ways in which PCEs grant. None sends an update for what the LSP has.
var admissions = map[string]admission{
	"exactly":   exactly,
	"rounds up": changing(func(_, wanted float64) float64 { return math.Ceil(wanted/300) * 300 }),
	"headroom":  changing(func(_, wanted float64) float64 { return wanted * 1.2 }),
	"a part":    changing(func(has, wanted float64) float64 { return (has + wanted) / 2 }),
	"refuses": func(l *lsp, wanted pcep.Bandwidth) (pcep.Bandwidth, bool) {
		return wanted, wanted <= max(capacity, l.auto.Bandwidth())
	},
}

func changing(change func(has, wanted float64) float64) admission {
	return func(l *lsp, wanted pcep.Bandwidth) (pcep.Bandwidth, bool) {
		granted := min(pcep.Bandwidth(change(float64(l.auto.Bandwidth()), float64(wanted))), maximum)
		return granted, granted != l.auto.Bandwidth()
	}
}

// A day is one kind of traffic.
type day string

const (
	busy     day = "rises and falls"
	settling day = "is steady"
	steady   day = "has been steady for a day"
	resized  day = "fills an LSP that the operator has resized beyond the maximum"
)

var week = []day{busy, busy, settling, steady, resized, busy, busy}

const weeks = 2

const (
	samplesInDay                  = int(24 * time.Hour / sampleInterval)
	steadyRate, resizedRate, size = 4000, 8800, 9000
)

type operator struct {
	*network
	rand             *rand.Rand
	recent           [tunnels][]pcep.Bandwidth // the samples of the last adjustment interval
	pccBusy, pceBusy bool
	refuses          bool
	shrinks, grows   int
}

func (o *operator) rate(d day, i, sample int) pcep.Bandwidth {
	switch d {
	case busy:
		wave := math.Sin(2 * math.Pi * float64(sample+40*i) / float64(samplesInDay) * float64(1+i))
		return pcep.Bandwidth((4300 + 4100*wave) * (1 + o.rand.Float64()/10))
	case resized:
		return resizedRate
	}
	return steadyRate
}

func (o *operator) check(ok bool, format string, args ...any) {
	if !ok {
		o.t.Fatalf("at %v: %s", o.now.Sub(time.Unix(0, 0)), fmt.Sprintf(format, args...))
	}
}

func (o *operator) bandwidths() (all [tunnels]pcep.Bandwidth) {
	for i := range all {
		all[i], _ = o.router.state(i)
	}
	return all
}

// disturb may start or end an overwhelmed state, start a session, or reroute.
// It reports whether the PCE has sent an update of its own accord.
func (o *operator) disturb() (reroutes bool) {
	switch event := o.rand.IntN(200); {
	case event == 0 && !o.pceBusy, event < 8 && o.pceBusy:
		o.pceBusy = !o.pceBusy
		setBusy(o.now, &o.server.session, o.server.conn, o.pceBusy)
	case event == 10 && !o.pccBusy, event >= 10 && event < 18 && o.pccBusy:
		o.pccBusy = !o.pccBusy
		o.router.setBusy(o.now, o.pccBusy)
	case event == 20 || event == 21:
		o.reconnect(event == 20)
	case event == 30:
		l, via := &o.views[o.rand.IntN(tunnels)], netip.AddrFrom4([4]byte{198, 51, 100, byte(o.rand.IntN(250))})
		must(o.server.update(o.now, l, routeVia(via), l.auto.Bandwidth()))
		reroutes = true
	default:
		return false
	}
	o.settle()
	return reroutes
}

func (o *operator) reconnect(keepsLSPs bool) {
	o.pccBusy, o.pceBusy = false, false
	o.connect(keepsLSPs)
}

// resize gives every LSP a size beyond the maximum. The operator tries again after a failure.
func (o *operator) resize() {
	o.reconnect(true)
	for i := range o.views {
		o.router.sample(o.now, i, resizedRate)
		for try := 0; o.bandwidths()[i] != size; try++ {
			o.check(try < 3, "the router does not obey")
			must(o.server.update(o.now, &o.views[i], o.views[i].path.ERO.Value, size))
			o.settle()
		}
	}
}

func (o *operator) play(d day) {
	if d == resized {
		o.resize()
	}
	for sample := range samplesInDay {
		before, reports, updates := o.bandwidths(), o.reports, o.updates
		o.now = o.now.Add(sampleInterval)
		for i := range tunnels {
			rate := o.rate(d, i, sample)
			o.recent[i] = append(o.recent[i][max(0, len(o.recent[i])-samplesInInterval+1):], rate)
			o.router.sample(o.now, i, rate)
		}
		o.settle()
		isStarved := o.refuses && d == steady // it goes on asking
		isCalm := d == steady || d == resized
		o.check(!isCalm || isStarved || o.reports == reports, "traffic that %s draws a report", d)
		reroutes := o.disturb()
		o.check(!isCalm || reroutes || o.updates == updates, "traffic that %s draws an update", d)
		o.check(!isCalm || o.bandwidths() == before, "traffic that %s: from %v to %v", d, before, o.bandwidths())
		for i := range tunnels {
			o.compare(d, i, before[i])
		}
	}
}

func (o *operator) compare(d day, i int, before pcep.Bandwidth) {
	has, via := o.router.state(i)
	view := &o.views[i]
	o.check(view.auto.Bandwidth() == has, "the router has %v, and the PCE believes %v", has, view.auto.Bandwidth())
	o.check(view.path.ERO.Value.Hops[0].Addr == via, "the router goes via %v, and the PCE believes %v", via, view.path.ERO)
	params := view.auto.Params()
	o.check(params.Attributes().MaximumBandwidth == pcep.Some(maximum), "the PCE has lost the parameters")
	o.check(d != steady || o.refuses || has*1.05 > steadyRate && has*0.75 < steadyRate, "the LSP is stuck at %v", has)
	switch peak := slices.Max(o.recent[i]); {
	case has < before:
		o.shrinks++
		o.check(has >= min(peak, maximum), "the LSP shrinks to %v, below recent traffic of %v", has, peak)
	case has > before:
		o.grows++
		o.check(has <= maximum, "the LSP grows to %v", has)
	}
}

func playWeeks(t *testing.T, r router, admit string, seed uint64) {
	t.Helper()
	o := operator{network: newNetwork(t, r, admissions[admit]), rand: rand.New(rand.NewPCG(8733, seed)), refuses: admit == "refuses"}
	for _, d := range slices.Repeat(week, weeks) {
		o.play(d)
	}
	assert.Greater(t, min(o.grows, o.shrinks), 4)

	o.now = o.now.Add(sampleInterval)
	r.remove(o.now, 0)
	o.settle()
	assert.False(t, o.views[0].path.LSP.Present, "the PCE still has a removed LSP")
	assert.True(t, o.views[1].path.LSP.Present)
}

func TestWeeksWithAPlainHeadEnd(t *testing.T) {
	for seed, h := range everyHabit() {
		for admit := range admissions {
			t.Run(fmt.Sprintf("%+v %s", h, admit), func(t *testing.T) {
				playWeeks(t, newPlainHeadEnd(h), admit, uint64(seed))
			})
		}
	}
}

func TestWeeksWithOurOwnPCC(t *testing.T) {
	for seed := range uint64(20) {
		for admit := range admissions {
			t.Run(fmt.Sprint(seed, admit), func(t *testing.T) { playWeeks(t, newOwnRouter(), admit, seed) })
		}
	}
}
