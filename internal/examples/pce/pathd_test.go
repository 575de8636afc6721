package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// A pathd is a running FRR that connects from 127.0.0.2 to a PCE at 127.0.0.1.
// It binds the PCE's port at its own address, so the PCE must not listen on the wildcard one.
type pathd struct {
	t   *testing.T
	dir string
}

// A mode is the way in which pathd advertises SR.
type mode string

const (
	rfc8664 mode = "rfc8664"
	draft07 mode = "sr-draft07"
)

func inBothModes(t *testing.T, test func(*testing.T, mode)) {
	t.Helper()
	for _, m := range []mode{rfc8664, draft07} {
		t.Run(string(m), func(t *testing.T) { test(t, m) })
	}
}

// timeouts say after how many seconds FRR gives up on a PCReq, and drops the paths of a PCE that it has lost.
type timeouts struct{ request, session int }

var patient = timeouts{request: 120, session: 120}

// startPathd starts FRR, which connects to the listener and stops with the test.
func startPathd(t *testing.T, listener net.Listener, wait timeouts, m mode) *pathd {
	t.Helper()
	for _, program := range []string{"/usr/lib/frr/pathd", "vtysh", "sh", "setsid", "unshare", "mount", "timeout"} {
		if _, err := exec.LookPath(program); err != nil {
			pceptest.Unavailable(t, program+", for FRR")
		}
	}
	if os.Geteuid() != 0 {
		pceptest.Unavailable(t, "root, for FRR")
	}

	f := &pathd{t: t, dir: t.TempDir()}
	template, err := os.ReadFile("testdata/pcc.conf")
	require.NoError(t, err)
	at := listener.Addr().(*net.TCPAddr)
	pce, source := fmt.Sprint("ip 127.0.0.1 port ", at.Port), fmt.Sprint("ip 127.0.0.2 port ", at.Port)
	if at.IP.To4() == nil { // IPv6 has one loopback address, so pathd needs another port
		free := newTapOnIPv6(t)
		require.NoError(t, free.Close())
		pce, source = fmt.Sprint("ipv6 ::1 port ", at.Port), fmt.Sprint("ipv6 ::1 port ", free.Addr().(*net.TCPAddr).Port)
	}
	config := strings.NewReplacer(
		"$PCE", pce,
		"$SOURCE", source,
		"$SR_DRAFT07", map[mode]string{draft07: string(draft07)}[m],
		"$REQUEST_TIMEOUT", strconv.Itoa(wait.request),
		"$SESSION_TIMEOUT", strconv.Itoa(wait.session),
	).Replace(string(template))
	require.NoError(t, os.WriteFile(filepath.Join(f.dir, "pcc.conf"), []byte(config), 0o644))
	f.run(listener)
	return f
}

// run starts the script. If that ends early, closing listener ends the wait for pathd.
func (f *pathd) run(listener io.Closer) {
	var output strings.Builder
	cmd := exec.Command("sh", "testdata/frr-pcc", f.dir)
	cmd.Stdout, cmd.Stderr = &output, &output
	stdin, err := cmd.StdinPipe()
	require.NoError(f.t, err)
	require.NoError(f.t, cmd.Start())
	done := make(chan error, 1)
	go func() {
		done <- cmd.Wait()
		_ = listener.Close()
	}()
	f.t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		_ = stdin.Close()
		assert.NoError(f.t, <-done)
		if f.t.Failed() {
			f.t.Logf("frr-pcc:\n%s\npathd:\n%s", &output, f.log())
		}
	})
}

func (f *pathd) log() string {
	text, err := os.ReadFile(filepath.Join(f.dir, "pathd.log"))
	if err != nil {
		return err.Error()
	}
	return string(text)
}

// show returns the output of a show command, each run of white space as one space.
func (f *pathd) show(what string) string {
	f.t.Helper()
	ctx, cancel := context.WithTimeout(f.t.Context(), peertest.Patience)
	defer cancel()
	out, err := exec.CommandContext(ctx, "vtysh", "--vty_socket", f.dir, "--config_dir", f.dir,
		"-H", filepath.Join(f.dir, "history"), "-d", "pathd", "-c", "show "+what).CombinedOutput()
	require.NoError(f.t, err, "%s", out)
	return strings.Join(strings.Fields(string(out)), " ")
}

// shows waits until the output of a show command matches every pattern.
func (f *pathd) shows(what string, patterns ...string) {
	f.t.Helper()
	peertest.Await(f.t, func() string { return f.show(what) }, patterns...)
}

// logs waits until pathd's log matches every pattern.
func (f *pathd) logs(patterns ...string) {
	f.t.Helper()
	peertest.Await(f.t, f.log, patterns...)
}
