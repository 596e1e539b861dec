package system

import (
	"math"
	"strconv"

	"spillover/engine/internal/format/json"
	"spillover/engine/internal/models/sim"
)

// Figure is a named result. A number that is NaN or infinite does not exist.
type Figure struct {
	Name  string
	Value any
}

// Report is a JSON object that keeps its order, and writes null for what does not exist.
type Report []Figure

// Add appends figures, given as names and values in turn.
func (r Report) Add(pairs ...any) Report {
	for i := 0; i < len(pairs); i += 2 {
		name, _ := pairs[i].(string)
		r = append(r, Figure{name, pairs[i+1]})
	}
	return r
}

// Figures makes a report of names and values in turn.
func Figures(pairs ...any) Report { return Report{}.Add(pairs...) }

// Number returns a figure, or NaN if there is no such number.
func (r Report) Number(name string) float64 {
	for _, figure := range r {
		if number, ok := figure.Value.(float64); ok && figure.Name == name {
			return number
		}
	}
	return math.NaN()
}

// MarshalJSON writes the object.
func (r Report) MarshalJSON() ([]byte, error) {
	if r == nil {
		return []byte("null"), nil
	}
	out := []byte{'{'}
	for i, figure := range r {
		value, err := json.Marshal(nullable(figure.Value))
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(strconv.AppendQuote(out, figure.Name), ':'), value...)
	}
	return append(out, '}'), nil
}

func nullable(value any) any {
	switch v := value.(type) {
	case float64:
		return sim.Nullable(v + 0) // adding zero turns -0 into 0
	case []float64:
		list := make([]any, len(v))
		for i := range v {
			list[i] = nullable(v[i])
		}
		return list
	}
	return value
}
