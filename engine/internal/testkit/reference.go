package testkit

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"os"
	"reflect"
	"slices"
)

// Case is a scenario, and results for it that were computed independently of this engine.
type Case struct {
	ID       string
	Scenario json.RawMessage
	Checks   []struct {
		Command  []string
		Expect   any
		Rel, Abs float64
	}
}

// Cases reads a file of engine/testdata/reference.
func Cases(file string) []Case { return Decoded[[]Case](Must(os.ReadFile(file))) }

// Misses lists where decoded JSON departs from all that want names. In want, {"between": [low, high]}
// stands for any number in that range.
func Misses(path string, got, want any, rel, abs float64) (found []string) {
	number, isNumber := got.(float64)
	holds := reflect.DeepEqual(got, want)
	switch want := want.(type) {
	case float64:
		holds = isNumber && math.Abs(number-want) <= abs+rel*math.Abs(want)
	case []any:
		if items, isList := got.([]any); isList && len(items) == len(want) {
			for i := range want {
				found = append(found, Misses(fmt.Sprintf("%s[%d]", path, i), items[i], want[i], rel, abs)...)
			}
			return found
		}
	case map[string]any:
		if span, ok := want["between"].([]any); ok {
			holds = isNumber && span[0].(float64) <= number && number <= span[1].(float64)
			break
		}
		members, _ := got.(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(want)) {
			if member, present := members[key]; present {
				found = append(found, Misses(path+"."+key, member, want[key], rel, abs)...)
			} else {
				found = append(found, path+"."+key+" is missing")
			}
		}
		return found
	}
	if !holds {
		found = []string{fmt.Sprintf("%s is %v, not %v", path, got, want)}
	}
	return found
}
