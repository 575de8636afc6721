package pcep

import (
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// ErrorCode is the Error-Type and Error-value of a PCEP-ERROR object. The
// constants of type [Code] name them.
type ErrorCode struct {
	Type  uint8 `json:"type"`
	Value uint8 `json:"value"`
}

// String returns the numbers and IANA's name, such as
// "6/8 (Mandatory Object missing: LSP object missing)".
func (c ErrorCode) String() string { return iana.Errors.String(c.Type, c.Value) }

// LogValue gives slog the text of String.
func (c ErrorCode) LogValue() slog.Value { return slog.StringValue(c.String()) }

// Is reports whether c is the given code. Every value of Error-Type 11 is
// [CodeUnknownEXRSSubobject].
func (c ErrorCode) Is(code Code) bool {
	if code == CodeUnknownEXRSSubobject { // its value is data (RFC 5521 section 2.2.2)
		c.Value = 0
	}
	return c == code.ErrorCode()
}

// Is lets errors.Is match c with the same Code. Every value of Error-Type 11, such as 11/33,
// also matches [CodeUnknownEXRSSubobject].
func (c Code) Is(target error) bool {
	code, ok := target.(Code)
	return ok && c.ErrorCode().Is(code)
}

// ErrorKind says which check an [Error] comes from. Test for one with errors.Is.
type ErrorKind uint8

// The kinds of error.
const (
	// ErrTruncated means that the input ends before its header says it does.
	// Such an error also matches io.ErrUnexpectedEOF.
	ErrTruncated ErrorKind = iota + 1
	// ErrMalformed means that the framing is broken, whatever bytes may follow.
	ErrMalformed
	// ErrInvalid means that a value breaks a rule of an RFC.
	ErrInvalid
	// ErrUnencodable means that the wire cannot carry a value.
	ErrUnencodable
)

var errorKindNames = names.Table{
	uint32(ErrTruncated):   "truncated",
	uint32(ErrMalformed):   "malformed",
	uint32(ErrInvalid):     "invalid",
	uint32(ErrUnencodable): "unencodable",
}

// Error returns the kind as one word.
func (k ErrorKind) Error() string { return errorKindNames.Enum(uint32(k)) }

// Error is what decoding, validating and encoding fail with, always as a
// *Error. message.AppendErrorReply turns one into the PCErr that answers it; for a rule of
// your own, make one with just a Code and the IDs.
type Error struct {
	// Kind says which check failed.
	Kind ErrorKind
	// Element is the path to the fault, such as "PCRpt.Reports[2].LSP.PLSPID".
	Element string
	// Offset counts bytes from the start of the decoded input to the faulty
	// element. It is -1 in errors from validating and encoding.
	Offset int
	// Reason says what is wrong.
	Reason string
	// Code is what to answer the peer with. It is zero in errors from encoding.
	Code ErrorCode
	// MoreCodes has a code for each further mandatory object that is missing
	// (RFC 5440 section 7.15).
	MoreCodes []ErrorCode
	// SRPID and RequestID come from the SRP and the RP of the report, request or other entry that
	// is invalid. An invalid PCErr sets neither, because its IDs are those of the receiver's own
	// requests.
	SRPID, RequestID Optional[uint32]
}

// Error names the element, the offset, the cause and, for a broken rule, the code.
func (e *Error) Error() string {
	if e.Kind == 0 { // the caller's own
		return strings.TrimSuffix(fmt.Sprintf("pcep: error %v: %s", e.Code, e.Reason), ": ")
	}
	text := fmt.Sprintf("pcep: %v %s", e.Kind, e.Element)
	if e.Offset >= 0 {
		text += fmt.Sprintf(" at offset %d", e.Offset)
	}
	text += ": " + e.Reason
	if e.Kind == ErrInvalid {
		text += "; error " + e.Code.String()
	}
	return text
}

// Is lets errors.Is match e with any of these:
//   - its Kind;
//   - a [Code] that is its Code or among its MoreCodes;
//   - an *Error whose Kind and Code each are zero or match in those ways;
//   - io.ErrUnexpectedEOF, if the Kind is ErrTruncated.
func (e *Error) Is(target error) bool {
	switch t := target.(type) {
	case Code:
		return e.has(t)
	case *Error:
		if t == nil || t.Code == (ErrorCode{}) {
			return t != nil && t.Kind != 0 && t.Kind == e.Kind
		}
		return (t.Kind == 0 || t.Kind == e.Kind) && e.has(Code(t.Code.Type)<<8|Code(t.Code.Value))
	}
	return target == e.Kind || target == io.ErrUnexpectedEOF && e.Kind == ErrTruncated
}

func (e *Error) has(code Code) bool {
	return code != 0 && e.Code.Is(code) || slices.ContainsFunc(e.MoreCodes, func(c ErrorCode) bool { return c.Is(code) })
}
