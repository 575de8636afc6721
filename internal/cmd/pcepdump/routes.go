package main

import (
	"fmt"
	"iter"
	"reflect"

	"github.com/pcepwire/pcepwire/message"
	"github.com/pcepwire/pcepwire/object"
)

// A PATH-ATTRIB describes the route that follows it on the wire. The tree does not
// show that order, so it marks each PATH-ATTRIB with its route.

// routeMarks has the mark of each PATH-ATTRIB, by the address of the object's first byte.
type routeMarks map[*byte]string

// add notes the marks for v, if that is an entry with routes.
func (m *routeMarks) add(v reflect.Value) {
	entry, ok := v.Addr().Interface().(interface {
		Routes() iter.Seq2[message.Route, error]
	})
	if !ok {
		return
	}
	var count [object.ClassSRRO + 1]int
	for route, err := range entry.Routes() {
		if err != nil { // the entry's finding tells of it
			return
		}
		count[route.Class]++
		if route.PathAttrib == nil {
			continue
		}
		if *m == nil {
			*m = routeMarks{}
		}
		(*m)[&route.PathAttrib[0]] = fmt.Sprintf(" (for %v %d)", route.Class, count[route.Class])
	}
}
