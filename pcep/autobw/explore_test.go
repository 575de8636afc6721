package autobw_test

import (
	"bytes"
	"flag"
	"fmt"
	"hash/maphash"
	"log/slog"
	"math/bits"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/pcep/autobw"
)

// This file joins a PCC and a PCE by two queues of messages, and tries what may happen to one LSP.
// The ends are in explore_library_test.go and explore_minimal_test.go.

// bound returns the default of a bound. It is lower on 32 bits, where the tests may run under emulation.
func bound[T int | uint64](usual, on32Bits T) T {
	if bits.UintSize == 32 {
		return on32Bits
	}
	return usual
}

var maxEvents = flag.Int("events", bound(3, 2), "how many events the exploration puts in every order")

// An event happens at one end. An end takes no notice of those that it does not have.
type event string

// These events only finish what others began, and do not count toward the bound.
const (
	receives event = "receives"
	polls    event = "polls"
	recovers event = "recovers"
	signals  event = "finishes signalling"
)

const (
	samplesHigh    event = "samples 8000"
	samplesLow     event = "samples 200"
	lowersMaximum  event = "lowers the maximum"
	raisesMinimum  event = "raises the minimum"
	unsetsLimits   event = "unsets the limits"
	switches       event = "switches the feature"
	isOverwhelmed  event = "is overwhelmed"
	resizes        event = "resizes"
	restates       event = "reports or reroutes"
	handsOver      event = "delegates, revokes or returns"
	refuses        event = "refuses"
	failsToBuild   event = "polls, and its builder refuses"
	failsToSignal  event = "fails to signal"
	reconnects     event = "starts a new session"
	reconnectsAnew event = "starts a new session, in which the PCE knows nothing"
)

// A move is an event and its end. A new session is listed under the PCC, and happens at both.
type move struct {
	at    int
	event event
}

const pccEnd, pceEnd = 0, 1

var (
	freeMoves    = atBothEnds(receives, polls, recovers, signals)
	countedMoves = append(
		atBothEnds(lowersMaximum, raisesMinimum, unsetsLimits, switches, isOverwhelmed, resizes, restates, handsOver, failsToBuild),
		move{pccEnd, samplesHigh}, move{pccEnd, samplesLow}, move{pccEnd, refuses}, move{pccEnd, failsToSignal},
		move{pccEnd, reconnects}, move{pccEnd, reconnectsAnew})
)

func atBothEnds(events ...event) (moves []move) {
	for _, e := range events {
		moves = append(moves, move{pccEnd, e}, move{pceEnd, e})
	}
	return moves
}

// An end is a PCC or a PCE, as a comparable value.
type end interface {
	// after returns what the event makes of the end. The message is the one received or refused.
	after(e event, m message.Message, out *output) end
	belief() belief
	hash() uint64 // several times as fast as that of a map with keys of this interface
}

// belief is what the two ends must agree on when the wire is quiet.
type belief struct {
	on, delegated bool
	params        autobw.Params
	bandwidth     pcep.Bandwidth
}

// output takes the messages that an end sends, and the rule that it has broken, if any.
type output struct {
	bytes.Buffer
	broken string
}

func (o *output) require(ok bool, rule string) {
	if !ok {
		o.broken = rule
	}
}

// numbering gives equal ends the same small number.
type numbering struct {
	byHash map[uint64][]int32
	values []end
}

func (n *numbering) number(e end) int32 {
	hash := e.hash()
	for _, i := range n.byHash[hash] {
		if n.values[i] == e {
			return i
		}
	}
	i := int32(len(n.values))
	n.byHash[hash], n.values = append(n.byHash[hash], i), append(n.values, e)
	return i
}

var hashSeed = maphash.MakeSeed()

// situation is the two ends, and the messages that are on their way to each.
type situation struct {
	ends    [2]int32
	inboxes [2]string
}

// stimulus is all that an end's reaction depends on, so each reaction is worked out once.
type stimulus struct {
	end   int32
	event event
	frame string
}

type reaction struct {
	end          int32
	sent, broken string
}

type explorer struct {
	ends      numbering
	reactions map[stimulus]reaction
}

func (x *explorer) react(s stimulus) reaction {
	r, ok := x.reactions[s]
	if !ok {
		var m message.Message
		if s.frame != "" {
			m = decode[message.Message]([]byte(s.frame))
		}
		var out output
		was := x.ends.values[s.end]
		next := was.after(s.event, m, &out)
		r = reaction{s.end, out.String(), out.broken}
		if next != was {
			r.end = x.ends.number(next)
		}
		x.reactions[s] = r
	}
	return r
}

func firstFrame(inbox string) string { return inbox[:int(inbox[2])<<8|int(inbox[3])] }

