// Package fuzz has no code of its own. Its tests feed the public API hostile
// input: fuzz targets for every decoder, properties of random values, and the
// limits on memory and time. Two more targets feed pcepdump's readers of text
// and of captures.
//
// go test runs every target on its seeds. docs/testing.md says how to fuzz one.
package fuzz
