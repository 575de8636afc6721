package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pcepwire/pcepwire/internal/pceptest"
)

// TestManual runs the commands of docs/pcepdump.md as they stand there.
func TestManual(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(pceptest.Root(t), "docs", "pcepdump.md"))
	require.NoError(t, err)
	dir := t.TempDir()
	out, err := exec.Command("go", "build", "-buildvcs=false", "-o", dir, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)
	shell := func(t *testing.T, script string, needs ...string) string {
		t.Helper()
		for _, tool := range append(needs, "sh") {
			if _, err := exec.LookPath(tool); err != nil {
				pceptest.Unavailable(t, tool)
			}
		}
		cmd := exec.Command("sh", "-c", script)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+dir+string(os.PathListSeparator)+os.Getenv("PATH"))
		out, err := cmd.Output()
		require.NoError(t, err, script)
		return strings.TrimSpace(string(out))
	}

	t.Run("lines that are joined", func(t *testing.T) {
		log := regexp.MustCompile("(?s)```text\n(10:00:00 .*?)```").FindStringSubmatch(string(manual))
		require.NotNil(t, log)
		assert.Equal(t, []string{"#1 Close, 12 bytes, line 1", "#2 truncated message, line 3"}, titles(pcepdump(log[1]).stdout))
	})
	t.Run("examples", func(t *testing.T) {
		examples := regexp.MustCompile("(?s)```console\n\\$ (.*?)\n(.*?)\n```").FindAllStringSubmatch(string(manual), -1)
		require.NotEmpty(t, examples)
		for _, e := range examples {
			assert.Equal(t, e[2], shell(t, e[1], "sed", "xxd"), e[1])
		}
	})
}