// play returns the situation after a move, which is s itself if the move cannot be made.
func (x *explorer) play(s situation, m move) (next situation, broken string) {
	next = s
	what := stimulus{end: s.ends[m.at], event: m.event}
	switch m.event {
	case receives, refuses:
		if s.inboxes[m.at] == "" {
			return s, ""
		}
		what.frame = firstFrame(s.inboxes[m.at])
		next.inboxes[m.at] = s.inboxes[m.at][len(what.frame):]
	case reconnects, reconnectsAnew:
		next.inboxes = [2]string{}
		next.ends[pceEnd] = x.react(stimulus{end: s.ends[pceEnd], event: m.event}).end
	}
	r := x.react(what)
	// An update always has an answer, so one that has none was not taken off the wire.
	isUpdate := what.frame != "" && message.TypeOf([]byte(what.frame[:4])) == message.TypePCUpd
	if r.sent == "" && (isUpdate || m.event == refuses) {
		return s, r.broken
	}
	next.ends[m.at] = r.end
	next.inboxes[1-m.at] += r.sent
	return next, r.broken
}

// start returns a synchronised, delegated LSP with a reservation of 1000 and a maximum of 9000.
func start(pcc, pce end) (*explorer, situation) {
	x := &explorer{ends: numbering{byHash: map[uint64][]int32{}}, reactions: map[stimulus]reaction{}}
	s := situation{ends: [2]int32{x.ends.number(pcc), x.ends.number(pce)}}
	s, _ = x.play(s, move{pccEnd, reconnects})
	for s.inboxes[pceEnd] != "" {
		s, _ = x.play(s, move{pceEnd, receives})
	}
	return x, s
}

// disagreement compares the ends of a quiet wire.
func (x *explorer) disagreement(s situation) string {
	pcc, pce := x.ends.values[s.ends[pccEnd]].belief(), x.ends.values[s.ends[pceEnd]].belief()
	_, echoesNothing := x.ends.values[s.ends[pccEnd]].(minimalPCC)
	if library, ok := x.ends.values[s.ends[pceEnd]].(libraryPCE); ok && library.overrun && echoesNothing {
		pce.params = pcc.params // a limit that the manual states
	}
	if pcc == pce {
		return ""
	}
	describe := func(b belief) string {
		return fmt.Sprintf("on=%v delegated=%v bandwidth=%v %v", b.on, b.delegated, float32(b.bandwidth), b.params)
	}
	return fmt.Sprintf("the ends disagree:\nPCC %s\nPCE %s", describe(pcc), describe(pce))
}

// narrate replays moves for the report of a failure.
func (x *explorer) narrate(s situation, moves []move) string {
	var story strings.Builder
	for _, m := range moves {
		fmt.Fprint(&story, []string{"PCC ", "PCE "}[m.at], m.event)
		if m.event == receives || m.event == refuses {
			story.WriteString(" " + summary(decode[message.Message]([]byte(firstFrame(s.inboxes[m.at])))))
		}
		story.WriteString("\n")
		s, _ = x.play(s, m)
	}
	return story.String()
}

func summary(m message.Message) string {
	switch m := m.(type) {
	case *message.PCRpt:
		r := &m.Reports[0]
		return fmt.Sprintf("report %d [%v] %v %v %v", r.SRP.Value.ID, r.LSP.Value.Flags, r.LSP.Value.Status, float32(r.Bandwidth.Value.Value), r.AutoBandwidth())
	case *message.PCUpd:
		u := &m.Updates[0]
		return fmt.Sprintf("update %d [%v] %v %v", u.SRP.Value.ID, u.LSP.Value.Flags, float32(u.Bandwidth.Value.Value), u.AutoBandwidth())
	}
	return fmt.Sprint(m)
}

// visit is a situation, and how the exploration first came to it.
type visit struct {
	situation
	from  *visit
	move  move
	steps int
}

func (v *visit) path() (moves []move) {
	for ; v.from != nil; v = v.from {
		moves = append(moves, v.move)
	}
	slices.Reverse(moves)
	return moves
}

// explore visits every situation that the given number of counted moves can bring about, with
// the free moves between them in every order. It returns the first broken rule, with its story.
func explore(pcc, pce end, events int) (situations, quiet int, failure string) {
	x, first := start(pcc, pce)
	seen := map[situation]struct{}{first: {}}
	// expand makes each move from v, and appends the new situations to queue.
	expand := func(queue []*visit, v *visit, moves []move) (_ []*visit, moved bool) {
		for _, m := range moves {
			next, broken := x.play(v.situation, m)
			if v.steps > 20*events {
				broken = "the ends never fall silent"
			}
			if broken != "" && failure == "" {
				failure = x.narrate(first, append(v.path(), m)) + broken
			}
			if next == v.situation {
				continue
			}
			moved = true
			if _, ok := seen[next]; !ok {
				seen[next] = struct{}{}
				queue = append(queue, &visit{next, v, m, v.steps + 1})
			}
		}
		return queue, moved
	}

	layer := []*visit{{situation: first}} // what takes the same number of counted moves to reach
	for used := 0; ; used++ {
		for i := 0; i < len(layer) && failure == ""; i++ {
			var moved bool
			if layer, moved = expand(layer, layer[i], freeMoves); moved {
				continue
			}
			quiet++
			if differs := x.disagreement(layer[i].situation); differs != "" {
				failure = x.narrate(first, layer[i].path()) + differs
			}
		}
		if used == events || failure != "" {
			return len(seen), quiet, failure
		}
		var next []*visit
		for _, v := range layer {
			next, _ = expand(next, v, countedMoves)
		}
		layer = next
	}
}

