package wire

// HoldsValue reports whether b starts with a TLV's header and all of its value.
func HoldsValue(b []byte) bool {
	return len(b) >= HeaderLen && int(U16(b[2:])) <= len(b)-HeaderLen
}

// LastValueEnd returns where the value of the last TLV in b ends, and whether all of them nest.
func LastValueEnd(b []byte) (end int, ok bool) {
	for offset := 0; offset < len(b); offset = Pad(end) {
		if !HoldsValue(b[offset:]) {
			return 0, false
		}
		end = offset + HeaderLen + int(U16(b[offset+2:]))
	}
	return end, true
}

// PathSetupEnd returns the length that RFC 8408 section 3 prescribes for the value of
// a PATH-SETUP-TYPE-CAPABILITY, and whether the value can be read. One that can is
// longer than that only by the padding of its last sub-TLV.
func PathSetupEnd(value []byte) (end int, ok bool) {
	if len(value) < 4 || value[3] == 0 {
		return 0, false
	}
	listEnd := 4 + int(value[3])
	subTLVs := Pad(listEnd)
	if len(value) <= subTLVs {
		return listEnd, len(value) == listEnd
	}
	end, ok = LastValueEnd(value[subTLVs:])
	return subTLVs + end, ok
}
