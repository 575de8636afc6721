package capture

import (
	"bytes"
	"slices"
	"sort"
)

// A part is the bytes of a segment that no earlier segment had. A snap length makes its payload shorter than its length.
type part struct {
	Packet
	at      int64
	length  int
	payload []byte
	again   *Packet // the last packet that repeated it
}

func (p *part) end() int64 { return p.at + int64(p.length) }

// size is about how much memory the part takes.
func (p *part) size() int { return len(p.payload) + 256 }

// slice returns what the part has between two positions.
func (p *part) slice(from, to int64) *part {
	have := int64(len(p.payload))
	return &part{Packet: p.Packet, at: from, length: int(to - from), payload: p.payload[min(from-p.at, have):min(to-p.at, have)]}
}

func (p *part) segment(in Packet) segment {
	return segment{Packet: in, seq: uint32(p.at), length: uint32(p.length), payload: p.payload}
}

// A history is the bytes of a flow, read or not. It is what tells a repeat from other bytes at the same position.
type history struct {
	parts     []*part // in order, and without overlap
	forgotten int64   // the parts before this position have been dropped
	size      int
	total     *int // of all histories
}

// index returns that of the first part that ends after a position.
func (h *history) index(at int64) int {
	if n := len(h.parts); n == 0 || h.parts[n-1].end() <= at {
		return n
	}
	return sort.Search(len(h.parts), func(i int) bool { return h.parts[i].end() > at })
}

func (h *history) grow(n int) {
	h.size += n
	*h.total += n
}

// compare reports whether the history has some of the bytes b at their position, and whether it has other bytes there.
func (h *history) compare(at int64, b []byte) (same, differs bool) {
	for _, p := range h.parts[h.index(at):] {
		from, to := max(at, p.at), min(at+int64(len(b)), p.at+int64(len(p.payload)))
		if p.at >= at+int64(len(b)) {
			break
		} else if from >= to {
			continue
		}
		if same = bytes.Equal(b[from-at:to-at], p.payload[from-p.at:to-p.at]); !same {
			return false, true
		}
	}
	return same, false
}

// record keeps what is new in a segment, and returns it.
func (h *history) record(at int64, seg segment) (added []*part) {
	if seg.length == 0 {
		return nil
	}
	whole := &part{Packet: seg.Packet, at: at, length: int(seg.length), payload: seg.payload}
	from := max(at, h.forgotten)
	for _, p := range h.parts[h.index(from):] {
		if p.at >= whole.end() {
			break
		}
		if p.at > from {
			added = append(added, whole.slice(from, p.at))
		}
		from, p.again = p.end(), &Packet{seg.Number, seg.Time, seg.From, seg.To}
	}
	if from == at {
		added = append(added, whole)
	} else if from < whole.end() {
		added = append(added, whole.slice(from, whole.end()))
	}
	for _, p := range added {
		if p != whole { // so that the rest of the segment can be freed
			p.payload = bytes.Clone(p.payload)
		}
		h.parts = slices.Insert(h.parts, h.index(p.at), p)
		h.grow(p.size())
	}
	return added
}

// forgetBefore drops the oldest parts before a position, until no more than size bytes are left.
func (h *history) forgetBefore(at int64, size int) {
	n := 0
	for ; n < len(h.parts) && h.size > size && h.parts[n].end() <= at; n++ {
		h.forgotten = h.parts[n].end()
		h.grow(-h.parts[n].size())
	}
	if n > 0 {
		h.parts = slices.Clone(h.parts[n:])
	}
}

func (h *history) clearRepeats() {
	for _, p := range h.parts {
		p.again = nil
	}
}

func insert(parts []*part, p *part) []*part {
	return slices.Insert(parts, sort.Search(len(parts), func(i int) bool { return parts[i].at > p.at }), p)
}

// bytesAt returns the bytes that the parts have from a position on, up to a gap or until there are enough.
func bytesAt(parts []*part, at int64, enough int) (b []byte) {
	for _, p := range parts {
		if p.end() <= at {
			continue
		}
		if p.at != at+int64(len(b)) || len(b) >= enough {
			break
		}
		b = append(b, p.payload...)
	}
	return b
}
