package main

import (
	"fmt"
	"time"

	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/pcep"
)

// The made-up day passes in steps of five minutes.
const (
	day        = 24 * time.Hour
	step       = 5 * time.Minute
	stepsInDay = day / step
)

// load is the traffic in each hour of the day, in per cent of an LSP's peak.
var load = [24]pcep.Bandwidth{
	20, 15, 10, 5, 5, 5, 10, 15, // night
	45, 50, 55, 60, 55, 50, 45, 40, // work
	45, 60, 90, 100, 70, 50, 30, 20, // evening
}

// Tick moves the day on by one step, and ends the session when the day is over.
func (r *router) Tick() error {
	if r.clock+step == day {
		return session.ErrFinished
	}
	r.setClock(r.clock + step)
	for _, l := range r.lsps {
		l.measure(r.clock)
		if err := r.adjust(l); err != nil {
			return err
		}
	}
	return nil
}

func (r *router) setClock(clock time.Duration) {
	r.clock = clock
	r.log.SetPrefix(fmt.Sprintf("%02d:%02d ", clock/time.Hour, clock%time.Hour/time.Minute))
}

// measure gives auto-bandwidth one sample for each sample interval that has passed.
// A real router reads the LSP's byte counter here.
func (l *lsp) measure(clock time.Duration) {
	params := l.auto.Params()
	interval := params.SampleInterval().Duration()
	for l.lastSample+interval <= clock {
		rate := l.peak / 100 * load[l.lastSample/time.Hour]
		l.auto.Sample(rate, l.reserved)
		l.lastSample += interval
	}
}

// adjust sends the report that auto-bandwidth calls for, if there is one.
func (r *router) adjust(l *lsp) error {
	bandwidth, due := r.autobw.Poll(time.Now(), &l.auto, l.reserved)
	if !due {
		return nil
	}
	// A delegated LSP only asks, and keeps its bandwidth until the PCE's update comes.
	if !l.delegated && bandwidth != l.reserved {
		r.log.Printf("%q goes from %v to %v, set by the router", l.name, l.reserved, bandwidth)
		l.reserved = bandwidth
	}
	return r.sendReport(l, bandwidth, occasion{})
}
