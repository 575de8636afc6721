package input

import (
	"math"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/internal/cmd/pcepdump/framing"
)

// deservesTrial reports whether the next line could make a message of the short run at the cursor.
func (r *reader) deservesTrial(head run) bool {
	s, after := r.line.text[:head.end], r.line.text[head.end:]
	endsString := isQuote(s[0]) && after == ""
	if !framing.MayStart(head.bytes) || endsString || !r.givesWay(head) || findStart(s) >= 0 {
		return false
	}
	isLast := isBlank(after) || strings.HasPrefix(after, ",")
	isCount := len(head.bytes) == 1 && (r.hasBytes || r.passed.long) // of 20 or 32 bytes
	return (len(head.bytes) >= 4 || isLast && !isCount) && !r.followsBytes(head) || r.opening.carries(r.line.before())
}

// givesWay reports whether the side has no message that is likelier than the short run at the cursor.
func (r *reader) givesWay(head run) bool {
	side := r.side
	if !side.trial {
		return side.between()
	}
	return len(head.bytes) >= len(side.Pending()) || side.trialLine != r.line.number && !r.opening.carries(side.layout.prefix)
}

// followsBytes reports whether the short run at the cursor is only the end of a longer one.
func (r *reader) followsBytes(head run) bool {
	line, known := &r.line, r.passed.runs[head.notation]
	end := line.offset + head.end
	if head.notation > literals || known.to < end || end > len(line.start) {
		return false
	}
	whole := run{style: head.style, end: known.from}
	whole.read(line.start[:end], end, math.MaxInt)
	return whole.flaw == nil &&
		(whole.values > head.values+1 || whole.isInList(known.before, line.start[known.from:line.offset], line.text[head.end:]))
}

// readTailIfProven is readTail for the message on trial, if the next bytes prove it. It puts that message aside meanwhile.
func (r *reader) readTailIfProven(next []byte) {
	if b := slices.Concat(r.side.Pending(), next); len(b) < twoHeaders && !isEvidence(b) {
		return
	}
	trial := *r.side
	r.opening.dropFrom(trial.trialLine)
	*r.side = side{Stream: framing.Stream{Emit: trial.Emit}}
	r.readTail(trial.layout, nil)
	r.side.End()
	*r.side = trial
}
