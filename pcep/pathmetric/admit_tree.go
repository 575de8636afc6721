package pathmetric

import (
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep/p2mp"
)

// treeAttributes returns the intended attributes of the P2MP entry, or fragment, that was
// encoded as frame. Its own Attributes may lack some that are in Extra, or be the actual
// ones. Taking the entry itself would move every caller's to the heap.
func treeAttributes(frame []byte, err error) (*message.Attributes, error) {
	var m message.Message
	if err == nil {
		m, err = message.Decode(frame)
	}
	var tree *p2mp.Tree
	switch m := m.(type) {
	case *message.PCReq:
		m.Requests[0].RP.Value.Flags &^= object.RPFragmentation
		tree, err = p2mp.Read(&m.Requests[0])
	case *message.PCRpt:
		m.Reports[0].LSP.Value.Flags &^= object.LSPFragmentation
		tree, err = p2mp.Read(&m.Reports[0])
	case *message.PCUpd:
		m.Updates[0].LSP.Value.Flags &^= object.LSPFragmentation
		tree, err = p2mp.Read(&m.Updates[0])
	case *message.PCInitiate:
		m.Initiations[0].LSP.Value.Flags &^= object.LSPFragmentation
		tree, err = p2mp.Read(&m.Initiations[0])
	}
	if err != nil {
		return nil, err
	}
	return &tree.Attributes, nil
}
