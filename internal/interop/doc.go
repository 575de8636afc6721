// Package interop tests the library against an independent implementation:
// Wireshark's dissector reads what we encode. It has nothing but tests, which
// need Debian's tshark package.
//
// The tests against FRR run the example PCE, and so are in internal/examples/pce.
package interop
