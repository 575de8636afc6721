// Package tlv encodes and decodes the TLVs that PCEP objects carry.
//
// Every TLV type has AppendBinary, MarshalBinary and UnmarshalBinary, all of
// which include the header and the padding. AppendBinary returns dst as it was
// on an error. UnmarshalBinary takes exactly one TLV, copies what it needs,
// reuses the receiver's slices, and leaves the receiver empty on an error.
//
// Common TLVs are fields of their objects. An object keeps the others as raw bytes in its Extra
// field, which is a [List]:
//
//	if raw, ok := lsp.Extra.Find(tlv.TypeSpeakerEntityID); ok {
//		var id tlv.SpeakerEntityID
//		err = id.UnmarshalBinary(raw)
//	}
//	err = lsp.Extra.Add(tlv.SpeakerEntityID("pce1"))
//	err = lsp.Extra.Replace(tlv.Color(100).AppendBinary)
//	lsp.Extra.Remove(tlv.TypePathBinding)
//
// [Raw], [All] and [Append] serve TLVs that this package does not know.
package tlv
