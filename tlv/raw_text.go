package tlv

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"sync"

	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// String returns the type's name and the value in hex. What a TLV means depends on the object
// that holds it, so only the String of that object shows its fields.
func (r Raw) String() string {
	if !wire.HoldsValue(r) {
		return fmt.Sprintf("broken TLV %x", []byte(r))
	}
	return r.Type().String() + "(" + hex.EncodeToString(r.Value()) + ")"
}

type rawJSON struct {
	Type    Type       `json:"type"`
	Value   pcep.Bytes `json:"value"`
	Padding pcep.Bytes `json:"padding,omitempty"`
}

// MarshalJSON writes the type and the value, and the padding if it is not zeros.
func (r Raw) MarshalJSON() ([]byte, error) {
	if !r.framed() {
		return nil, r.unframed()
	}
	j := rawJSON{Type: r.Type(), Value: r.Value()}
	if padding := r[wire.HeaderLen+len(j.Value):]; len(bytes.Trim(padding, "\x00")) > 0 {
		j.Padding = pcep.Bytes(padding)
	}
	return jsonx.Plain.Append(make([]byte, 0, 64+2*len(r)), &j)
}

// UnmarshalJSON reads what MarshalJSON writes, or the value of one of this package's TLVs under
// the name of its Go type, such as {"Color":100}.
func (r *Raw) UnmarshalJSON(data []byte) error {
	if jsonx.IsNull(data) {
		return nil
	}
	var j rawJSON
	if b, err := jsonx.ReadElement(data, &j, codecsByName); err != nil {
		return err
	} else if b != nil {
		*r = b
		return nil
	}
	b, err := Append(nil, j.Type, j.Value)
	if err != nil {
		return err
	}
	padding := b[wire.HeaderLen+len(j.Value):]
	if len(j.Padding) != 0 && len(j.Padding) != len(padding) {
		return wire.Unencodable("TLV.Padding", "%d bytes, want %d", len(j.Padding), len(padding))
	}
	copy(padding, j.Padding)
	*r = b
	return nil
}

var codecsByName = sync.OnceValue(func() jsonx.Codecs {
	c := jsonx.Codecs{}
	c.Add(new(SRPolicyID)) // which shares its number, and so has no row
	for t := range elements {
		c.Add(New(t))
	}
	return c
})
