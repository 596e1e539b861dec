package projection

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/catalog"
	"spillover/engine/internal/testkit"
)

func TestMain(m *testing.M) {
	testkit.SeedProperties()
	os.Exit(m.Run())
}

// load reads a scenario of the model from the rest of its keys.
func load(format string, args ...any) *scenario.Scenario {
	return testkit.Must(catalog.Load(fmt.Appendf(nil, `{"model": "species", `+format+`}`, args...)))
}

func assessed(s *scenario.Scenario, depth Depth) *Assessment {
	p := testkit.Must(Begin(s, depth))
	a := testkit.Must(p.Continue(nil))
	p.Examine(a)
	return a
}

func (a *Assessment) words() (all string) {
	for _, sentence := range append(a.Verdict, a.Cautions...) {
		all += sentence.Error() + " "
	}
	return strings.TrimSpace(all)
}

func near(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if !(math.Abs(got-want) <= relative*math.Abs(want)) {
		t.Errorf("%s is %.10g, not %.10g within %g", what, got, want, relative)
	}
}

// steepness returns the h of a compensation ratio C.
func steepness(c float64) float64 { return c / (4 + c) }
