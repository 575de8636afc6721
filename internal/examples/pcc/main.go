// Command pcc is a router to read and to copy. It speaks PCEP, and forwards no packets.
//
//	go run ./internal/examples/pcc -pce 127.0.0.1:4189
//
// It reports three SR-MPLS LSPs to the PCE, and obeys the PCE's initiations, updates and
// removals. Meanwhile it plays a day of made-up traffic through auto-bandwidth, and prints
// each change of bandwidth. It then closes the session and exits with 0, as it does on an
// interrupt. It exits with 1 if there is no PCE, or if the session fails.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/pcepwire/pcepwire/internal/examples/session"
)

func main() {
	address := flag.String("pce", "127.0.0.1:4189", "the `address` of the PCE")
	length := flag.Duration("day", 3*time.Second, "how long the day of traffic takes")
	flag.Parse()
	tick := *length / stepsInDay
	if flag.NArg() > 0 || tick <= 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*address, tick); err != nil {
		_, _ = fmt.Fprintln(session.ShortLines{Out: os.Stderr}, "pcc:", err)
		os.Exit(1)
	}
}

func run(address string, tick time.Duration) error {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()

	dialer := net.Dialer{Timeout: time.Minute} // the Connect timer of RFC 5440 appendix A
	conn, err := dialer.DialContext(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("no PCE at %s: %w", address, err)
	}
	r, err := newRouter(conn, os.Stdout, tick)
	if err != nil {
		return err
	}
	if err := r.session.Run(ctx, r); err != nil {
		return fmt.Errorf("the session with %s failed: %w", address, err)
	}
	r.log.Print("session closed")
	return nil
}
