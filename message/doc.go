// Package message decodes, validates and builds PCEP messages.
//
// A frame is the bytes of one whole message. An entry is the part of a message that is about
// one LSP, one request or one event: a [PCRpt] has [Report] entries, a [PCUpd] has [Update]
// entries, and so on. An entry has a field for each common object, and keeps its other objects
// as raw bytes in its Extra field, a list of type [Extras].
//
// To receive, cut a stream into frames with a [Reader], and decode each with [Decode], whose
// result is yours to keep, or with a [Decoder], which reuses its memory and allocates only
// to grow it. Decoding fails only on broken framing or a wrong version. Validate then applies
// the rules of the RFCs to a whole message or to one entry. An [Agreement] applies the rules
// that need the two Opens. [AppendErrorReply] turns an error from either of them into the
// PCErr to send back.
//
// To send, add entries to a builder such as [PCRptBuilder], which validates them
// and splits them over messages, and call its WriteTo. A message's AppendBinary
// encodes it as it is, valid or not, and returns dst as it was on an error.
//
// Every object that can be missing is a pcep.Optional. The objects in Extra go back to their
// places among the fields when the entry is encoded. The Flags of a message are the five
// unassigned bits of its header.
//
// [Objects] and [Append] work on frames without decoding them.
package message
