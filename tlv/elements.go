package tlv

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// An element is one row of the table of TLVs, from which the length checks,
// Validate, printing and JSON learn what has a codec.
type element struct {
	new func() pcep.Element
	// needed has the objects in which a receiver depends on the TLV, and so refuses a bad one.
	needed uint64
	layout layout
	// validate applies the rules, if there are any, to a value that fits the layout.
	validate func(value []byte) error
}

// Sets of objects, with a bit for the number of each class.
const (
	nowhere        = 0         // an entry keeps its meaning without the TLV
	everywhere     = 1<<64 - 1 // a receiver minds the TLV even where it does not belong
	inOpen         = 1 << 1
	inRP           = 1 << 2
	inNoPath       = 1 << 3
	inLSPA         = 1 << 9
	inNotification = 1 << 12
	inError        = 1 << 13
	inLSP          = 1 << 32
	inSRP          = 1 << 33
	inAssociation  = 1 << 40
	inPathAttrib   = 1 << 45
)

var elements = map[Type]element{
	TypeNoPathVector:              {wire.New[NoPathVector], inNoPath, exactly(4), nil},
	TypeOverloadedDuration:        {wire.New[OverloadedDuration], inNotification, exactly(4), nil},
	TypeRequestMissing:            {wire.New[RequestMissing], inError, exactly(4), nil},
	TypeOFList:                    {wire.New[OFList], inOpen | inAssociation, multipleOf(2), nil},
	TypeOrder:                     {wire.New[Order], inRP, atLeast(orderLen), nil},
	TypeP2MPCapability:            {wire.New[P2MPCapability], nowhere, atLeast(0), nil},
	TypeVendorInformation:         {wire.New[VendorInformation], nowhere, atLeast(4), nil},
	TypeStatefulCapability:        {wire.New[StatefulCapability], inOpen, exactly(4), nil},
	TypeSymbolicPathName:          {wire.New[SymbolicPathName], nowhere, atLeast(1), nil},
	TypeIPv4LSPIdentifiers:        {wire.New[LSPIdentifiers], inLSP, exactly(ipv4IdentifiersLen), nil},
	TypeIPv6LSPIdentifiers:        {wire.New[LSPIdentifiers], inLSP, exactly(ipv6IdentifiersLen), nil},
	TypeLSPErrorCode:              {wire.New[LSPErrorCode], inLSP, exactly(4), nil},
	TypeRSVPErrorSpec:             {wire.New[RSVPErrorSpec], nowhere, atLeast(0), nil},
	TypeLSPDBVersion:              {wire.New[LSPDBVersion], inOpen | inLSP, exactly(8), nil},
	TypeSpeakerEntityID:           {wire.New[SpeakerEntityID], nowhere, atLeast(1), nil},
	TypeSRCapability:              {wire.New[SRCapability], inOpen, exactly(4), nil},
	TypePathSetupType:             {wire.New[PathSetupType], inRP | inSRP, exactly(4), nil},
	TypeAssociationRanges:         {wire.New[AssociationRanges], inOpen, multipleOf(associationRangeLen), validateRawRanges},
	TypeGlobalAssociationSource:   {wire.New[GlobalAssociationSource], inAssociation, exactly(4), nil},
	TypeExtendedAssociationID:     {wire.New[ExtendedAssociationID], inAssociation, atLeast(0), nil},
	TypeIPv4P2MPLSPIdentifiers:    {wire.New[P2MPLSPIdentifiers], inLSP, exactly(ipv4P2MPIdentifiersLen), nil},
	TypeIPv6P2MPLSPIdentifiers:    {wire.New[P2MPLSPIdentifiers], inLSP, exactly(ipv6P2MPIdentifiersLen), nil},
	TypePathSetupCapability:       {wire.New[PathSetupCapability], inOpen, layout{inner: pathSetups}, nil},
	TypeAssociationTypeList:       {wire.New[AssociationTypeList], inOpen, multipleOf(2), nil},
	TypeAutoBandwidthCapability:   {wire.New[AutoBandwidthCapability], inOpen, exactly(4), nil},
	TypeAutoBandwidthAttributes:   {wire.New[AutoBandwidthAttributes], inLSPA, layout{inner: subTLVs}, nil},
	TypePathProtection:            {wire.New[PathProtection], inAssociation, exactly(4), nil},
	TypeDisjointnessConfiguration: {wire.New[DisjointnessConfiguration], inAssociation, exactly(4), nil},
	TypeDisjointnessStatus:        {wire.New[DisjointnessStatus], inAssociation, exactly(4), nil},
	TypePolicyParameters:          {wire.New[PolicyParameters], inAssociation, atLeast(0), nil},
	TypeBidirectional:             {wire.New[Bidirectional], inAssociation, exactly(4), nil},
	TypePathBinding:               {wire.New[PathBinding], everywhere, layout{inner: binding}, nil},
	TypeSRPolicyName:              {wire.New[SRPolicyName], nowhere, atLeast(1), validateRawPolicyName},
	TypeCandidatePathID:           {wire.New[CandidatePathID], inAssociation, exactly(candidatePathIDLen), nil},
	TypeCandidatePathName:         {wire.New[CandidatePathName], nowhere, atLeast(1), validateRawPathName},
	TypeCandidatePathPreference:   {wire.New[CandidatePathPreference], inAssociation, exactly(4), nil},
	TypeMultipathCapability:       {wire.New[MultipathCapability], nowhere, exactly(4), nil},
	TypeMultipathWeight:           {wire.New[MultipathWeight], inPathAttrib, exactly(4), nil},
	TypeMultipathOppositePath:     {wire.New[MultipathOppositePath], inPathAttrib, exactly(oppositePathLen), validateRawOppositePath},
	TypeLSPExtendedFlags:          {wire.New[LSPExtendedFlags], nowhere, layout{least: 4, zero: 3}, nil},
	TypeSRAlgorithm:               {wire.New[SRAlgorithm], inLSPA, exactly(4), nil},
	TypeColor:                     {wire.New[Color], inLSP | inPathAttrib, exactly(4), nil},
	TypeComputationPriority:       {wire.New[ComputationPriority], inLSP, exactly(4), nil},
	TypeExplicitNullPolicy:        {wire.New[ExplicitNullPolicy], inLSP, exactly(4), nil},
	TypeInvalidation:              {wire.New[Invalidation], inLSP, exactly(4), nil},
	TypeSRPolicyCapability:        {wire.New[SRPolicyCapability], inOpen, exactly(4), nil},
	TypeMultipathForwardClass:     {wire.New[MultipathForwardClass], inPathAttrib, exactly(4), nil},
}

