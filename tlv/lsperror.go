package tlv

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// LSPErrorCode is the LSP-ERROR-CODE TLV: why an LSP failed (RFC 8231 section 7.3.3).
type LSPErrorCode uint32

// The LSP error codes.
const (
	LSPErrorUnknown                LSPErrorCode = 1
	LSPErrorLimitReached           LSPErrorCode = 2
	LSPErrorTooManyUpdates         LSPErrorCode = 3
	LSPErrorUnacceptableParameters LSPErrorCode = 4
	LSPErrorInternal               LSPErrorCode = 5
	LSPErrorAdministrativelyDown   LSPErrorCode = 6
	LSPErrorPreempted              LSPErrorCode = 7
	LSPErrorRSVPSignaling          LSPErrorCode = 8
	LSPErrorSIDVerification        LSPErrorCode = 10 // RFC 9603
)

// AppendBinary appends the TLV.
func (c LSPErrorCode) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeLSPErrorCode, uint32(c))
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c LSPErrorCode) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *LSPErrorCode) UnmarshalBinary(src []byte) error {
	return unmarshalWord("LSPErrorCode", src, TypeLSPErrorCode, c)
}

// String returns the name, or the number if it has none.
func (c LSPErrorCode) String() string { return iana.LSPErrors.Enum(uint32(c)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (c LSPErrorCode) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.LSPErrors, c) }

// UnmarshalText reads a name or a number.
func (c *LSPErrorCode) UnmarshalText(text []byte) error {
	return names.ParseEnum(iana.LSPErrors, c, text)
}
