package autobw_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryRequirementNamesATestThatExists(t *testing.T) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		return string(data)
	}
	files, err := filepath.Glob("*_test.go")
	require.NoError(t, err)
	ofTheProgram, err := filepath.Glob("../../internal/examples/autobw/*_test.go")
	require.NoError(t, err)
	var source string
	for _, file := range append(files, ofTheProgram...) {
		source += read(file)
	}

	rows := regexp.MustCompile(`(?m)^\| \d.*\| (.*) \|\r?$`).FindAllStringSubmatch(read("../../docs/rfc8733.md"), -1)
	require.NotEmpty(t, rows)
	testName := regexp.MustCompile(`\bTest\w+`)
	for _, row := range rows {
		tests := testName.FindAllString(row[1], -1)
		assert.True(t, len(tests) > 0 || strings.Contains(row[1], "the caller's job"), row[0])
		for _, name := range tests {
			assert.True(t, strings.Contains(source, "\nfunc "+name+"(t *testing.T)"), "no test named %s", name)
		}
	}
}
