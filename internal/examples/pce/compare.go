package main

import (
	"fmt"
	"slices"

	"github.com/pcepwire/pcepwire/pcep/multipath"
	"github.com/pcepwire/pcepwire/pcep/srpolicy"
)

// This file compares a wanted policy with an LSP. A field that the router does not
// report counts as different only if we have given it another value in this session.

// isOtherPath reports whether has is known to have another colour, endpoint or ID than wanted.
func isOtherPath(has, wanted *srpolicy.CandidatePath) bool {
	// Without an association, the endpoint is from the LSP's identifiers, which may be zero.
	knowsEndpoint := has.Endpoint.IsValid() && (has.ID.Present || !has.Endpoint.IsUnspecified())
	return has.Color != 0 && has.Color != wanted.Color ||
		knowsEndpoint && has.Endpoint.Unmap() != wanted.Endpoint.Unmap() ||
		has.ID.Present && has.ID != wanted.ID
}

// differs reports whether the LSP needs an update.
func (r *router) differs(l *lsp) bool {
	has, wanted := &l.policy, &l.wanted.path
	if l.given != nil && l.given != l.wanted {
		return true
	}
	// An association without a preference has the default one.
	if has.Preference.Present || has.ID.Present {
		if has.Preference.Or(srpolicy.DefaultPreference) != wanted.Preference.Or(srpolicy.DefaultPreference) {
			return true
		}
	}
	if l.hasOtherLabel() {
		return true
	}
	reported, err := intendedPaths(&l.report)
	fitted := fitSegmentLists(l.wanted.segmentLists, r.agreedFor(l))
	return err != nil || !slices.Equal(describe(reported.Intended), describe(fitted))
}

// hasOtherLabel reports whether the router has reported another binding label than one that is wanted.
func (l *lsp) hasOtherLabel() bool {
	has, wanted := l.policy.BindingLabel(), l.wanted.path.BindingLabel()
	return has.Present && wanted.Present && has != wanted
}

// describe returns what segment lists do to traffic. It leaves out what a router may change:
// their order, their IDs, the weight of a lone list, and all but the label of a hop.
func describe(lists []multipath.Path) []string {
	var texts []string
	for _, list := range lists {
		text := ""
		if len(lists) > 1 {
			text = fmt.Sprint("weight ", list.Weight.Or(1))
		}
		for _, hop := range list.Hops {
			if label, ok := hop.Label(); ok {
				text += fmt.Sprint(" ", label)
			} else {
				text += " " + hop.String()
			}
		}
		texts = append(texts, text)
	}
	slices.Sort(texts)
	return texts
}