// walk is one random run, for as long as no rule is broken.
type walk struct {
	*explorer
	at      situation
	path    []move
	failure string
}

// try makes a move if it can be made.
func (w *walk) try(m move) (moved bool) {
	if w.failure != "" {
		return false
	}
	next, broken := w.play(w.at, m)
	if moved = next != w.at; moved || broken != "" {
		w.at, w.path, w.failure = next, append(w.path, m), broken
	}
	return moved
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(8231, seed)) }

// burst makes random moves, and finishes them.
func (w *walk) burst(r *rand.Rand) {
	for range r.IntN(60) {
		moves := [][]move{countedMoves, freeMoves, freeMoves}[r.IntN(3)]
		w.try(moves[r.IntN(len(moves))])
	}
	w.finish(r)
}

// finish lets the wire fall quiet, and compares the ends.
func (w *walk) finish(r *rand.Rand) {
	tryFree := func(i int) bool { return w.try(freeMoves[i]) }
	for steps := 0; slices.ContainsFunc(r.Perm(len(freeMoves)), tryFree); steps++ {
		if steps > 1000 {
			w.failure = "the ends never fall silent"
		}
	}
	if w.failure == "" {
		w.failure = w.disagreement(w.at)
	}
}

// forEachPair runs the library against itself, against a program of an earlier release, and against minimal peers.
func forEachPair(t *testing.T, test func(t *testing.T, pcc, pce end)) {
	t.Helper()
	defer slog.SetLogLoggerLevel(slog.SetLogLoggerLevel(slog.LevelError))
	defer debug.SetGCPercent(debug.SetGCPercent(300)) // little of what it allocates is garbage
	for name, pair := range map[string][2]end{
		"recipes":                {newLibraryPCC(false), libraryPCE{}},
		"released recipes":       {newLibraryPCC(true), libraryPCE{released: true}},
		"minimal PCE":            {newLibraryPCC(false), minimalPCE{}},
		"minimal PCC":            {newMinimalPCC(answersWhenDone), libraryPCE{}},
		"minimal PCC going up":   {newMinimalPCC(answersGoingUp), libraryPCE{}},
		"minimal PCC of RSVP-TE": {newMinimalPCC(makesBeforeBreak), libraryPCE{}},
		"minimal PCC still up":   {newMinimalPCC(answersUp), libraryPCE{}},
	} {
		t.Run(name, func(t *testing.T) { test(t, pair[pccEnd], pair[pceEnd]) })
	}
}

func TestEveryOrderOfEvents(t *testing.T) {
	forEachPair(t, func(t *testing.T, pcc, pce end) {
		t.Helper()
		situations, quiet, failure := explore(pcc, pce, *maxEvents)
		if failure != "" {
			t.Fatal("\n" + failure)
		}
		t.Logf("%d events: %d situations, %d of them quiet", *maxEvents, situations, quiet)
		assert.Greater(t, quiet, len(countedMoves))
	})
}

var walks = flag.Uint64("walks", bound[uint64](100, 30), "how many seeded runs each pair of ends makes")

func TestLongRunsOfEvents(t *testing.T) {
	forEachPair(t, func(t *testing.T, pcc, pce end) {
		t.Helper()
		for seed := range *walks {
			x, first := start(pcc, pce)
			w, r := walk{explorer: x, at: first}, newRand(seed)
			for range 5 {
				w.burst(r)
			}
			if w.failure != "" {
				t.Fatalf("seed %d\n%s%s", seed, x.narrate(first, w.path), w.failure)
			}
		}
	})
}

// faultyPCE is the library's PCE with a fault planted in its caller: it never gets one kind of message.
type faultyPCE struct {
	libraryPCE
	misses message.Type
}

func (f faultyPCE) after(e event, m message.Message, out *output) end {
	if m == nil || m.Type() != f.misses {
		f.libraryPCE = f.libraryPCE.after(e, m, out).(libraryPCE)
	}
	return f
}

func TestExplorationFindsAPlantedFault(t *testing.T) {
	defer slog.SetLogLoggerLevel(slog.SetLogLoggerLevel(slog.LevelError))
	for _, missed := range []message.Type{message.TypePCErr, message.TypePCNtf} {
		_, _, failure := explore(newMinimalPCC(answersWhenDone), faultyPCE{misses: missed}, 2)
		require.Contains(t, failure, "the ends disagree", missed)
	}
}
