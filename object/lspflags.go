package object

import "github.com/pcepwire/pcepwire/internal/names"

// LSPFlags are the 12 flag bits of an [LSP], without the three of its status.
type LSPFlags uint16

// The flags of an LSP.
const (
	LSPDelegate       LSPFlags = 1 << 0  // D
	LSPSync           LSPFlags = 1 << 1  // S
	LSPRemove         LSPFlags = 1 << 2  // R
	LSPAdministrative LSPFlags = 1 << 3  // A
	LSPCreate         LSPFlags = 1 << 7  // C, RFC 8281
	LSPP2MP           LSPFlags = 1 << 8  // N, RFC 8623
	LSPFragmentation  LSPFlags = 1 << 9  // F, RFC 8623: more fragments follow
	LSPEROCompression LSPFlags = 1 << 10 // E, RFC 8623
	LSPPCEAllocation  LSPFlags = 1 << 11 // P, RFC 9604
)

var lspNames = names.Table{
	1 << 0: "Delegate", 1 << 1: "Sync", 1 << 2: "Remove", 1 << 3: "Administrative",
	1 << 7: "Create", 1 << 8: "P2MP", 1 << 9: "Fragmentation", 1 << 10: "EROCompression",
	1 << 11: "PCEAllocation",
}

// String joins the names of the set bits with "|"; bits without a name are in hex.
func (f LSPFlags) String() string { return lspNames.Flags(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f LSPFlags) MarshalText() ([]byte, error) { return names.MarshalFlags(lspNames, f) }

// UnmarshalText reads names and numbers joined with "|".
func (f *LSPFlags) UnmarshalText(text []byte) error { return names.ParseFlags(lspNames, f, text) }

// LSPStatus is the operational status of an [LSP].
type LSPStatus uint8

// The operational states.
const (
	LSPStatusDown      LSPStatus = 0
	LSPStatusUp        LSPStatus = 1 // signalled
	LSPStatusActive    LSPStatus = 2 // up and carrying traffic
	LSPStatusGoingDown LSPStatus = 3
	LSPStatusGoingUp   LSPStatus = 4
)

var statusNames = names.Table{0: "Down", 1: "Up", 2: "Active", 3: "GoingDown", 4: "GoingUp"}

// String returns the name, or the number if it has none.
func (s LSPStatus) String() string { return statusNames.Enum(uint32(s)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (s LSPStatus) MarshalText() ([]byte, error) { return names.MarshalEnum(statusNames, s) }

// UnmarshalText reads a name or a number.
func (s *LSPStatus) UnmarshalText(text []byte) error { return names.ParseEnum(statusNames, s, text) }
