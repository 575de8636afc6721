// Package multipath reads and writes the several paths of one LSP (RFC 10066), such as
// the weighted segment lists of an SR Policy's candidate path.
//
// On the wire, each path is an ERO or an RRO behind a PATH-ATTRIB object, and an entry
// keeps most of those objects in its Extra. [Read] gathers them into [Paths], and [Write]
// puts Paths into an entry in the form that the session allows. An entry with one bare
// ERO is one path of weight 1, so the same code serves peers with and without multipath.
//
// To offer multipath, add a [tlv.MultipathCapability] to the Extra of your OPEN object.
package multipath
