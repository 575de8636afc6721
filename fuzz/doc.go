// Package fuzz has no code of its own. Its tests feed the public API hostile
// input: fuzz targets for every decoder, properties of random values, and the
// limits on memory and time. Two more targets feed pcepdump's readers of text
// and of captures.
//
// go test runs every target on its seeds. To fuzz one:
//
//	go test ./fuzz -run '^$' -fuzz '^FuzzMessage$' -fuzztime 1m -fuzzminimizetime 10x
//
// Without the last flag, Go spends up to a minute on shrinking each new input.
// A failing input is written to testdata/fuzz, where it stays as a regression
// seed. To see that time is linear, compare ns/byte between the sizes in
//
//	go test ./fuzz -run '^$' -bench Worst
package fuzz
