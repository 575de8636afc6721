package message

import (
	"fmt"
	"io"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/object"
)

// builder is what the five builders share. Its buffer always ends in a whole message.
type builder struct {
	buf     []byte
	written int  // the bytes of buf that a short write has taken
	message int  // the offset of the last message
	seam    seam // its last entry; zero if the next entry opens a new message
}

// WriteTo writes what the builder holds, and empties it for the next entries.
// After an error or a short write it keeps exactly what is left, for another
// call; entries may be added meanwhile.
func (b *builder) WriteTo(w io.Writer) (int64, error) {
	rest := b.Bytes()
	if len(rest) == 0 {
		return 0, nil
	}
	n, err := w.Write(rest)
	if n < 0 || n > len(rest) {
		return 0, fmt.Errorf("pcep: Write returned the impossible count %d", n)
	}
	if n < len(rest) && err == nil {
		err = io.ErrShortWrite
	}
	// The last message's length may have gone out, so it must not grow.
	b.written, b.seam = b.written+n, seam{}
	if b.written >= b.Len() {
		left := copy(b.buf, b.Bytes())
		b.buf = b.buf[:left]
		b.written = 0
	}
	return int64(n), err
}

// Len returns the number of bytes that WriteTo would write.
func (b *builder) Len() int { return len(b.buf) - b.written }

// Reset empties the builder and keeps its memory. It also drops any bytes that were in the
// buffer when the builder was made.
func (b *builder) Reset() {
	b.buf = b.buf[:0]
	b.written, b.seam = 0, seam{}
}

// Bytes returns what WriteTo would write: the buffer that the builder was given,
// followed by the whole messages built so far. It does not empty the builder,
// and the next Add, Reset or WriteTo may change the bytes in place. To send, use WriteTo.
func (b *builder) Bytes() []byte { return b.buf[b.written:] }

// add appends the entry f, of grammar g, to the last message if it may join that,
// fits and can be told apart there, and otherwise to a new one.
func (b *builder) add(t Type, g *grammar, f *fields, mayJoin bool) error {
	buf, message, joins := b.buf, b.message, mayJoin && b.seam.grammar != nil
	if !joins {
		buf, message = beginMessage(buf, t), len(buf)
	}
	start := len(buf)
	buf, present, err := f.appendTo(buf, g)
	size := len(buf) - start
	switch {
	case err != nil:
		return err
	case wire.HeaderLen+size > wire.MaxLen:
		return wire.TooLong("Entry", wire.HeaderLen+size)
	case f.extra.has(object.ClassPathAttrib) && f.attributes != nil:
		if err := attribsAdjoinRoutes(buf[start:]); err != nil {
			return err
		}
	}
	if joins && (len(buf)-message > wire.MaxLen || !b.seam.endsAt(buf[start:])) {
		buf, message = beginMessage(buf, t), start
		copy(buf[start+wire.HeaderLen:], buf[start:start+size])
		beginMessage(buf[:start], t) // in the place that the entry has left
	}
	b.buf = wire.SetLength(buf, message)
	b.message, b.seam = message, seam{grammar: g, present: present}
	return nil
}

// A PCRptBuilder appends PCRpt messages to a buffer, one report at a time, and
// allocates nothing while the buffer has room. Like the other builders, it
//   - validates each entry, though it lets objects that this package does not know have P set;
//   - leaves the buffer as it was on an error;
//   - opens a new message when an entry does not fit into the last;
//   - is emptied by WriteTo, so that one builder serves a whole session.
//
// Its zero value builds into a new buffer, and joins as many reports in a message as fit.
type PCRptBuilder struct {
	// OnePerMessage puts each report in a message of its own, for a peer that reads
	// only one. WriteTo still sends them all in one write.
	OnePerMessage bool
	builder
}

// NewPCRptBuilder returns a builder that appends to buf.
func NewPCRptBuilder(buf []byte) *PCRptBuilder { return &PCRptBuilder{builder: builder{buf: buf}} }

// Add checks one report against the rules for a sender, and appends it. On an error, the
// builder stays as it was.
func (b *PCRptBuilder) Add(r *Report) error {
	if err := r.check(asSender); err != nil {
		return err
	}
	return named(b.add(TypePCRpt, reportGrammar, r.fields(), !b.OnePerMessage), "Report")
}

