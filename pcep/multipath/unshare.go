package multipath

import (
	"bytes"
	"hash/maphash"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// Write reuses the memory that an entry has, spare capacity included. Two parts of the entry
// can share that memory: append(s[:i], s[i+1:]...) leaves the last element in s twice, and so
// does copying an element. The functions here give such parts memory of their own first.

// unshareObjects leaves the content of l as it is.
func unshareObjects(l message.Extras) {
	var seen arrayFilter
	for i := range l {
		if mayRepeat(&seen, l[i].Object) && wire.InUse(l[i].Object, l[:i], func(x message.Extra) []byte { return x.Object }) {
			l[i].Object = bytes.Clone(l[i].Object)
		}
	}
}

// unshareHops is for hops that are about to be overwritten.
func unshareHops(hops []object.Hop) {
	hops = hops[:cap(hops)]
	for i := range hops {
		if wire.InUse(hops[i].Raw, hops[:i], func(h object.Hop) []byte { return h.Raw }) {
			hops[i].Raw = nil
		}
	}
}

// unsharePaths is for the Paths of a response whose hops are about to be overwritten.
func unsharePaths(paths []message.Path) {
	var seen arrayFilter
	for i := range paths {
		p := &paths[i]
		if mayRepeat(&seen, p.ERO.Hops) && wire.InUse(p.ERO.Hops, paths[:i], func(p message.Path) []object.Hop { return p.ERO.Hops }) {
			p.ERO.Hops = nil
		}
		unshareHops(p.ERO.Hops)
		if mayRepeat(&seen, p.Extra) && wire.InUse(p.Extra, paths[:i], func(p message.Path) []message.Extra { return p.Extra }) {
			shared := p.Extra
			p.Extra = make(message.Extras, len(shared))
			for n := range shared {
				copyExtra(&p.Extra[n], shared[n])
			}
		}
	}
}

// An arrayFilter has a bit for the hash of each array that it has seen. It spares comparing
// every pair of buffers, which would take most of the time for hundreds of paths.
type arrayFilter [1 << 10]uint64

var seed = maphash.MakeSeed()

// mayRepeat adds the array of b to f. It returns false if that is sure to be new.
func mayRepeat[T any](f *arrayFilter, b []T) bool {
	if cap(b) == 0 {
		return false
	}
	hash := maphash.Comparable(seed, &b[:cap(b)][cap(b)-1])
	word, bit := &f[hash/64%uint64(len(f))], uint64(1)<<(hash%64)
	seen := *word&bit != 0
	*word |= bit
	return seen
}
