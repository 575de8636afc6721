package message_test

import (
	"encoding/binary"
	"fmt"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// Customer is a private TLV, with a type from the experimental range.
type Customer uint32

const typeCustomer tlv.Type = 65510

func (c Customer) AppendBinary(dst []byte) ([]byte, error) {
	return tlv.Append(dst, typeCustomer, binary.BigEndian.AppendUint32(nil, uint32(c)))
}

func (c *Customer) UnmarshalBinary(src []byte) error {
	raw := tlv.Raw(src)
	if raw.Type() != typeCustomer || len(raw.Value()) != 4 {
		return fmt.Errorf("not a customer TLV: %v", raw)
	}
	*c = Customer(binary.BigEndian.Uint32(raw.Value()))
	return nil
}

// A TLV of your own travels in an object's Extra. Nothing is registered.
func Example_privateTLV() {
	lsp := object.LSP{PLSPID: 7, Flags: object.LSPDelegate}
	if err := lsp.Extra.Add(Customer(4711)); err != nil {
		fmt.Println(err)
		return
	}
	var b message.PCUpdBuilder
	if err := b.Add(&message.Update{SRP: pcep.Some(object.SRP{ID: 1}), LSP: pcep.Some(lsp), ERO: pcep.Some(object.ERO{})}); err != nil {
		fmt.Println(err)
		return
	}

	var received message.PCUpd
	if err := received.UnmarshalBinary(b.Bytes()); err != nil {
		fmt.Println(err)
		return
	}
	if raw, ok := received.Updates[0].LSP.Value.Extra.Find(typeCustomer); ok {
		var c Customer
		err := c.UnmarshalBinary(raw)
		fmt.Println(raw, c, err)
	}
	// Output: 65510(00001267) 4711 <nil>
}
