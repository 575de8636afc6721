package message_test

import (
	"encoding/binary"
	"fmt"
	"log"

	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/tlv"
)

// Customer is a private TLV, with a type from the experimental range.
type Customer uint32

const typeCustomer tlv.Type = 65510

func (c Customer) AppendBinary(dst []byte) ([]byte, error) {
	var value [4]byte
	binary.BigEndian.PutUint32(value[:], uint32(c))
	return tlv.Append(dst, typeCustomer, value[:])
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
	lsp := object.LSP{PLSPID: 7}
	if err := lsp.Extra.Add(Customer(4711)); err != nil {
		log.Fatal(err)
	}

	if raw, ok := lsp.Extra.Find(typeCustomer); ok {
		var c Customer
		err := c.UnmarshalBinary(raw)
		fmt.Println(raw, c, err)
	}
	// Output: 65510(00001267) 4711 <nil>
}
