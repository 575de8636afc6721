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
	length  int64
	payload []byte
	again   *Packet // the last packet that repeated it
	// A forgotten part has no payload, and stands for any number of parts that have been read.
	forgotten bool
}

func (p *part) end() int64 { return p.at + p.length }

func (p *part) isCut() bool { return int64(len(p.payload)) < p.length }

// size is about how much memory the part takes.
func (p *part) size() int { return len(p.payload) + 256 }

// slice returns what the part has between two positions.
func (p *part) slice(from, to int64) *part {
	have := int64(len(p.payload))
	return &part{Packet: p.Packet, at: from, length: to - from, payload: p.payload[min(from-p.at, have):min(to-p.at, have)]}
}

func (p *part) segment(in Packet) segment {
	return segment{Packet: in, seq: uint32(p.at), length: uint32(p.length), payload: p.payload}
}

// A history is the bytes of a flow, read or not. It is what tells a repeat from other bytes at the same position.
type history struct {
	parts []*part // in order, and without overlap
	size  int
	total *int // of all histories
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
	whole := &part{Packet: seg.Packet, at: at, length: int64(seg.length), payload: seg.payload}
	from := at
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

// forgetBefore forgets the parts before a position, but for the late ones and the last size bytes.
func (h *history) forgetBefore(at int64, late []*part, size int) {
	n := h.index(at)
	for ; n > 0 && h.parts[n-1].size() <= size; n-- {
		size -= h.parts[n-1].size()
	}
	var kept []*part
	for _, p := range h.parts[:n] {
		if len(late) > 0 && late[0] == p {
			kept, late = append(kept, p), late[1:]
			continue
		}
		if len(kept) == 0 || !kept[len(kept)-1].forgotten {
			kept = append(kept, &part{Packet: p.Packet, at: p.at, forgotten: true})
			h.grow(kept[len(kept)-1].size())
		}
		last := kept[len(kept)-1]
		last.length = p.end() - last.at
		h.grow(-p.size())
	}
	h.parts = append(kept, h.parts[n:]...)
}

func (h *history) isForgotten(at int64) bool {
	rest := h.parts[h.index(at):]
	return len(rest) > 0 && rest[0].at <= at && rest[0].forgotten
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
