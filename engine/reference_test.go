package engine_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"testing"

	"spillover/engine"
)

// The cases were computed independently of this engine.
type referenceCase struct {
	ID       string
	Scenario json.RawMessage
	Checks   []struct {
		Command  []string
		Expect   any
		Rel, Abs float64
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func decoded[T any](data []byte) (value T) {
	if err := json.Unmarshal(data, &value); err != nil {
		panic(err)
	}
	return value
}

// misses lists where got departs from all that want names.
func misses(path string, got, want any, rel, abs float64) (found []string) {
	number, isNumber := got.(float64)
	holds := reflect.DeepEqual(got, want)
	switch want := want.(type) {
	case float64:
		holds = isNumber && math.Abs(number-want) <= abs+rel*math.Abs(want)
	case []any:
		if items, _ := got.([]any); len(items) == len(want) {
			for i := range want {
				found = append(found, misses(fmt.Sprintf("%s[%d]", path, i), items[i], want[i], rel, abs)...)
			}
			return found
		}
	case map[string]any:
		if span, ok := want["between"].([]any); ok {
			holds = isNumber && span[0].(float64) <= number && number <= span[1].(float64)
			break
		}
		members, _ := got.(map[string]any)
		for key := range want {
			found = append(found, misses(path+"."+key, members[key], want[key], rel, abs)...)
		}
		return found
	}
	if !holds {
		found = []string{fmt.Sprintf("%s is %v, not %v", path, got, want)}
	}
	return found
}

func TestReferenceCases(t *testing.T) {
	for _, file := range []string{"fields", "assess"} {
		for _, c := range decoded[[]referenceCase](must(os.ReadFile("testdata/reference/" + file + ".json"))) {
			t.Run(c.ID, func(t *testing.T) {
				t.Parallel()
				s := must(engine.Read(c.Scenario))
				for _, check := range c.Checks {
					var printed []byte
					if check.Command[0] == "assess" {
						printed = must(engine.Assess(t.Context(), s, nil))
					} else {
						printed = must(json.Marshal(must(engine.Run(t.Context(), s, nil))))
					}
					for _, miss := range misses("", decoded[any](printed), check.Expect, check.Rel, check.Abs) {
						t.Error(miss)
					}
				}
			})
		}
	}
}

func TestPresetsAreTheReferenceScenarios(t *testing.T) {
	compared := 0
	for _, c := range decoded[[]referenceCase](must(os.ReadFile("testdata/reference/fields.json"))) {
		if preset, err := engine.Preset(c.ID); err == nil {
			if compared++; must(preset.With(`title=x`, `notes=x`)).Link() != must(must(engine.Read(c.Scenario)).With(`title=x`, `notes=x`)).Link() {
				t.Errorf("%s differs from its reference", c.ID)
			}
		}
	}
	if compared != 15 {
		t.Errorf("%d presets have a reference, not 15", compared)
	}
}

func TestEveryPresetIsCompleteAndSurvivesItsLink(t *testing.T) {
	seen := map[string]bool{}
	for _, p := range engine.Presets() {
		if seen[p.ID] || p.Title == "" || p.Notes == "" || p.Source == "" || p.Group == "" {
			t.Errorf("%s is repeated or lacks a text", p.ID)
		}
		seen[p.ID] = true
		s := must(engine.Preset(p.ID))
		if back := must(engine.Read([]byte("https://example.org/sea/" + s.Link()))); string(must(back.MarshalJSON())) != string(must(s.MarshalJSON())) {
			t.Errorf("%s changes on its way through a link", p.ID)
		}
	}
}

func TestTheOpeningSceneTellsItsStory(t *testing.T) {
	t.Parallel()
	at := func(settings ...string) map[string]float64 {
		return must(engine.Run(t.Context(), must(must(engine.Preset("opening-rescue")).With(append(settings, "cells=[120,40]")...)), nil)).Totals()
	}
	emptied, rescued := at("until=12"), at("until=33")
	narrow := at("until=33", `zones=[{"rect":[-0.5,0.15,0.5,2],"from":12}]`)
	if emptied["fish"] > 0.05 || math.Abs(rescued["fish"]-2) > 0.25 || math.Abs(rescued["catch"]-0.7) > 0.15 || narrow["fish"] > 0.12 {
		t.Errorf("emptied %v, rescued %v, narrow %v", emptied, rescued, narrow)
	}
}
