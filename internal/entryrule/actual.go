package entryrule

import (
	"github.com/pcepwire/pcepwire/object"
)

// A report can have BANDWIDTH and METRIC objects twice: the actual ones, which describe
// the path that was signalled, and then the intended ones (RFC 8231 section 6.1). Such an
// object is an actual one if an actual path follows it, and no object that is only
// intended precedes it. The second condition is for routers that follow the drafts, which
// send all their attributes ahead of the RRO.

// IsActualPath reports whether objects of class c record a path that was signalled.
// Only a tree has an SRRO.
func IsActualPath(c object.Class) bool { return c == object.ClassRRO || c == object.ClassSRRO }

// IsOnlyIntended reports whether the intended attributes have objects of class c, and
// the actual ones do not.
func IsOnlyIntended(c object.Class) bool {
	return c == object.ClassOF || c == object.ClassLSPA || c == object.ClassBU
}
