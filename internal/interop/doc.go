// Package interop tests the library against independent implementations:
// Wireshark's dissector reads what we encode, and a PCE built on the public API
// holds a session with FRR's pathd. It has nothing but tests.
//
// They need Debian's tshark and frr packages, and FRR needs root. All traffic
// stays on the loopback interface.
package interop
