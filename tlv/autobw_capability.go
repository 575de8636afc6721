package tlv

// AutoBandwidthCapability is the AUTO-BANDWIDTH-CAPABILITY TLV (RFC 8733 section 5.1.1). A
// speaker offers auto-bandwidth by having it in its OPEN object.
type AutoBandwidthCapability struct {
	// Flags has no assigned bit: send zero. Received bits mean nothing.
	Flags uint32 `json:"flags,omitzero"`
}

// AppendBinary appends the TLV.
func (c *AutoBandwidthCapability) AppendBinary(dst []byte) ([]byte, error) {
	return appendWord(dst, TypeAutoBandwidthCapability, c.Flags)
}

// MarshalBinary returns the bytes that AppendBinary writes.
func (c *AutoBandwidthCapability) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// UnmarshalBinary decodes the TLV.
func (c *AutoBandwidthCapability) UnmarshalBinary(src []byte) error {
	return unmarshalWord("AutoBandwidthCapability", src, TypeAutoBandwidthCapability, &c.Flags)
}
