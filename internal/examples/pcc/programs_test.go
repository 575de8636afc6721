package main

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/examples/peertest"
	"github.com/pcepwire/pcepwire/internal/examples/session"
	"github.com/pcepwire/pcepwire/internal/pceptest"
	"github.com/pcepwire/pcepwire/message"
)

// build compiles both commands, with the race detector if the test has it.
func build(t *testing.T) (pce, pcc string) {
	t.Helper()
	// Go's test cache notices only the files that the test itself looks at.
	_, err := os.ReadDir("../pce")
	require.NoError(t, err)

	dir := t.TempDir()
	args := []string{"build", "-buildvcs=false", "-o", dir}
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		args = append(args, "-race")
	}
	out, err := exec.Command("go", append(args, "../pce", ".")...).CombinedOutput()
	require.NoError(t, err, "%s", out)
	return filepath.Join(dir, "pce"), filepath.Join(dir, "pcc")
}

// A process is a running command. The race detector would give it the exit code 66.
type process struct {
	*exec.Cmd
	t   *testing.T
	out peertest.Log
}

func launch(t *testing.T, path string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), path, args...), t: t}
	p.Stdout = &p.out
	p.Stderr = &p.out
	require.NoError(t, p.Start())
	t.Cleanup(func() { _ = p.Wait() })
	return p
}

func launchPCE(t *testing.T, path string) (pce *process, address string) {
	t.Helper()
	const listening = `listening on (127\.0\.0\.1:\d+)\n`
	pce = launch(t, path, "-listen", "127.0.0.1:0")
	return pce, regexp.MustCompile(listening).FindStringSubmatch(pce.prints(listening))[1]
}

func (p *process) prints(patterns ...string) string {
	p.t.Helper()
	return peertest.Await(p.t, p.out.String, patterns...)
}

func (p *process) exits(code int, lastWords string) {
	p.t.Helper()
	_ = p.Wait()
	assert.Equal(p.t, code, p.ProcessState.ExitCode(), "%s", &p.out)
	assert.Regexp(p.t, lastWords+"\n$", p.out.String())
}

func (p *process) interrupt() {
	p.t.Helper()
	require.NoError(p.t, p.Process.Signal(os.Interrupt))
}

