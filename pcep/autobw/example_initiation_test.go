package autobw_test

import (
	"bytes"
	"time"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

// These recipes of docs/auto-bandwidth.md create and remove LSPs at a PCC.

func (c *pcc) remove(now time.Time, t *tunnel, srpID uint32) error {
	delete(c.tunnels, t.id)
	t.flags |= object.LSPRemove
	return c.report(now, t, srpID, t.reserved)
}

func (c *pcc) receiveInitiation(now time.Time, n *message.Initiation) error {
	srpID, lsp := n.SRP.Value.ID, &n.LSP.Value
	switch t := c.tunnels[lsp.PLSPID]; {
	case lsp.PLSPID == 0 && n.IsRemoval():
		return c.removeAll(now, srpID)
	case lsp.PLSPID == 0:
		c.lastID++
		t = &tunnel{id: c.lastID, name: bytes.Clone(lsp.Name), flags: lsp.Flags & object.LSPAdministrative}
		c.tunnels[t.id] = t
		return c.onCreation(now, t, n)
	case t == nil:
		return c.refuse(pcep.CodeUnknownPLSPID, srpID, 0)
	case t.flags&object.LSPCreate == 0:
		return c.refuse(pcep.CodeNotPCEInitiated, srpID, 0)
	case !n.IsRemoval(): // a takeover
		t.flags |= object.LSPDelegate
		return c.report(now, t, srpID, t.reserved)
	case !t.auto.Delegated():
		return c.refuse(pcep.CodeNotDelegated, srpID, t.id)
	default:
		return c.remove(now, t, srpID)
	}
}

func (c *pcc) onCreation(now time.Time, t *tunnel, n *message.Initiation) error {
	v := c.session.ReceiveInitiation(&t.auto, n)
	if err := c.heed(v, n.SRP.Value.ID); err != nil {
		return err
	}
	t.flags |= object.LSPCreate | object.LSPDelegate
	t.reserved = v.Bandwidth.Or(t.reserved)
	t.take(n.ERO.Value.Hops, n.LSPA)
	return c.report(now, t, n.SRP.Value.ID, t.reserved)
}

func (c *pcc) removeAll(now time.Time, srpID uint32) error {
	for _, t := range c.tunnels {
		if t.flags&object.LSPCreate == 0 || !t.auto.Delegated() {
			continue
		}
		if err := c.remove(now, t, srpID); err != nil {
			return err
		}
	}
	return nil
}
