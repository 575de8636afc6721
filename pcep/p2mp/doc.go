// Package p2mp reads and writes point-to-multipoint trees (RFC 8306, RFC 8623). A
// tree is an LSP that leads from one root to several destinations, its leaves.
//
// An entry is one request, response, report, update or initiation in a message.
// Package message spreads the objects of a tree over the entry's fields and its
// Extra list, where only their order says what belongs together. [Read] gathers
// them into a [Tree]. A [Joiner] does the same for trees that may come in
// fragments, which are entries in several messages. [Tree.Leaves] gives each leaf
// its full paths, and [Tree.Append] writes a tree as one message or as many as it needs.
package p2mp
