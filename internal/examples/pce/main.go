// Command pce is a stateful PCE to read and to copy. It serves any number of routers.
//
//	go run ./internal/examples/pce -listen 127.0.0.1:4189
//
// It keeps a table of each router's LSPs, grants their auto-bandwidth adjustments, and
// keeps two SR-MPLS policies on each router that can take them. It computes no paths,
// so it answers every request with NO-PATH. An interrupt closes all sessions, and leaves
// the policies on the routers.
//
// docs/usage.md has the commands that copy it. To make it your own, start with
// computePaths in request.go and examplePolicies in policy.go. Call server.setPolicies
// whenever the wanted policies change, and reconcile.go brings each router in line.
//
// Before you listen on an address that others can reach, decide in server.serve who
// may connect: this PCE takes anyone, and creates its policies there.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	address := flag.String("listen", "127.0.0.1:4189", "the `address` on which routers reach the PCE")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*address); err != nil {
		fmt.Fprintln(os.Stderr, "pce:", err)
		os.Exit(1)
	}
}

func run(address string) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	listener, err := net.Listen("tcp", address)
	if err != nil {
		return err
	}
	s := newServer(os.Stdout)
	s.setPolicies(examplePolicies)
	return s.serve(ctx, listener)
}
