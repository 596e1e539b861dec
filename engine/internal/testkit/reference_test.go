package testkit

import "testing"

// Every reference test rests on this.
func TestMissesFindsEachKindOfDeparture(t *testing.T) {
	for _, c := range []struct {
		got, want string
		misses    int
	}{
		{`{"a": [1.009, null], "b": "x", "extra": 1}`, `{"a": [1, null], "b": "x"}`, 0}, {`2`, `{"between": [1, 3]}`, 0},
		{`[1.02, 0.98]`, `[1, 1]`, 2}, {`[1]`, `[1, 1]`, 1}, {`null`, `[]`, 1}, {`null`, `0`, 1}, {`0`, `null`, 1},
		{`{}`, `{"a": null}`, 1}, {`"x"`, `"y"`, 1}, {`4`, `{"between": [1, 3]}`, 1},
	} {
		if found := Misses("", Decoded[any]([]byte(c.got)), Decoded[any]([]byte(c.want)), 0.01, 0); len(found) != c.misses {
			t.Errorf("%s against %s: %v", c.got, c.want, found)
		}
	}
}
