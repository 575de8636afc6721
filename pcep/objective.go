package pcep

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// ObjectiveFunction says what a PCE optimises. The OF object and the OF-List
// TLV carry it. Every function in IANA's registry prints by name.
type ObjectiveFunction uint16

// The objective functions of RFC 5541, RFC 8233 and RFC 8306.
const (
	ObjectiveMCP  ObjectiveFunction = 1  // minimum cost path
	ObjectiveMLP  ObjectiveFunction = 2  // minimum load path
	ObjectiveMBP  ObjectiveFunction = 3  // maximum residual bandwidth path
	ObjectiveMBC  ObjectiveFunction = 4  // minimum aggregate bandwidth consumption
	ObjectiveMLL  ObjectiveFunction = 5  // minimum load of the most loaded link
	ObjectiveMCC  ObjectiveFunction = 6  // minimum cumulative cost of a set of paths
	ObjectiveSPT  ObjectiveFunction = 7  // shortest-path tree
	ObjectiveMCT  ObjectiveFunction = 8  // minimum-cost tree
	ObjectiveMPLP ObjectiveFunction = 9  // minimum packet loss path
	ObjectiveMUP  ObjectiveFunction = 10 // maximum under-utilised path
	ObjectiveMRUP ObjectiveFunction = 11 // maximum reserved under-utilised path
)

// String returns the name, or the number if it has none.
func (f ObjectiveFunction) String() string { return iana.ObjectiveFunctions.Enum(uint32(f)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (f ObjectiveFunction) MarshalText() ([]byte, error) {
	return names.MarshalEnum(iana.ObjectiveFunctions, f)
}

// UnmarshalText reads a name or a number.
func (f *ObjectiveFunction) UnmarshalText(text []byte) error {
	return names.ParseEnum(iana.ObjectiveFunctions, f, text)
}