func TestPrograms(t *testing.T) {
	pcePath, pccPath := build(t)

	t.Run("several routers live their day", func(t *testing.T) {
		pce, address := launchPCE(t, pcePath)
		var routers []*process
		for range 3 {
			routers = append(routers, launch(t, pccPath, "-pce", address, "-day", "300ms"))
		}
		for _, pcc := range routers {
			pcc.exits(0, "session closed")
			assert.Contains(t, pcc.out.String(), `20:00 "web" goes from 110 Mbit/s to 200 Mbit/s, set by the router`)
			assert.NotContains(t, pcc.out.String(), "refuse")
		}
		out := pce.prints(`(?s)(the peer sent a Close.*){3}`)
		assert.Equal(t, 3, strings.Count(out, `creating policy "silver", colour 200, in the Standard form`))
		assert.GreaterOrEqual(t, strings.Count(out, `"video" is granted 180 Mbit/s`), 3)
		assert.NotContains(t, out, "refuse")
		pce.interrupt()
		pce.exits(0, "")
	})

	t.Run("each end is interrupted", func(t *testing.T) {
		pce, address := launchPCE(t, pcePath)
		var routers []*process
		for range 3 {
			pcc := launch(t, pccPath, "-pce", address, "-day", "24h")
			pcc.prints(`"silver" is created`)
			routers = append(routers, pcc)
		}
		routers[0].interrupt()
		routers[0].exits(0, "session closed")
		pce.prints("session ended: the peer sent a Close")

		pce.interrupt()
		pce.exits(0, "session closed")
		for _, pcc := range routers[1:] {
			pcc.exits(1, `pcc: the session with .* failed: the peer sent a Close \(No explanation provided\)`)
		}
	})

	t.Run("every adjustment is granted", func(t *testing.T) {
		pce, address := launchPCE(t, pcePath)
		printed := testWholeDay(t, address) + pce.prints("granted 800")
		readme, err := os.ReadFile(filepath.Join(pceptest.Root(t), "README.md"))
		require.NoError(t, err)
		for line := range strings.Lines(regexp.MustCompile("(?s)```text\n(.*?)```").FindStringSubmatch(string(readme))[1]) {
			assert.Contains(t, printed, " "+line)
		}
		assert.NotContains(t, pce.out.String(), "refuse")
	})

	t.Run("no PCE", func(t *testing.T) {
		// The port of a connection's near end is taken, and nothing listens on it.
		conn, _ := peertest.Pair(t)
		launch(t, pccPath, "-pce", conn.LocalAddr().String()).exits(1, "pcc: no PCE at 127.0.0.1:.* refused")
	})

	t.Run("a malformed message", func(t *testing.T) {
		listener := peertest.Listen(t)
		pcc := launch(t, pccPath, "-pce", listener.Addr().String())
		pce := peertest.Accept(t, listener)
		require.Equal(t, message.TypeOpen, pce.Next().Type())
		pce.Send(pceptest.Hex(t, "20010008 01100008"))
		assert.Equal(t, pceptest.Hex(t, peertest.PCErr+"0101"), pce.Rest())
		pcc.exits(1, "pcc: the session with .* failed: .*malformed.*")
	})

	t.Run("the PCE's address is taken", func(t *testing.T) {
		launch(t, pcePath, "-listen", peertest.Listen(t).Addr().String()).exits(1, "pce: listen .* in use")
	})
}

// testWholeDay holds the router's clock until the PCE has answered, so the output is exact.
func testWholeDay(t *testing.T, address string) (printed string) {
	t.Helper()
	conn, err := net.Dial("tcp", address)
	require.NoError(t, err)
	f := startOn(t, conn)

	// Each bandwidth is the highest load since the last adjustment, times the LSP's peak.
	const want = `00:00 synchronised, LSPs: 3
00:00 "gold" is created: colour 100 to 192.0.2.9 over [16005 16009]
00:00 "silver" is created: colour 200 to 192.0.2.9 over [16002 16009] weight 3, [16003 16009] weight 1
04:00 "web" goes from 100 Mbit/s to 50 Mbit/s, set by the router
04:00 "video" goes from 100 Mbit/s to 180 Mbit/s, set by the PCE
08:00 "video" goes from 180 Mbit/s to 135 Mbit/s, set by the PCE
08:15 "video" goes from 135 Mbit/s to 405 Mbit/s, set by the PCE
12:00 "web" goes from 50 Mbit/s to 120 Mbit/s, set by the router
12:15 "video" goes from 405 Mbit/s to 540 Mbit/s, set by the PCE
16:00 "web" goes from 120 Mbit/s to 110 Mbit/s, set by the router
16:15 "video" goes from 540 Mbit/s to 495 Mbit/s, set by the PCE
18:15 "video" goes from 495 Mbit/s to 800 Mbit/s, set by the PCE
20:00 "web" goes from 110 Mbit/s to 200 Mbit/s, set by the router
`
	for range stepsInDay - 1 {
		var now string
		require.NoError(t, f.session.Do(func() error {
			now = f.log.Prefix()
			return nil
		}))
		for line := range strings.Lines(want) {
			if strings.HasPrefix(line, now) {
				peertest.Await(t, f.out.String, regexp.QuoteMeta(line))
			}
		}
		require.NoError(t, f.session.Do(f.Tick))
	}
	require.ErrorIs(t, f.session.Do(f.Tick), session.ErrFinished)
	_, afterSessionUp, _ := strings.Cut(f.out.String(), "\n")
	assert.Equal(t, want, afterSessionUp)
	return afterSessionUp
}
