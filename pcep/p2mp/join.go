package p2mp

import (
	"cmp"
	"maps"
	"slices"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
	"github.com/pcepwire/pcepwire/pcep"
)

const (
	defaultLimit = 1 << 20
	maxTrees     = 1024
)

// A Joiner reads the trees in one session's entries of one kind, whether they come
// whole or in fragments (RFC 8306 section 3.13, RFC 8623 section 8). Its zero
// value is ready. It is not safe for concurrent use.
//
// A Joiner never returns a part of a tree. Once it has given a tree up, each further
// fragment of that tree is an error, up to and including the last. It follows at most
// 1,024 unfinished trees, including those that it has given up. If the peer starts
// one more, the Joiner refuses every entry, and the session should be closed.
//
// The error for a tree that is given up has the code for failed fragmentation of its kind
// of message, such as [pcep.CodeFragmentedReportFailed]. A request that passes Limit has
// [pcep.CodeP2MPOutOfMemory].
//
// A Joiner takes fragments wherever the sender has cut them. A field keeps its first value,
// an object that repeats one of an earlier fragment is listed once, and the END-POINTS of
// each fragment stay a group of their own. Some senders repeat the attributes in every
// fragment, and others cut just after a BANDWIDTH or a METRIC. These rules tell them apart:
//
//   - In a report, such an object is actual if its fragment has no RRO or SRRO, and the next
//     fragments go on to one without an ERO, a SERO or a BANDWIDTH before it. An LSPA, OF or
//     BU before it in its own fragment still makes it intended.
//   - In a request, a BANDWIDTH of type 1 that follows the routes and stands beside a cut is
//     the group's ExistingBandwidth if its value differs from that of the tree's last one.
type Joiner[E Entry] struct {
	// Limit is the most bytes of fragments to hold, over all trees, counted as on
	// the wire. A tree that would pass it is given up. 0 stands for 1 MiB.
	// A joined tree is larger: on 64 bits, an IPv4 hop of 8 bytes takes 128.
	Limit int

	trees   map[treeID]*unfinished
	held    int
	overrun bool
}

// A treeID is what the fragments of a tree have in common.
type treeID struct{ request, plspID uint32 }

type unfinished struct {
	// frames are the fragments as messages; nil once the tree is given up.
	frames []byte
	// head has the IDs for an error, and no TLVs.
	head head
	// idle is set by Expire, and cleared by the next fragment.
	idle bool
}

// Add takes an entry that has the P2MP flag, and returns its tree if the entry is
// a whole tree or the last fragment of one. While more fragments are to come, Add
// returns neither a tree nor an error. It keeps none of the entry's memory.
func (j *Joiner[E]) Add(entry *E) (*Tree, error) {
	h, m := open(entry)
	u := j.follow(&h)
	switch {
	case j.overrun:
		return nil, h.invalid(h.limitCode(), "Tree", "the peer has left more than %d trees unfinished", maxTrees)
	case u == nil:
		return Read(entry)
	}
	if err := j.hold(u, &h, m); err != nil || h.more() {
		return nil, err
	}
	return h.read(j.release(u))
}

// Drop tells j of an entry that you refuse, such as one that fails Validate. Call it
// in place of [Joiner.Add]. If the entry is a fragment, j gives its tree up, because
// the other fragments would pass for the whole tree.
func (j *Joiner[E]) Drop(entry *E) {
	if h, _ := open(entry); h.has(object.RPP2MP, object.LSPP2MP) {
		if u := j.follow(&h); u != nil {
			j.release(u)
		}
	}
}

// follow returns the tree that an entry is a fragment of, or nil. It forgets a tree at its last fragment.
func (j *Joiner[E]) follow(h *head) *unfinished {
	id := h.id()
	u := j.trees[id]
	switch {
	case !h.more():
		delete(j.trees, id)
	case u != nil:
	case j.overrun || len(j.trees) == maxTrees:
		*j = Joiner[E]{Limit: j.Limit, overrun: true}
	default:
		u = &unfinished{frames: []byte{}, head: h.bare()}
		if j.trees == nil {
			j.trees = map[treeID]*unfinished{}
		}
		j.trees[id] = u
	}
	return u
}

// hold adds a fragment to u, or gives u up.
func (j *Joiner[E]) hold(u *unfinished, h *head, m message.Message) error {
	if u.frames == nil {
		return h.invalid(h.fragmentCode(), "Tree", "is a fragment of a tree that was given up")
	}
	frames, err := h.frame(j.release(u), m)
	if limit := cmp.Or(j.Limit, defaultLimit); err == nil && len(frames) > limit-j.held {
		err = h.invalid(h.limitCode(), "Tree", "its fragments pass the limit of %d bytes", limit)
	}
	if err == nil {
		u.frames, u.idle = frames, false
		j.held += len(frames)
	}
	return err
}

// release takes u's fragments from it.
func (j *Joiner[E]) release(u *unfinished) []byte {
	frames := u.frames
	u.frames = nil
	j.held -= len(frames)
	return frames
}

// Expire gives up each tree that has had no fragment since the last call of Expire.
// It returns an error for each, which [message.AppendErrorReply] turns into the
// answer to the peer. Call it on a timer.
func (j *Joiner[E]) Expire() (errs []error) {
	byID := func(a, b treeID) int {
		return cmp.Or(cmp.Compare(a.plspID, b.plspID), cmp.Compare(a.request, b.request))
	}
	for _, id := range slices.SortedFunc(maps.Keys(j.trees), byID) {
		u := j.trees[id]
		if u.idle && u.frames != nil {
			j.release(u)
			errs = append(errs, u.head.invalid(u.head.fragmentCode(), "Tree", "its last fragment has not come"))
		}
		u.idle = true
	}
	return errs
}

func (h *head) id() treeID {
	switch {
	case !h.stateful():
		return treeID{request: h.RP.Value.RequestID}
	case h.Type == message.TypePCRpt: // RFC 8623 section 8.1
		return treeID{plspID: h.LSP.Value.PLSPID}
	}
	return treeID{request: h.SRP.Value.ID, plspID: h.LSP.Value.PLSPID}
}

// bare returns h without anything that points into its entry.
func (h *head) bare() head {
	return head{Tree{
		Type: h.Type,
		RP:   pcep.Optional[object.RP]{Value: object.RP{RequestID: h.RP.Value.RequestID}, Present: h.RP.Present},
		SRP:  pcep.Optional[object.SRP]{Value: object.SRP{ID: h.SRP.Value.ID}, Present: h.SRP.Present},
	}}
}

// limitCode is the answer to a tree that there is no room for (RFC 8306 section 3.15).
func (h *head) limitCode() pcep.Code {
	if h.Type == message.TypePCReq {
		return pcep.CodeP2MPOutOfMemory
	}
	return h.fragmentCode()
}
