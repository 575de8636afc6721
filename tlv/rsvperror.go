package tlv

import (
	"fmt"
	"net/netip"
	"strings"

	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// RSVPErrorSpec is the RSVP-ERROR-SPEC TLV: an RSVP ERROR_SPEC or
// USER_ERROR_SPEC object with its header (RFC 8231 section 7.3.4). It is in the
// Extra of an LSP or a PCEP-ERROR object. ErrorSpec and UserErrorSpec read it.
type RSVPErrorSpec struct {
	Object pcep.Bytes `json:"object,omitempty"`
}

// AppendBinary appends the TLV.
func (s *RSVPErrorSpec) AppendBinary(dst []byte) ([]byte, error) {
	return wire.AppendTLV("RSVPErrorSpec.Object", dst, uint16(TypeRSVPErrorSpec), s.Object)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (s *RSVPErrorSpec) MarshalBinary() ([]byte, error) { return s.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (s *RSVPErrorSpec) UnmarshalBinary(src []byte) error {
	value, err := wire.TLVValue("RSVPErrorSpec", src, TypeRSVPErrorSpec)
	s.Object = append(s.Object[:0], value...)
	return err
}

// RSVPError is an ERROR_SPEC object (RFC 2205 appendix A.5), or an IF_ID
// ERROR_SPEC without its TLVs (RFC 3473 section 8.2.1).
type RSVPError struct {
	// Node is where the error was detected.
	Node netip.Addr `json:"node,omitzero"`
	// Flags are 1 for InPlace, 2 for NotGuilty and 4 for Path_State_Removed.
	Flags uint8  `json:"flags,omitzero"`
	Code  uint8  `json:"code"`
	Value uint16 `json:"value"`
}

// RSVPUserError is a USER_ERROR_SPEC object (RFC 5284 section 3).
type RSVPUserError struct {
	// Enterprise and SubOrg say whose Value it is.
	Enterprise uint32 `json:"enterprise"`
	SubOrg     uint8  `json:"subOrg"`
	Value      uint16 `json:"value"`
	// Description should be UTF-8, but is whatever the peer sent.
	Description pcep.Bytes `json:"description,omitempty"`
	Subobjects  pcep.Bytes `json:"subobjects,omitempty"`
}

const (
	rsvpErrorClass     = 6
	rsvpUserErrorClass = 194
)

// ErrorSpec returns the ERROR_SPEC object, if s has one that is whole.
func (s *RSVPErrorSpec) ErrorSpec() (RSVPError, bool) {
	obj := s.find(rsvpErrorClass)
	if obj == nil {
		return RSVPError{}, false
	}
	cType, body, size := obj[3], obj[wire.HeaderLen:], 4
	if cType%2 == 0 {
		size = 16
	}
	if cType < 1 || cType > 4 || len(body) < size+4 {
		return RSVPError{}, false
	}
	return RSVPError{Node: wire.Addr(body[:size]), Flags: body[size], Code: body[size+1], Value: wire.U16(body[size+2:])}, true
}

// UserErrorSpec returns the USER_ERROR_SPEC object, if s has one that is whole. Its slices
// point into s.Object.
func (s *RSVPErrorSpec) UserErrorSpec() (RSVPUserError, bool) {
	const fixed = 12
	obj := s.find(rsvpUserErrorClass)
	if len(obj) < fixed || obj[3] != 1 || len(obj) < fixed+int(obj[9]) {
		return RSVPUserError{}, false
	}
	end := fixed + int(obj[9])
	return RSVPUserError{
		Enterprise: wire.U32(obj[4:]), SubOrg: obj[8], Value: wire.U16(obj[10:]),
		Description: obj[fixed:end:end], Subobjects: obj[wire.Pad(end):],
	}, true
}

// find returns the first RSVP object of a class. A user error travels beside an
// ERROR_SPEC (RFC 5284 section 4.1), so a PCC may pass on both.
func (s *RSVPErrorSpec) find(class uint8) []byte {
	for rest := s.Object; len(rest) >= wire.HeaderLen; {
		size := int(wire.U16(rest))
		if size == 0 || size%4 != 0 || size > len(rest) {
			break
		}
		if rest[2] == class {
			return rest[:size:size]
		}
		rest = rest[size:]
	}
	return nil
}

// String describes the errors in s, or gives its bytes in hex if it can read none.
func (s RSVPErrorSpec) String() string {
	var parts []string
	if e, ok := s.ErrorSpec(); ok {
		parts = append(parts, e.String())
	}
	if e, ok := s.UserErrorSpec(); ok {
		parts = append(parts, e.String())
	}
	if parts == nil {
		return s.Object.String()
	}
	return strings.Join(parts, "; ")
}

// String gives the node, the code and the value, with the names of the common ones.
func (e RSVPError) String() string {
	text := fmt.Sprintf("node %v, error %d/%d", e.Node, e.Code, e.Value)
	if code, ok := iana.RSVPErrors[e.Code]; ok {
		name := code.Name
		if value, ok := code.Values[uint32(e.Value)]; ok {
			name += ": " + value
		}
		text += " (" + name + ")"
	}
	if e.Flags != 0 {
		text += ", flags " + iana.RSVPErrorFlags.Flags(uint32(e.Flags))
	}
	return text
}

// String gives the numbers and the description, which it quotes.
func (e RSVPUserError) String() string {
	text := fmt.Sprintf("user error %d of enterprise %d, sub-organization %d", e.Value, e.Enterprise, e.SubOrg)
	if len(e.Description) > 0 {
		text += fmt.Sprintf(": %q", []byte(e.Description))
	}
	if len(e.Subobjects) > 0 {
		text += ", subobjects " + e.Subobjects.String()
	}
	return text
}
