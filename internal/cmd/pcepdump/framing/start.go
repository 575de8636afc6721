package framing

import "slices"

const (
	headerLen = 4
	version1  = 0x20 // with no flags
	open      = 1
	keepalive = 2
	startTLS  = 13 // the last message type that IANA lists
	// usualLen bounds the length that is believed of a header when the rest is in doubt.
	usualLen = 1024
)

// Starts reports whether a message starts b, judging by its header and that of
// its first object. About one random string in ten million passes.
func Starts(b []byte) bool {
	if len(b) < headerLen || b[0] != version1 || !knownType(b[1]) {
		return false
	}
	if length(b) == headerLen {
		return (b[1] == keepalive || b[1] == startTLS) && (len(b) == headerLen || b[headerLen] == version1)
	}
	return HoldsObject(b) && isObject(b[headerLen:])
}

// Resembles reports whether b starts with a message that may have one fault in
// those two headers, or may end inside them.
func Resembles(b []byte) bool {
	if len(b) < headerLen {
		return false
	}
	n, named := length(b), b[0] == version1 && knownType(b[1])
	usual := n < usualLen || n == len(b)
	switch {
	case len(b) < 2*headerLen:
		return named && (n%4 == 0 && n > 0 || b[1] == keepalive && b[2] == 0)
	case named: // a byte lost or doubled in the header moves the object
		return usual && n%4 == 0 && n > 0 || isObject(b[3:]) || isObject(b[4:]) || isObject(b[5:])
	case (b[0] == version1 || knownType(b[0])) && int(b[1])<<8 < usualLen && HoldsObject(append([]byte{version1}, b[:7]...)):
		return true // the version or the type is lost
	}
	return usual && HoldsObject(b) && (b[0] == version1 || knownType(b[1]))
}

// MayStart reports whether b is too short to show two headers, but starts as a message does.
func MayStart(b []byte) bool {
	return len(b) > 0 && len(b) < 2*headerLen && b[0] == version1 && (len(b) == 1 || knownType(b[1]))
}

// HasMessage reports whether a whole message lies anywhere in b.
func HasMessage(b []byte) bool {
	for i := range b {
		if Starts(b[i:]) && Nests(b[i:]) {
			return true
		}
	}
	return false
}

// Opens reports whether b starts with a message that starts a session: Open or StartTLS.
func Opens(b []byte) bool {
	return len(b) >= headerLen && (b[1] == open && Starts(b) || b[1] == startTLS && Starts(b[:headerLen]))
}

// isTLS reports whether b starts with an alert or a handshake record of TLS.
func isTLS(b []byte) bool { return (b[0] == 21 || b[0] == 22) && b[1] == 3 }

func knownType(t byte) bool { return t >= 1 && t <= startTLS }

// HasObjects reports whether b holds the objects of a message, whatever became of
// its common header. If b is from one word of hex or base64, a lost digit may have
// shifted them by part of a byte.
func HasObjects(b []byte, oneWord bool) bool {
	if len(b) < 2*headerLen {
		return false
	}
	if !oneWord {
		return chains(b, usualLen)
	}
	// Logs are full of random words, so only their first bytes are tried:
	// fewest in those no longer than a hash.
	shifted := append(slices.Clone(b), 0)
	for range 4 {
		if chains(shifted[:len(b)], min(max(len(b)-32, 2*headerLen), 64)) {
			return true
		}
		for i := range b {
			shifted[i] = shifted[i]<<2 | shifted[i+1]>>6
		}
	}
	return false
}

// chains reports whether an object starts within the first n bytes of b, and reaches
// to another or to the end of b, whose last byte may be lost.
func chains(b []byte, n int) bool {
	for i := range min(len(b), n) {
		if end := i + length(b[i:]); isObject(b[i:]) && end <= len(b)+1 && (end >= len(b) || isObject(b[end:])) {
			return true
		}
	}
	return false
}

// HoldsObject reports whether an object of any class and type fits the message, whose header b has.
func HoldsObject(b []byte) bool {
	object := b[headerLen:]
	return length(b)%4 == 0 && isFramed(object) && headerLen+length(object) <= length(b)
}

// isObject wants a class and an object-type near those that IANA lists.
func isObject(b []byte) bool { return isFramed(b) && b[0] < 64 && b[1] < 0x60 }

// isFramed wants an object's header with no reserved class, type or bit, and a possible length.
func isFramed(b []byte) bool {
	return len(b) >= headerLen && b[0] >= 1 && b[1] >= 0x10 && b[1]&0x0c == 0 && length(b) >= headerLen && length(b)%4 == 0
}

// Nests reports whether b holds a whole message, which its objects fill. No
// object has object-type 0, which is how a message's header would read.
func Nests(b []byte) bool {
	if length(b) < headerLen || length(b) > len(b) {
		return false
	}
	for b = b[headerLen:length(b)]; len(b) > 0; b = b[length(b):] {
		if n := length(b); n < headerLen || n > len(b) || n%4 != 0 || b[0] == version1 && knownType(b[1]) {
			return false
		}
	}
	return true
}
