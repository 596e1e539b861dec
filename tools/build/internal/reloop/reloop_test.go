package reloop

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func printed(t *testing.T, environment []string, command ...string) string {
	t.Helper()
	run := exec.CommandContext(t.Context(), command[0], command[1:]...)
	run.Env = append(os.Environ(), environment...)
	out, err := run.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, out)
	}
	return string(out)
}

func built(t *testing.T, flags ...string) (path string, program []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "program.wasm")
	printed(t, []string{"GOOS=js", "GOARCH=wasm"}, append(append([]string{"go", "build", "-o", path}, flags...), "./testdata/program")...)
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, program
}

func TestARewrittenProgramPrintsWhatTheNativeOneDoes(t *testing.T) {
	path, program := built(t)
	rewritten, count, err := Program(program, false)
	if err != nil {
		t.Fatal(err)
	}
	// One is the tangled loop. Many more would mean that Go's compiler has changed its ways.
	if count.Jumping < 1000 || count.Left < 1 || count.Left > 10 {
		t.Errorf("%d of %d functions are left as they were", count.Left, count.Jumping)
	}
	if err := os.WriteFile(path, rewritten, 0o644); err != nil {
		t.Fatal(err)
	}
	runner := filepath.Join(strings.TrimSpace(printed(t, nil, "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
	if got, want := printed(t, nil, "node", runner, path), printed(t, nil, "go", "run", "./testdata/program"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWhatCannotBeRewrittenIsRefused(t *testing.T) {
	_, stripped := built(t, "-ldflags=-s")
	for cause, program := range map[string][]byte{"not a WebAssembly": []byte("text"), "cut short": stripped[:9999], "does not name": stripped} {
		if _, _, err := Program(program, false); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}
