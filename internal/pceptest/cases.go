package pceptest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Case is one line of a file of cases: a name, bytes in hex, and perhaps a third column.
type Case struct {
	Name  string
	Bytes []byte
	Note  string
	// More has the columns after the third.
	More []string
}

// Root returns the repository's top directory.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	require.NoError(tb, err)
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		require.NotEqual(tb, dir, filepath.Dir(dir), "no go.mod above the test")
		dir = filepath.Dir(dir)
	}
}

// Shared returns the path of a file in ../shared, the outside material that
// may lie beside the repository. Without it the test is Unavailable.
func Shared(tb testing.TB, name string) string {
	tb.Helper()
	path := filepath.Join(Root(tb), "..", "shared", name)
	if _, err := os.Stat(path); err != nil {
		Unavailable(tb, "../shared/"+name)
	}
	return path
}

// Testdata reads a file of cases in testdata.
func Testdata(tb testing.TB, name string) []Case {
	tb.Helper()
	return readCases(tb, filepath.Join(Root(tb), "testdata", name))
}

// Workloads returns the messages that the benchmarks run on.
func Workloads(tb testing.TB) []Case {
	tb.Helper()
	return append(Testdata(tb, "workloads.tsv"), Testdata(tb, "workloads-field.tsv")...)
}

// Samples returns the project's own messages: the workloads and the exchange with FRR.
func Samples(tb testing.TB) []Case {
	tb.Helper()
	return append(Workloads(tb), Testdata(tb, "frr-exchange.tsv")...)
}

// Corpus returns every message in ../shared/corpus.
func Corpus(tb testing.TB) []Case {
	tb.Helper()
	paths, err := filepath.Glob(filepath.Join(Shared(tb, "corpus"), "*.tsv"))
	require.NoError(tb, err)
	require.NotEmpty(tb, paths)
	var cases []Case
	for _, path := range paths {
		cases = append(cases, readCases(tb, path)...)
	}
	return cases
}

// Named returns the bytes of the case with the given name.
func Named(tb testing.TB, cases []Case, name string) []byte {
	tb.Helper()
	i := slices.IndexFunc(cases, func(c Case) bool { return c.Name == name })
	require.NotEqual(tb, -1, i, "no case is named %s", name)
	return cases[i].Bytes
}

func readCases(tb testing.TB, path string) []Case {
	tb.Helper()
	text, err := os.ReadFile(path)
	require.NoError(tb, err)
	var cases []Case
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			columns := append(strings.Split(line, "\t"), "")
			cases = append(cases, Case{Name: columns[0], Bytes: Hex(tb, columns[1]), Note: columns[2], More: columns[3:]})
		}
	}
	require.NotEmpty(tb, cases, path)
	return cases
}
