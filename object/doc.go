// Package object encodes and decodes the objects that PCEP messages are made of.
//
// Every object has AppendBinary, MarshalBinary and UnmarshalBinary, all of which
// include the header. AppendBinary returns dst as it was on an error.
// UnmarshalBinary takes exactly one object, copies what it needs, reuses the
// receiver's slices, and leaves the receiver empty on an error. It fails only on
// broken framing, or on a wrong version of an [Open]. Objects that the RFCs have rules for
// also have Validate.
//
// Three fields recur. P and I are the header's Processing-Rule and Ignore flags (RFC 5440
// section 7.2); [RP], [EndPoints], [P2MPEndPoints] and [ClassType], whose P flag is prescribed,
// have FlipP in place of P. Extra is a list of the TLVs that have no field, and is encoded last.
// A Flags field of a plain integer type has no assigned bit, and keeps what a peer sent.
//
// An entry of package message, such as a report or a request, has an Extra list too. That one
// holds the objects that the entry has no field for, each as a [Raw].
//
// [Raw], [All] and [Append] serve objects that this package does not know.
package object
