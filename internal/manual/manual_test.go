package manual_test

import (
	"io/fs"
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

const module = "github.com/pcepwire/pcepwire"

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func pages(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(pceptest.Root(t), "docs", "*.md"))
	require.NoError(t, err)
	return paths
}

func find(t *testing.T, text, pattern string) string {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(text)
	require.NotNil(t, match, pattern)
	return match[1]
}

func goCommand(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	require.NoError(t, err, "go %v: %s", args, stderr.String())
	return string(out)
}

// The program runs as a user's would: in a module of its own, through a replace directive.
func TestREADMEProgram(t *testing.T) {
	root, dir := pceptest.Root(t), t.TempDir()
	program := find(t, read(t, filepath.Join(root, "README.md")), "(?s)```go\n(.*?)```")
	require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), []byte(program), 0o600))
	goCommand(t, dir, "mod", "init", "example")
	goCommand(t, dir, "mod", "edit", "-replace", module+"="+root, "-require", module+"@v0.0.0")
	assert.Equal(t, find(t, program, "// Output: (.*\n)"), goCommand(t, dir, "run", "."))
}

func TestCopyingAnExampleProgram(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		pceptest.Unavailable(t, "sh")
	}
	root := pceptest.Root(t)
	commands := find(t, read(t, filepath.Join(root, "docs", "usage.md")), "(?s)## Copying an example program.*?```sh\n(.*?)```")
	for program, flag := range map[string]string{"pce": "-listen", "pcc": "-day"} {
		dir := t.TempDir()
		require.NoError(t, os.Symlink(root, filepath.Join(dir, "pcepwire")))
		cmd := exec.Command("sh", "-ec", strings.ReplaceAll(commands, "examples/pce/", "examples/"+program+"/")+"./myprogram -h")
		cmd.Dir = dir
		cmd.Env = append(os.Environ(), "PATH="+filepath.Join(strings.TrimSpace(goCommand(t, root, "env", "GOROOT")), "bin")+":"+os.Getenv("PATH"))
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s", out)
		assert.Contains(t, string(out), flag)
	}
}

// A snippet is compiled and run where it comes from: in a test, an example or one of the example programs.
func TestSnippetsAreFromTests(t *testing.T) {
	root, indent := pceptest.Root(t), regexp.MustCompile(`(?m)^\t+|\r`)
	programs := filepath.Join(root, "internal", "examples")
	var tests strings.Builder
	require.NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, "_test.go") || strings.HasPrefix(path, programs) && strings.HasSuffix(path, ".go") {
			tests.WriteString(indent.ReplaceAllString(read(t, path), ""))
		}
		return err
	}))
	snippets := 0
	for _, page := range pages(t) {
		for _, block := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(indent.ReplaceAllString(read(t, page), ""), -1) {
			snippets++
			if !strings.Contains(tests.String(), block[1]) {
				t.Errorf("no test or example program has this, from %s:\n%s", page, block[1])
			}
		}
	}
	assert.NotZero(t, snippets)
}

func TestManualNamesCodesThatExist(t *testing.T) {
	codes := read(t, filepath.Join(pceptest.Root(t), "pcep", "code.go"))
	for _, page := range pages(t) {
		for _, name := range regexp.MustCompile(`\bCode[A-Z]\w+`).FindAllString(read(t, page), -1) {
			assert.True(t, strings.Contains(codes, "\t"+name+" "), "%s in %s", name, page)
		}
	}
}

func TestREADMECommand(t *testing.T) {
	root := pceptest.Root(t)
	args := strings.Fields(find(t, read(t, filepath.Join(root, "README.md")), `(?m)^go (run \S*pcepdump[^#\n]*)`))
	assert.Contains(t, goCommand(t, root, args...), "PCRpt")
}

func TestREADMEFuzzesATargetThatExists(t *testing.T) {
	root := pceptest.Root(t)
	target := find(t, read(t, filepath.Join(root, "README.md")), `(?m)^go test \./fuzz .*-fuzz (\w+)`)
	assert.Regexp(t, "^"+target+"\nok", goCommand(t, root, "test", "./fuzz", "-list", target))
}

func TestLibraryImportsOnlyTheStandardLibrary(t *testing.T) {
	out := goCommand(t, pceptest.Root(t), "list", "-deps", "-f", `{{if not .Standard}}{{.ImportPath}} {{join .Imports " "}}{{end}}`,
		"./pcep/...", "./tlv", "./object", "./message", "./internal/cmd/...")
	require.NotEmpty(t, out)
	for line := range strings.Lines(out) {
		assert.True(t, strings.HasPrefix(line, module), line)
		assert.NotContains(t, strings.Fields(line), "unsafe")
	}
}

// A user can copy the example programs only if they need nothing else that is internal.
func TestExampleProgramsUseOnlyThePublicAPI(t *testing.T) {
	out := goCommand(t, pceptest.Root(t), "list", "-f", `{{join .Imports "\n"}}`,
		"./internal/examples/pce", "./internal/examples/pcc", "./internal/examples/autobw", "./internal/examples/session")
	require.NotEmpty(t, out)
	for _, path := range strings.Fields(out) {
		standard := !strings.Contains(path, ".")
		public := strings.HasPrefix(path, module) && !strings.Contains(path, "/internal/")
		assert.True(t, standard || public || path == module+"/internal/examples/session", path)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	root := pceptest.Root(t)
	readme := filepath.Join(root, "README.md")
	for _, page := range pages(t) {
		assert.Contains(t, read(t, readme), "(docs/"+filepath.Base(page)+")")
	}
	for _, page := range append(pages(t), readme) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+\.\w+)?(?:#([\w-]+))?\)`).FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
			}
			if assert.FileExists(t, target, "in %s", page) && link[2] != "" {
				heading := regexp.MustCompile(`(?im)^#+ ` + strings.ReplaceAll(link[2], "-", "[ -]") + `\r?$`)
				assert.True(t, heading.MatchString(strings.ReplaceAll(read(t, target), "'", "")), "%s in %s", link[0], page)
			}
		}
	}
}
