// Package srpolicy reads and writes a candidate path of an SR Policy as one
// value, in the standard form (RFC 9862, RFC 9604), Cisco's or Juniper's, or with
// the COLOR TLV (RFC 9863).
//
// A form is a way to carry a policy in PCEP objects. An entry is one report,
// update or initiation in a message.
//
// [PeerOf] tells from a peer's Open which form it takes, and [Write] puts a
// [CandidatePath] into an entry in that form. [Read] gives what one entry says,
// in whichever form. Later entries may leave out what has not changed, so keep
// a table of LSPs up to date with [Apply].
//
// The segment list is the entry's ERO, and is no part of a CandidatePath.
package srpolicy
