package object

import (
	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/pcep"
)

// An element is one row of the table of objects, from which the length checks,
// Validate, the raw iterators, printing and JSON learn what has a codec.
type element struct {
	class Class
	typ   uint8
	new   func() pcep.Element
	// fixed is the size of the fixed part, with the header.
	fixed uint8
	tail  tail
	// validate applies the rules, if there are any, to an object whose length fits.
	validate func(Raw) error
}

// tail says what follows the fixed part of an object.
type tail uint8

const (
	tailUnknown tail = iota // the object has no codec
	tailNone
	tailTLVs
	tailHops
	tailWords
)

var (
	// elements starts with the row of the objects that have no codec.
	elements []element
	// rowOf maps the first 12 bits of an object, its class and type, to its row.
	rowOf [1 << 12]uint8
)

// The rules look rows up, so an initialiser of elements would refer to itself.
func init() {
	elements = []element{
		{},
		{ClassOpen, 1, wire.New[Open], openLen, tailTLVs, validateRawOpen},
		{ClassRP, 1, wire.New[RP], rpLen, tailTLVs, validateRawTLVs},
		{ClassNoPath, 1, wire.New[NoPath], noPathLen, tailTLVs, validateRawTLVs},
		{ClassEndPoints, 1, wire.New[EndPoints], ipv4EndPointsLen, tailNone, nil},
		{ClassEndPoints, 2, wire.New[EndPoints], ipv6EndPointsLen, tailNone, nil},
		{ClassEndPoints, 3, wire.New[P2MPEndPoints], p2mpEndPointsLen + 4, tailWords, nil},
		{ClassEndPoints, 4, wire.New[P2MPEndPoints], p2mpEndPointsLen + 16, tailWords, validateRawIPv6List},
		{ClassBandwidth, 1, wire.New[Bandwidth], bandwidthLen, tailNone, nil},
		{ClassBandwidth, 2, wire.New[Bandwidth], bandwidthLen, tailNone, nil},
		{ClassMetric, 1, wire.New[Metric], floatObjectLen, tailNone, nil},
		{ClassERO, 1, wire.New[ERO], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassRRO, 1, wire.New[RRO], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassLSPA, 1, wire.New[LSPA], lspaLen, tailTLVs, validateRawTLVs},
		{ClassIRO, 1, wire.New[IRO], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassSVEC, 1, wire.New[SVEC], svecLen, tailWords, nil},
		{ClassNotification, 1, wire.New[Notification], notificationLen, tailTLVs, validateRawTLVs},
		{ClassPCEPError, 1, wire.New[PCEPError], pcepErrorLen, tailTLVs, validateRawTLVs},
		{ClassLoadBalancing, 1, wire.New[LoadBalancing], floatObjectLen, tailNone, nil},
		{ClassClose, 1, wire.New[Close], closeLen, tailTLVs, validateRawTLVs},
		{ClassPathKey, 1, wire.New[PathKey], wire.HeaderLen, tailHops, validateRawPathKey},
		{ClassXRO, 1, wire.New[XRO], xroLen, tailHops, validateRawXRO},
		{ClassMonitoring, 1, wire.New[Monitoring], monitoringLen, tailTLVs, validateRawTLVs},
		{ClassPCCIDReq, 1, wire.New[PCCIDReq], wire.HeaderLen + 4, tailNone, nil},
		{ClassPCCIDReq, 2, wire.New[PCCIDReq], wire.HeaderLen + 16, tailNone, nil},
		{ClassOF, 1, wire.New[OF], ofLen, tailTLVs, validateRawTLVs},
		{ClassClassType, 1, wire.New[ClassType], classTypeLen, tailNone, validateRawClassType},
		{ClassGlobalConstraints, 1, wire.New[GlobalConstraints], globalConstraintsLen, tailTLVs, validateRawTLVs},
		{ClassPCEID, 1, wire.New[PCEID], wire.HeaderLen + 4, tailNone, nil},
		{ClassPCEID, 2, wire.New[PCEID], wire.HeaderLen + 16, tailNone, nil},
		{ClassProcTime, 1, wire.New[ProcTime], procTimeLen, tailNone, nil},
		{ClassOverload, 1, wire.New[Overload], overloadLen, tailNone, nil},
		{ClassUnreachDestination, 1, wire.New[UnreachDestination], wire.HeaderLen, tailWords, nil},
		{ClassUnreachDestination, 2, wire.New[UnreachDestination], wire.HeaderLen, tailWords, validateRawIPv6List},
		{ClassSERO, 1, wire.New[SERO], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassSRRO, 1, wire.New[SRRO], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassBNC, 1, wire.New[BNC], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassBNC, 2, wire.New[BNC], wire.HeaderLen, tailHops, validateRawRoute},
		{ClassLSP, 1, wire.New[LSP], lspLen, tailTLVs, validateRawTLVs},
		{ClassSRP, 1, wire.New[SRP], srpLen, tailTLVs, validateRawTLVs},
		{ClassVendorInformation, 1, wire.New[VendorInformation], vendorLen, tailWords, nil},
		{ClassBU, 1, wire.New[BU], floatObjectLen, tailNone, nil},
		{ClassAssociation, 1, wire.New[Association], wire.IPv4AssociationLen, tailTLVs, validateRawAssociation},
		{ClassAssociation, 2, wire.New[Association], wire.IPv6AssociationLen, tailTLVs, validateRawAssociation},
		{ClassS2LS, 1, wire.New[S2LS], s2lsLen, tailTLVs, validateRawTLVs},
		{ClassPathAttrib, 1, wire.New[PathAttrib], wire.PathAttribLen, tailTLVs, validateRawTLVs},
	}
	for i, e := range elements {
		rowOf[int(e.class)<<4|int(e.typ)] = uint8(i)
	}
}

// New returns a pointer to an empty value of this package's type for objects of the given class
// and type, such as a *Association, or nil if there is none.
func New(class Class, typ uint8) pcep.Element {
	if r := (Raw{byte(class), typ << 4, 0, 0}); r.Type() == typ && r.Known() {
		return r.element().new()
	}
	return nil
}

// Known reports whether this package can decode objects of r's class and type.
func (r Raw) Known() bool { return r.element().tail != tailUnknown }

func (r Raw) element() *element {
	if len(r) < wire.HeaderLen {
		return &elements[0]
	}
	return &elements[rowOf[wire.U16(r)>>4]]
}
