package wire

// The lists of raw elements keep the buffers of former elements beyond their
// length, where decoding and adding find them.

// Spare returns the empty buffer that waits beyond the length of list, or nil.
// It refuses one that an element still uses, as after a deletion by copying.
func Spare[S ~[]E, E any](list S, buffer func(E) []byte) []byte {
	if len(list) == cap(list) {
		return nil
	}
	spare := buffer(list[:len(list)+1][len(list)])
	if InUse(spare, list, buffer) {
		return nil
	}
	return spare[:0]
}

// InUse reports whether the buffer of an element of list is in the same array as b.
func InUse[S ~[]E, E, T any](b []T, list S, buffer func(E) []T) bool {
	if cap(b) == 0 {
		return false
	}
	for _, e := range list {
		if SameArray(buffer(e), b) {
			return true
		}
	}
	return false
}

// SameArray reports whether the capacities of a and b end at the same element.
func SameArray[T any](a, b []T) bool {
	return cap(a) > 0 && cap(b) > 0 && &a[:cap(a)][cap(a)-1] == &b[:cap(b)][cap(b)-1]
}

// Remove returns list without the elements that match, and the rest in their
// order. It swaps, so that every buffer stays in the array exactly once.
func Remove[S ~[]E, E any](list S, match func(E) bool) S {
	n := 0
	for i := range list {
		if !match(list[i]) {
			list[n], list[i] = list[i], list[n]
			n++
		}
	}
	return list[:n]
}

// Supersede removes the elements that match, and puts the last element, which
// need not match, in the place of the first of them.
func Supersede[S ~[]E, E any](list S, match func(E) bool) S {
	last := len(list) - 1
	for i := range last {
		if match(list[i]) {
			list[i], list[last] = list[last], list[i]
			return list[:i+1+len(Remove(list[i+1:], match))]
		}
	}
	return list
}
