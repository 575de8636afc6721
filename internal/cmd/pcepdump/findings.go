package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/pcep"
	"github.com/pcepwire/pcepwire/tlv"
)

// A finding is something wrong with a message.
type finding struct {
	Kind    string             `json:"kind"` // a pcep.ErrorKind, or "ignored"
	Element string             `json:"element"`
	Offset  pcep.Optional[int] `json:"offset,omitzero"`
	Reason  string             `json:"reason"`
	Codes   []pcep.ErrorCode   `json:"codes,omitempty"` // what the receiver answers with
}

func findingOf(e *pcep.Error) finding {
	f := finding{Kind: e.Kind.Error(), Element: e.Element, Reason: e.Reason}
	if e.Offset >= 0 {
		f.Offset = pcep.Some(e.Offset)
	}
	// A cut-off input says nothing about what the peer received.
	if e.Code != (pcep.ErrorCode{}) && e.Kind != pcep.ErrTruncated {
		f.Codes = append([]pcep.ErrorCode{e.Code}, e.MoreCodes...)
	}
	return f
}

// findings validates each entry by itself, since a message's Validate stops at the first fault.
func findings(m message.Message, tree *node) []finding {
	var list []finding
	for i := range tree.children {
		entry := &tree.children[i]
		path := tree.name + "." + entry.name
		if f, ok := validate(entry.value); ok && isEntry(entry.value) {
			_, field, _ := strings.Cut(f.Element, ".")
			f.Element = strings.TrimSuffix(path+"."+field, ".")
			list = append(list, f)
		}
		list = appendIgnored(list, entry, tree.name)
	}
	if f, ok := validate(m); ok && !slices.ContainsFunc(list, func(g finding) bool { return g.Element == f.Element && g.Reason == f.Reason }) {
		list = append(list, f)
	}
	return list
}

func isEntry(v any) bool {
	switch v.(type) {
	case *message.Report, *message.Update, *message.Initiation, *message.Request,
		*message.Response, *message.SyncGroup, *message.Notice, *message.Fault:
		return true
	}
	return false
}

func validate(v any) (finding, bool) {
	var e *pcep.Error
	if v, ok := v.(interface{ Validate() error }); ok && errors.As(v.Validate(), &e) {
		return findingOf(e), true
	}
	return finding{}, false
}

// appendIgnored reports the sub-TLVs that RFC 8733 section 5.2 makes a receiver ignore.
func appendIgnored(list []finding, n *node, parent string) []finding {
	path := parent + "." + n.name
	a, ok := n.value.(*tlv.AutoBandwidthAttributes)
	if !ok {
		for i := range n.children {
			list = appendIgnored(list, &n.children[i], path)
		}
		return list
	}
	add := func(found bool, format string, args ...any) {
		if found {
			list = append(list, finding{Kind: "ignored", Element: path, Reason: fmt.Sprintf(format, args...)})
		}
	}
	ignored := a.Ignored
	add(ignored.Invalid != 0, "sub-TLVs with an invalid length or value: %v", ignored.Invalid)
	add(ignored.Duplicate != 0, "repeats of sub-TLVs: %v", ignored.Duplicate)
	add(ignored.Unknown != 0, "unknown sub-TLVs: %d, the first of type %d", ignored.Unknown, ignored.FirstUnknown)
	return list
}
