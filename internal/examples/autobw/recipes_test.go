package main

import (
	"errors"
	"io"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// These recipes of docs/auto-bandwidth.md build on the program.

func (c *pcc) synchronise(now time.Time, lsps []*lsp) error {
	c.reports.Reset() // drop what the last session failed to write
	for _, l := range lsps {
		r := l.path
		r.LSP.Value.Flags |= object.LSPSync
		if err := c.report(now, l, 0, r); err != nil {
			return err
		}
	}
	_, err := c.conn.Write(message.AppendEndOfSync(nil))
	return err
}

func (e *pce) poll(now time.Time, l *lsp) error {
	bandwidth, due := e.session.Poll(now, &l.auto, l.auto.Bandwidth())
	if due && bandwidth != l.auto.Bandwidth() { // an adjustment that had to wait
		bandwidth, due = e.admit(l, bandwidth)
	}
	if !due {
		return nil
	}
	return e.update(now, l, l.path.ERO.Value, bandwidth)
}

func configure(l *autobw.LSP, want autobw.Params) {
	change, stuck := autobw.Diff(l.Params(), want)
	if stuck != 0 {
		l.Update(nil)
		change = want.Attributes()
	}
	l.Update(&change)
}

func overwhelmed(now time.Time, s *autobw.Session, conn io.Writer, duration pcep.Seconds) (err error) {
	if s.EnterOverwhelm(now, duration) {
		_, err = conn.Write(message.AppendOverwhelmed(nil, duration))
	}
	return err
}

func recovered(now time.Time, s *autobw.Session, conn io.Writer) (err error) {
	if s.ClearOverwhelm(now) {
		_, err = conn.Write(message.AppendOverwhelmCleared(nil))
	}
	return err
}

// mirror tells the standby PCE of a report r that has gone to the other PCE.
func (c *pcc) mirror(now time.Time, shadow, l *lsp, r message.Report) error {
	if l.auto.Enabled() {
		configure(&shadow.auto, l.auto.Params())
	} else {
		shadow.auto.Update(nil)
	}
	shadow.path.CopyFrom(&l.path)
	shadow.path.LSP.Value.Flags &^= object.LSPDelegate
	r.LSP.Value.Flags &^= object.LSPDelegate | object.LSPSync
	r.Bandwidth.Value.Value = r.ActualBandwidth.Value.Value // a request is only for the PCE in control
	return c.report(now, shadow, 0, r)
}

// moveDelegation revokes l from the PCE of from, and delegates its shadow to the PCE of to.
func moveDelegation(now time.Time, from, to *pcc, l, shadow *lsp) error {
	l.path.LSP.Value.Flags &^= object.LSPDelegate
	err := from.report(now, l, 0, l.path)
	l.auto = autobw.LSP{Policy: l.auto.Policy} // or it would signal a request that was never granted
	shadow.path.LSP.Value.Flags |= object.LSPDelegate
	return errors.Join(err, to.report(now, shadow, 0, shadow.path), from.mirror(now, l, shadow, shadow.path))
}
