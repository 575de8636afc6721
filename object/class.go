package object

import (
	"github.com/pcepwire/pcepwire/internal/iana"
	"github.com/pcepwire/pcepwire/internal/names"
)

// Class identifies a kind of object. Every class in IANA's registry prints by name.
type Class uint8

// The classes that this package encodes and decodes.
const (
	ClassOpen               Class = 1
	ClassRP                 Class = 2
	ClassNoPath             Class = 3
	ClassEndPoints          Class = 4
	ClassBandwidth          Class = 5
	ClassMetric             Class = 6
	ClassERO                Class = 7
	ClassRRO                Class = 8
	ClassLSPA               Class = 9
	ClassIRO                Class = 10
	ClassSVEC               Class = 11
	ClassNotification       Class = 12
	ClassPCEPError          Class = 13
	ClassLoadBalancing      Class = 14
	ClassClose              Class = 15
	ClassPathKey            Class = 16
	ClassXRO                Class = 17
	ClassMonitoring         Class = 19
	ClassPCCIDReq           Class = 20
	ClassOF                 Class = 21
	ClassClassType          Class = 22
	ClassGlobalConstraints  Class = 24
	ClassPCEID              Class = 25
	ClassProcTime           Class = 26
	ClassOverload           Class = 27
	ClassUnreachDestination Class = 28
	ClassSERO               Class = 29
	ClassSRRO               Class = 30
	ClassBNC                Class = 31
	ClassLSP                Class = 32
	ClassSRP                Class = 33
	ClassVendorInformation  Class = 34
	ClassBU                 Class = 35
	ClassAssociation        Class = 40
	ClassS2LS               Class = 41
	ClassPathAttrib         Class = 45
)

// String returns the name, or the number if it has none.
func (c Class) String() string { return iana.Classes.Enum(uint32(c)) }

// MarshalText returns the text of String, with numbers for any names that stored JSON lacks.
func (c Class) MarshalText() ([]byte, error) { return names.MarshalEnum(iana.Classes, c) }

// UnmarshalText reads a name or a number.
func (c *Class) UnmarshalText(text []byte) error { return names.ParseEnum(iana.Classes, c, text) }
