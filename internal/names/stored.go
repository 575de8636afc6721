package names

import (
	"reflect"
	"slices"
	"strconv"
)

// JSON that one release writes must be readable by the others, and a release refuses a name
// that it does not know. So a new name in a Table shows in String and is read, but MarshalText
// writes it only if its number is listed here.
//
// The rows never change. A new type gets its row in the release that brings it.

// A span is the numbers from first to last.
type span struct{ first, last uint32 }

// storedEnums has, for each type of code point, the numbers that JSON has by name.
var storedEnums = map[string][]span{
	"draft.DelayType":           {{1, 6}},
	"draft.LossType":            {{1, 2}},
	"draft.Mode":                {{0, 1}},
	"message.Field":             {{0, 23}},
	"message.Type":              {{1, 13}},
	"object.BUType":             {{1, 2}},
	"object.Class":              {{1, 17}, {19, 22}, {24, 48}},
	"object.CloseReason":        {{1, 5}},
	"object.ExclusionAttribute": {{0, 2}},
	"object.ExclusionType":      {{1, 2}, {4, 11}, {32, 32}, {34, 34}, {64, 65}},
	"object.HopType":            {{1, 4}, {32, 33}, {36, 36}, {40, 40}, {64, 65}},
	"object.LSPStatus":          {{0, 4}},
	"object.LeafType":           {{1, 4}},
	"object.MetricType":         {{1, 25}},
	"object.NAIType":            {{0, 6}},
	"object.NoPathNature":       {{0, 1}},
	"pcep.ObjectiveFunction":    {{1, 17}},
	"tlv.AssociationType":       {{1, 9}},
	"tlv.BindingType":           {{0, 3}},
	"tlv.ExplicitNullPolicy":    {{1, 4}},
	"tlv.LSPErrorCode":          {{1, 10}},
	"tlv.PathSetupType":         {{0, 4}},
	"tlv.ProtectionType":        {{4, 4}, {8, 8}, {16, 16}},
	"tlv.ProtocolOrigin":        {{10, 10}, {20, 20}, {30, 30}},
	"tlv.Type":                  {{1, 21}, {23, 24}, {26, 26}, {28, 52}, {54, 76}},
}

// storedFlags has, for each type of flags, the bits that JSON has by name.
var storedFlags = map[string]uint32{
	"draft.CapabilityFlags":   0x1,
	"draft.DhodyFlags":        0x1,
	"draft.Directions":        0x3,
	"object.AssociationFlags": 0x1,
	"object.LSPAFlags":        0x3,
	"object.LSPFlags":         0x98f,
	"object.MetricFlags":      0x3,
	"object.MonitoringFlags":  0x1f,
	"object.NoPathFlags":      0x8000,
	"object.PathFlags":        0x8,
	"object.ProcTimeFlags":    0x1,
	"object.RPFlags":          0x11b8,
	"object.SRFlags":          0x1f,
	"object.SRPFlags":         0x3,
	"object.SRv6Flags":        0x1f,
	"object.SVECFlags":        0x7,
	"object.XROFlags":         0x1,
	"tlv.AutoBandwidthSet":    0x3ffe,
	"tlv.Bidirectional":       0x3,
	"tlv.BindingFlags":        0x80,
	"tlv.DisjointnessFlags":   0x1f,
	"tlv.ForwardClassFlags":   0x80000000,
	"tlv.InvalidationFlags":   0x1,
	"tlv.MultipathFlags":      0x1d,
	"tlv.NoPathVector":        0x300017,
	"tlv.OppositePathFlags":   0x3,
	"tlv.PathProtectionFlags": 0x3,
	"tlv.SRAlgorithmFlags":    0x1,
	"tlv.SRCapabilityFlags":   0x7,
	"tlv.SRPolicyCapability":  0x17,
	"tlv.SRv6CapabilityFlags": 0x6,
	"tlv.StatefulCapability":  0x483f,
}

// MarshalEnum is the MarshalText of a code point whose String is t.Enum.
func MarshalEnum[T number](t Table, v T) ([]byte, error) {
	n := uint32(v)
	if slices.ContainsFunc(storedEnums[reflect.TypeFor[T]().String()], func(s span) bool { return s.first <= n && n <= s.last }) {
		return []byte(t.Enum(n)), nil
	}
	return strconv.AppendUint(nil, uint64(n), 10), nil
}

// MarshalFlags is the MarshalText of a set of flags whose String is t.Flags.
func MarshalFlags[T number](t Table, v T) ([]byte, error) {
	return []byte(t.flags(uint32(v), storedFlags[reflect.TypeFor[T]().String()])), nil
}
