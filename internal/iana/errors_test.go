package iana_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pcepwire/pcepwire/pcep"
)

func TestErrorNames(t *testing.T) {
	checkPairs(t, "pcep-error-object", func(typ, value uint8) string { return pcep.ErrorCode{Type: typ, Value: value}.String() })
}

// checkPairs holds the text of all 65,536 pairs against a two-level registry.
func checkPairs(t *testing.T, id string, text func(typ, value uint8) string) {
	t.Helper()
	types, values := registered(t, id), map[[2]int]string{}
	for _, r := range records(t, id) {
		typ, _ := r.assigned(0)
		if value, ok := r.assigned(2); ok {
			// Errata 5970 and 6231 strike this sentence from RFC 8231.
			name, _, _ := strings.Cut(r[3], ". The PCEP-")
			values[[2]int{typ, value}] = ": " + name
		}
	}
	for typ := range 256 {
		for value := range 256 {
			want := fmt.Sprintf("%d/%d", typ, value)
			if name, ok := types[typ]; ok {
				want += " (" + name + values[[2]int{typ, value}] + ")"
			}
			if got := text(uint8(typ), uint8(value)); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}
