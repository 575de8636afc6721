package pcep

import (
	"fmt"
	"io"
	"log/slog"
	"strings"

	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// ErrorCode is the Error-Type and Error-value of a PCEP-ERROR object.
type ErrorCode struct {
	Type  uint8 `json:"type"`
	Value uint8 `json:"value"`
}

// String returns the numbers and IANA's name, such as
// "6/8 (Mandatory Object missing: LSP object missing)".
func (c ErrorCode) String() string { return iana.Errors.String(c.Type, c.Value) }

// LogValue gives slog the text of String.
func (c ErrorCode) LogValue() slog.Value { return slog.StringValue(c.String()) }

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
	// SRPID and RequestID come from an invalid entry's SRP and RP. A PCErr's
	// entries, which belong to the receiver's own requests, set neither.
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

// Is matches the error's Kind, and io.ErrUnexpectedEOF if that is ErrTruncated.
func (e *Error) Is(target error) bool {
	return target == e.Kind || target == io.ErrUnexpectedEOF && e.Kind == ErrTruncated
}
