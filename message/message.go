package message

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// Message is one of *Open, *Keepalive, *PCReq, *PCRep, *PCNtf, *PCErr, *Close,
// *PCRpt, *PCUpd, *PCInitiate, *StartTLS and *Unknown. *PCMonReq and *PCMonRep are
// Messages too, but Decode gives an *Unknown for them.
type Message interface {
	// Type returns the Message-Type.
	Type() Type
	// AppendBinary appends the message, header included.
	AppendBinary([]byte) ([]byte, error)
	// UnmarshalBinary decodes exactly one message, reusing the receiver's slices.
	UnmarshalBinary([]byte) error
	// Validate returns a *pcep.Error for the first rule that the message breaks.
	Validate() error
}

// Type identifies a message. Every type in IANA's registry prints by name.
type Type uint8

// The message types that have a struct in this package.
const (
	TypeOpen       Type = 1
	TypeKeepalive  Type = 2
	TypePCReq      Type = 3
	TypePCRep      Type = 4
	TypePCNtf      Type = 5
	TypePCErr      Type = 6
	TypeClose      Type = 7
	TypePCMonReq   Type = 8
	TypePCMonRep   Type = 9
	TypePCRpt      Type = 10
	TypePCUpd      Type = 11
	TypePCInitiate Type = 12
	TypeStartTLS   Type = 13
)

// String returns the name, or the number if it has none.
func (t Type) String() string { return iana.Messages.Enum(uint32(t)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (t Type) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.Messages, t) }

// UnmarshalText reads a name or a number.
func (t *Type) UnmarshalText(text []byte) error { return names.ParseEnum(iana.Messages, t, text) }

// Decode decodes exactly one message into a new value, which is the caller's to keep.
func Decode(frame []byte) (Message, error) {
	m := newMessage(TypeOf(frame))
	if err := m.UnmarshalBinary(frame); err != nil {
		return nil, err
	}
	return m, nil
}

func newMessage(t Type) Message {
	switch t {
	case TypeOpen:
		return new(Open)
	case TypeKeepalive:
		return new(Keepalive)
	case TypePCReq:
		return new(PCReq)
	case TypePCRep:
		return new(PCRep)
	case TypePCNtf:
		return new(PCNtf)
	case TypePCErr:
		return new(PCErr)
	case TypeClose:
		return new(Close)
	case TypePCRpt:
		return new(PCRpt)
	case TypePCUpd:
		return new(PCUpd)
	case TypePCInitiate:
		return new(PCInitiate)
	case TypeStartTLS:
		return new(StartTLS)
	default:
		return new(Unknown)
	}
}

// known reports whether Decode gives t a type of its own.
func (t Type) known() bool {
	return t >= TypeOpen && t <= TypeClose || t >= TypePCRpt && t <= TypeStartTLS
}

// stateful reports whether t is that of a message about LSPs: a PCRpt, a PCUpd or a PCInitiate.
func (t Type) stateful() bool { return t >= TypePCRpt && t <= TypePCInitiate }

// element names a message of type t in errors.
func (t Type) element() string {
	if t.known() {
		return t.String()
	}
	return "Message"
}