// rows has the elements by their wire.TLVRow. That of the reserved type 0 is empty.
var rows [len(wire.TLVNeeded)]element

func init() { fillRows() }

func fillRows() {
	const ownRows = 64 // objects keep the types of their fields in sets of this many bits
	for t := range uint8(ownRows) {
		wire.TLVRow[t] = t
	}
	next := ownRows
	for t, e := range elements {
		row := int(t)
		if t >= ownRows {
			row = next
			next++
		}
		rows[row], wire.TLVNeeded[row], wire.TLVRow[t] = e, e.needed, uint8(row)
	}
}

// New returns a pointer to an empty value of this package's Go type for TLVs of type t, such as
// a *Color, or nil if there is none.
func New(t Type) pcep.Element {
	if e := t.element(); e.new != nil {
		return e.new()
	}
	return nil
}

// element returns t's row, which is empty if t has no codec.
func (t Type) element() *element { return &rows[wire.TLVRow[t]] }

// A layout says which values a TLV can have. The zero layout takes any.
type layout struct {
	least uint16
	// zero has the bits that must be clear in what the length exceeds least by.
	zero  uint16
	inner inner
}

// inner is the structure of a value whose own bytes decide its length. It is no
// function, because a call through one would move whatever is encoded to the heap.
type inner uint8

const (
	subTLVs inner = iota + 1
	pathSetups
	binding
)

func exactly(length uint16) layout { return layout{least: length, zero: wire.MaxLen} }
func atLeast(length uint16) layout { return layout{least: length} }

// multipleOf takes a power of two.
func multipleOf(size uint16) layout { return layout{zero: size - 1} }

func (l *layout) takes(value []byte) bool {
	return l.takesLength(len(value)) && (l.inner == 0 || l.inner.takes(value))
}

func (l *layout) takesLength(length int) bool {
	more := length - int(l.least)
	return more >= 0 && uint16(more)&l.zero == 0
}

func (i inner) takes(value []byte) bool {
	switch i {
	case pathSetups:
		return pathSetupFits(value)
	case binding:
		return bindingFits(value)
	default:
		_, ok := wire.LastValueEnd(value)
		return ok
	}
}
