package engine_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"spillover/engine"
	"spillover/engine/internal/catalog"
)

// testdata/format-1 has what users of format 1 hold. Never regenerate it: a change that fails here
// breaks their links and files. Only a result that is shown to be wrong may be corrected.
func TestLinksAndFilesOfFormatOneOpenWholeAndGiveTheSameResults(t *testing.T) {
	for _, m := range catalog.Models() {
		t.Run(m.ID, func(t *testing.T) {
			t.Parallel()
			read := func(name string) []byte { return must(os.ReadFile(filepath.Join("testdata/format-1", m.ID, name))) }
			expect := func(what string, got any, name string, relative float64) {
				for _, miss := range misses(what, decoded[any](must(json.Marshal(got))), decoded[any](read(name)), relative, relative*1e-3) {
					t.Error(miss)
				}
			}
			for _, name := range []string{"scenario.json", "link.txt"} {
				s := must(engine.Read(read(name)))
				expect(name, s, "scenario.json", 0)
				expect(name+" result", must(engine.Run(t.Context(), s, nil)), "result.json", 1e-6)
			}
			expect("defaults", must(engine.Read([]byte(`{"version": 1, "model": "`+m.ID+`"}`))), "defaults.json", 0)
		})
	}
}
