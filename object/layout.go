package object

import "github.com/pcepwire/pcepwire/internal/wire"

// tail says what follows the fixed part of an object.
type tail uint8

const (
	tailUnknown tail = iota // the object has no codec
	tailNone
	tailTLVs
	tailHops
	tailWords
)

// layouts has, by class and then by type, the size of the fixed part with its
// header, and what follows it.
var layouts = [256][3]struct {
	fixed uint8
	tail  tail
}{
	ClassOpen:              {1: {8, tailTLVs}},
	ClassRP:                {1: {12, tailTLVs}},
	ClassNoPath:            {1: {8, tailTLVs}},
	ClassEndPoints:         {1: {12, tailNone}, 2: {36, tailNone}},
	ClassBandwidth:         {1: {8, tailNone}, 2: {8, tailNone}},
	ClassMetric:            {1: {12, tailNone}},
	ClassERO:               {1: {4, tailHops}},
	ClassRRO:               {1: {4, tailHops}},
	ClassLSPA:              {1: {20, tailTLVs}},
	ClassIRO:               {1: {4, tailHops}},
	ClassSVEC:              {1: {8, tailWords}},
	ClassNotification:      {1: {8, tailTLVs}},
	ClassPCEPError:         {1: {8, tailTLVs}},
	ClassLoadBalancing:     {1: {12, tailNone}},
	ClassClose:             {1: {8, tailTLVs}},
	ClassPathKey:           {1: {4, tailHops}},
	ClassXRO:               {1: {8, tailHops}},
	ClassOF:                {1: {8, tailTLVs}},
	ClassClassType:         {1: {8, tailNone}},
	ClassLSP:               {1: {8, tailTLVs}},
	ClassSRP:               {1: {12, tailTLVs}},
	ClassVendorInformation: {1: {8, tailWords}},
	ClassBU:                {1: {12, tailNone}},
	ClassAssociation:       {1: {16, tailTLVs}, 2: {28, tailTLVs}},
}

func (r Raw) layout() (fixed int, t tail) {
	if len(r) < wire.HeaderLen || r[1]>>4 > 2 {
		return 0, tailUnknown
	}
	l := layouts[r[0]][r[1]>>4]
	return int(l.fixed), l.tail
}

// start returns where r's tail begins if it is of kind t, and otherwise len(r).
func (r Raw) start(t tail) int {
	if fixed, tail := r.layout(); tail == t {
		return fixed
	}
	return len(r)
}

// overrun explains why no TLV or hop can be read at r[at:].
func (r Raw) overrun(at int) error {
	name := r.Class().String()
	switch fixed, tail := r.layout(); {
	case len(r) < fixed:
		return wire.BadObject(name, r, r.Class(), r.Type(), fixed)
	case tail == tailHops:
		return hopOverrun(name, at, r[at:])
	}
	return wire.TLVOverrun(name, at, r[at:])
}
