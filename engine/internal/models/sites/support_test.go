package sites_test

import (
	"encoding/json"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/models/sites"
	"spillover/engine/internal/testkit"
)

// tester is what the helpers need of a test or of a property.
type tester interface {
	Helper()
	Fatal(...any)
}

func parse(source string) (*scenario.Scenario, error) {
	s, err := scenario.Parse([]byte(source), sites.Models())
	if err != nil {
		return nil, err
	}
	return s, sites.Check(s)
}

func load(t tester, source string) *scenario.Scenario {
	t.Helper()
	s, err := parse(source)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func reference(t tester, id string) *scenario.Scenario {
	t.Helper()
	for _, c := range testkit.Cases("../../../testdata/reference/sites.json") {
		if c.ID == id {
			return load(t, string(c.Scenario))
		}
	}
	t.Fatal("no case ", id)
	return nil
}

func runTo(t tester, s *scenario.Scenario, until float64) *sites.Run {
	t.Helper()
	run, err := sites.Start(s)
	if err == nil {
		err = run.Advance(until, nil)
	}
	if err == nil {
		err = run.Exact()
	}
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func throughJSON(t tester, value any) (decoded map[string]any) {
	t.Helper()
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &decoded)
	}
	if err != nil {
		t.Fatal(err)
	}
	return decoded
}

func analysis(t tester, s *scenario.Scenario) map[string]any {
	t.Helper()
	report, err := sites.Analyze(s)
	if err != nil {
		t.Fatal(err)
	}
	return throughJSON(t, report)
}
