package input

import (
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// readSequel takes the run with which the line goes on from an earlier one.
func (r *reader) readSequel() {
	side := r.side
	if side.dump.active || side.between() && !side.layout.damaged && side.layout.spare == 0 { // a message may start in base64's spare bits
		return
	}
	next := side.layout.findSequel(r.line.text, func(i int) run { return r.runAt(side.layout.style, i) })
	if side.layout.damaged && next.place != alone && !framing.MayStart(next.bytes[:min(len(next.bytes), 2)]) {
		side.Lose() // as it was before those other lines
	}
	switch {
	case !r.fits(next):
		if side.Lost() {
			side.End() // the damaged message may be over
			side.layout.damaged = true
		}
	case !r.startsFirst(next):
		if side.trial {
			r.readTailIfProven(next.bytes)
		}
		side.trial = side.trial || side.between()
		r.line.skip(next.at)
		r.take(r.runAt(side.layout.style, 0))
	}
}

// fits reports whether the bytes of a run can follow those that have come.
func (r *reader) fits(next sequel) bool {
	side, n := r.side, len(next.bytes)
	if n == 0 {
		return false
	}
	if next.notation == base64 && next.place != amidWords { // every word is base64, so it needs more than its place
		after := r.line.text[next.end:]
		endsMessage := n >= side.Missing() && !side.Lost()
		if !isBlank(after) || !endsMessage && n < min(side.layout.size-1, 12) && !next.isSurelyBase64(after) {
			return false
		}
	}
	if !side.trial && !side.between() {
		return true
	}
	b := slices.Concat(side.Pending(), next.bytes)
	return framing.MayStart(b[:min(len(b), 4)]) && (len(b) < twoHeaders || isEvidence(b[:4]) || framing.HoldsObject(b))
}

// isSurelyBase64 reports whether a short run is padded or spells a zero, as words hardly do.
func (r *run) isSurelyBase64(after string) bool {
	return strings.HasPrefix(after, "=") || slices.Contains(r.bytes, 0)
}

// startsFirst reports whether another message starts before the sequel, or with it.
func (r *reader) startsFirst(next sequel) bool {
	first, last := 0, next.at
	if next.place == afterText { // what a text column spells is no message
		first = next.at
	}
	if r.side.Lost() || next.notation == quoted { // or inside it, since it may be other text
		last = next.end - 1
	}
	for s, i := r.line.text, first; i <= last; i += len(token(s[i:])) {
		b := peek(s[i:]).bytes
		endsPrefix := skipSpace(s, i+2) == next.at // as the seconds do in "10:00:20 01 08 ..."
		if !endsPrefix && (framing.Starts(b) || r.side.trial && isEvidence(b)) {
			return true
		}
	}
	return false
}
