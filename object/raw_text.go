package object

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"sync"

	"github.com/pcepwire/pcepwire/internal/jsonx"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// String returns the class's name, the type, the flags and the body in hex.
func (r Raw) String() string {
	if !r.framed() {
		return fmt.Sprintf("broken object %x", []byte(r))
	}
	flags := [...]string{"", " I", " P", " P I"}[r[1]&(wire.FlagP|wire.FlagI)]
	return r.Class().String() + "/" + strconv.Itoa(int(r.Type())) + flags + "(" + hex.EncodeToString(r.Body()) + ")"
}

type rawJSON struct {
	Header
	Reserved uint8      `json:"reserved,omitzero"`
	Body     pcep.Bytes `json:"body"`
}

// MarshalJSON writes the fields of the header, and the body in hex.
func (r Raw) MarshalJSON() ([]byte, error) {
	if !r.framed() {
		return nil, r.unframed()
	}
	j := rawJSON{Header: r.Header(), Reserved: r[1] >> 2 & 3, Body: r.Body()}
	return jsonx.Plain.Append(make([]byte, 0, 64+2*len(r)), &j)
}

// UnmarshalJSON reads what MarshalJSON writes, or the fields of one of this package's objects
// under the name of its Go type, such as {"ClassType":{"ct":1}}.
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
	if j.Reserved > 3 {
		return wire.TooWide("Object.Reserved", uint32(j.Reserved), 2)
	}
	b, err := Append(nil, j.Header, j.Body)
	if err != nil {
		return err
	}
	b[1] |= j.Reserved << 2
	*r = b
	return nil
}

var codecsByName = sync.OnceValue(func() jsonx.Codecs {
	c := jsonx.Codecs{}
	for classAndType := range 1 << 12 {
		c.Add(New(Class(classAndType>>4), uint8(classAndType&15)))
	}
	return c
})
