package sites_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"testing"

	"spillover/engine/internal/scenario"
	"spillover/engine/internal/sites"
)

// tester is what the helpers need of a test or of a property.
type tester interface {
	Helper()
	Fatal(...any)
}

type referenceCase struct {
	ID       string
	Scenario json.RawMessage
	Checks   []struct {
		Command  []string
		Expect   any
		Rel, Abs float64
	}
}

// referenceCases are the papers' runs, and the same with every value varied: the papers set so many
// to 1 that a missing factor would not show. Those were solved by classical Runge-Kutta in tiny steps.
func referenceCases(t tester) (all []referenceCase) {
	for _, name := range []string{"testdata/reference.json", "testdata/varied.json"} {
		var cases []referenceCase
		data, err := os.ReadFile(name)
		if err == nil {
			err = json.Unmarshal(data, &cases)
		}
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, cases...)
	}
	return all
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
	for _, c := range referenceCases(t) {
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

func misses(got, want any, rel, abs float64, path string) (found []string) {
	switch want := want.(type) {
	case map[string]any:
		members, _ := got.(map[string]any)
		for key := range want {
			if _, present := members[key]; !present {
				found = append(found, path+"."+key+" is missing")
			}
			found = append(found, misses(members[key], want[key], rel, abs, path+"."+key)...)
		}
		return found
	case []any:
		if items, ok := got.([]any); ok && len(items) == len(want) {
			for i := range want {
				found = append(found, misses(items[i], want[i], rel, abs, fmt.Sprintf("%s[%d]", path, i))...)
			}
			return found
		}
	case float64:
		if number, ok := got.(float64); ok && math.Abs(number-want) <= abs+rel*math.Abs(want) {
			return nil
		}
	default:
		if got == want {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s is %v, not %v", path, got, want)}
}

func TestReferenceCases(t *testing.T) {
	for _, c := range referenceCases(t) {
		t.Run(c.ID, func(t *testing.T) {
			s := load(t, string(c.Scenario))
			analysed := analysis(t, s)
			for _, check := range c.Checks {
				got, until := analysed, s.Until
				if len(check.Command) == 3 {
					until, _ = strconv.ParseFloat(check.Command[2], 64)
				}
				if check.Command[0] == "run" {
					got = throughJSON(t, map[string]any{"state": runTo(t, s, until).State()})
				}
				for _, miss := range misses(got, check.Expect, check.Rel, check.Abs, fmt.Sprint(check.Command)) {
					t.Error(miss)
				}
			}
		})
	}
}
