package multipath

import (
	"bytes"

	"github.com/pcepwire/pcepwire/internal/wire"
	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// Write reuses the memory that an entry has, spare capacity included. Two parts of the entry
// can share that memory: append(s[:i], s[i+1:]...) leaves the last element in s twice, and so
// does copying an element. The functions here give such parts memory of their own first.

// unshareObjects leaves the content of l as it is.
func unshareObjects(l message.Extras) {
	for i := range l {
		if wire.InUse(l[i].Object, l[:i], func(x message.Extra) []byte { return x.Object }) {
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
	for i := range paths {
		p := &paths[i]
		if wire.InUse(p.ERO.Hops, paths[:i], func(p message.Path) []object.Hop { return p.ERO.Hops }) {
			p.ERO.Hops = nil
		}
		unshareHops(p.ERO.Hops)
		if wire.InUse(p.Extra, paths[:i], func(p message.Path) []message.Extra { return p.Extra }) {
			shared := p.Extra
			p.Extra = make(message.Extras, len(shared))
			for n := range shared {
				copyExtra(&p.Extra[n], shared[n])
			}
		}
	}
}