// A PCUpdBuilder validates updates and appends them to PCUpd messages in a buffer. It opens a
// new message when the last is full, and allocates nothing while the buffer has room. WriteTo
// sends the messages and empties it. The zero value builds into a new buffer.
//
// Set OnePerMessage when you send to a router. Joining updates in one message is legal,
// and is the default, but FRR 8.4.4 aborts on a PCUpd with two, and later versions mix them up.
type PCUpdBuilder struct {
	// OnePerMessage puts each update in a message of its own. WriteTo still sends
	// them all in one write.
	OnePerMessage bool
	builder
}

// NewPCUpdBuilder returns a builder that appends to buf.
func NewPCUpdBuilder(buf []byte) *PCUpdBuilder { return &PCUpdBuilder{builder: builder{buf: buf}} }

// Add checks one update against the rules for a sender, and appends it. On an error, the
// builder stays as it was.
func (b *PCUpdBuilder) Add(u *Update) error {
	if err := u.check(asSender); err != nil {
		return err
	}
	return named(b.add(TypePCUpd, updateGrammar, u.fields(), !b.OnePerMessage), "Update")
}

// A PCInitiateBuilder validates initiations and appends them to PCInitiate messages in a
// buffer. It opens a new message when the last is full, and allocates nothing while the buffer
// has room. WriteTo sends the messages and empties it. The zero value builds into a new buffer.
//
// Set OnePerMessage when you send to a router. Joining initiations in one message is legal,
// and is the default, but FRR 8.4.4 aborts on a PCInitiate with two, and later versions
// give the first the colour and the endpoint of the second.
type PCInitiateBuilder struct {
	// OnePerMessage puts each initiation in a message of its own. WriteTo still sends
	// them all in one write.
	OnePerMessage bool
	builder
}

// NewPCInitiateBuilder returns a builder that appends to buf.
func NewPCInitiateBuilder(buf []byte) *PCInitiateBuilder {
	return &PCInitiateBuilder{builder: builder{buf: buf}}
}

// Add checks one initiation against the rules for a sender, and appends it. On an error, the
// builder stays as it was.
func (b *PCInitiateBuilder) Add(n *Initiation) error {
	if err := n.check(asSender); err != nil {
		return err
	}
	return named(b.add(TypePCInitiate, initiationGrammar, n.fields(), !b.OnePerMessage), "Initiation")
}

// A PCNtfBuilder validates notices and appends them to PCNtf messages in a buffer. It opens a
// new message when the last is full, and allocates nothing while the buffer has room. WriteTo
// sends the messages and empties it. The zero value builds into a new buffer. A notice without
// RPs opens a new message, where it cannot be taken for a part of the one before.
//
// Set OnePerMessage when you send to a router: FRR takes only one entry in a message.
type PCNtfBuilder struct {
	// OnePerMessage puts each notice in a message of its own. WriteTo still sends
	// them all in one write.
	OnePerMessage bool
	builder
}

// NewPCNtfBuilder returns a builder that appends to buf.
func NewPCNtfBuilder(buf []byte) *PCNtfBuilder { return &PCNtfBuilder{builder: builder{buf: buf}} }

// Add checks one notice against the rules for a sender, and appends it. On an error, the
// builder stays as it was.
func (b *PCNtfBuilder) Add(n *Notice) error {
	if err := n.check(asSender); err != nil {
		return err
	}
	return named(b.add(TypePCNtf, noticeGrammars.standard, n.fields(), !b.OnePerMessage), "Notice")
}

// A PCErrBuilder validates faults and appends them to PCErr messages in a buffer. It opens a
// new message when the last is full, and allocates nothing while the buffer has room. WriteTo
// sends the messages and empties it. The zero value builds into a new buffer. A fault with an
// OPEN object, or without RPs and SRPs, opens a new message.
//
// Set OnePerMessage when you send to a router: FRR takes only one entry in a message.
type PCErrBuilder struct {
	// OnePerMessage puts each fault in a message of its own. WriteTo still sends
	// them all in one write.
	OnePerMessage bool
	builder
}

// NewPCErrBuilder returns a builder that appends to buf.
func NewPCErrBuilder(buf []byte) *PCErrBuilder { return &PCErrBuilder{builder: builder{buf: buf}} }

// Add checks one fault against the rules for a sender, and appends it. On an error, the builder
// stays as it was.
func (b *PCErrBuilder) Add(f *Fault) error {
	if err := f.check(asSender); err != nil {
		return err
	}
	return named(b.add(TypePCErr, faultGrammars.standard, f.fields(), !b.OnePerMessage && !f.Open.Present), "Fault")
}
