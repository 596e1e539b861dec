package system

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"spillover/engine/internal/sim"
	"spillover/engine/internal/text"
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

// The classes of an equilibrium.
const (
	Stable   = "stable"
	Saddle   = "saddle"
	Unstable = "unstable"
	Marginal = "marginal"
)

// Equilibrium is a steady state of the analysed form.
type Equilibrium struct {
	Name      string
	State     []float64
	LambdaMax float64
	Class     string
	// Spiral is set if the leading eigenvalues are a complex pair.
	Spiral bool
	// Limiting marks an equilibrium of a limit of the system, not of the system itself.
	Limiting bool
	More     Report
}

// Threshold is a named value of a parameter at which the outcome changes.
type Threshold struct {
	Param, Name string
	Value       float64
}

// Cycle is a closed orbit in a plane.
type Cycle struct {
	Stable    bool
	Period    float64
	Low, High []float64   // of each number of the state
	States    [][]float64 // once round
}

// Analysis is what a model's theory says of one set of parameters.
type Analysis struct {
	Figures    Report
	Equilibria []Equilibrium
	// Sentences say the outcome in plain words. A Warning is about the model itself.
	Sentences  []*text.Message
	Warning    *text.Message
	Thresholds []Threshold
}

// Say adds a sentence.
func (a *Analysis) Say(sentence *text.Message) { a.Sentences = append(a.Sentences, sentence) }

// Mark notes that figures are thresholds of a parameter.
func (a *Analysis) Mark(param string, figures ...string) {
	for _, name := range figures {
		if value := a.Figures.Number(name); Finite(value) {
			a.Thresholds = append(a.Thresholds, Threshold{param, name, value})
		}
	}
}

// List adds an equilibrium, classed by the eigenvalues of its Jacobian, which is given by rows. One
// that lies at infinity is left out.
func (a *Analysis) List(e Equilibrium, jacobian ...float64) {
	if Finite(e.State...) && e.Classify(jacobian) {
		a.Equilibria = append(a.Equilibria, e)
	}
}

// Classify fills in what follows from the eigenvalues, and reports whether they could be found.
func (e *Equilibrium) Classify(jacobian []float64) bool {
	const zero = 1e-9
	var eigen mat.Eigen
	if n := len(e.State); !Finite(jacobian...) || !eigen.Factorize(mat.NewDense(n, n, jacobian), mat.EigenNone) {
		return false
	}
	least := math.Inf(1)
	e.LambdaMax = math.Inf(-1)
	for _, value := range eigen.Values(nil) {
		if real(value) > e.LambdaMax {
			e.LambdaMax, e.Spiral = real(value), imag(value) != 0
		}
		least = min(least, real(value))
	}
	switch {
	case math.Abs(e.LambdaMax) < zero:
		e.Class = Marginal
	case e.LambdaMax < 0:
		e.Class = Stable
	case least < -zero:
		e.Class = Saddle
	default:
		e.Class = Unstable
	}
	return true
}

// Attractors returns the stable equilibria of the system itself.
func (a *Analysis) Attractors() []Equilibrium {
	return slices.DeleteFunc(slices.Clone(a.Equilibria), func(e Equilibrium) bool { return e.Class != Stable || e.Limiting })
}

// Jacobian differentiates a system by central differences, for states that have no formula.
func (s *System) Jacobian(y []float64) []float64 {
	n := len(y)
	jacobian, point, above, below := make([]float64, n*n), slices.Clone(y), make([]float64, n), make([]float64, n)
	for j := range n {
		step := 1e-6 * math.Abs(y[j])
		if step < 1e-100 {
			step = 1e-12
		}
		point[j] = y[j] + step
		s.Rates(above, point)
		point[j] = y[j] - step
		s.Rates(below, point)
		point[j] = y[j]
		for i := range n {
			jacobian[i*n+j] = (above[i] - below[i]) / (2 * step)
		}
	}
	return jacobian
}

// Finite reports whether all the values are numbers.
func Finite(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

// Round keeps so many significant digits.
func Round(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return rounded
}

// Short rounds a number for a sentence.
func Short(value float64) float64 { return Round(value, 3) }

// Percent gives a share for a sentence.
func Percent(share float64) float64 { return Round(100*share, 2) }

// Reach returns a round end for an axis that must hold need. So that a picture holds still, the end
// that the axis had stays for as long as need fills a fair part of it.
func Reach(need, had float64) float64 {
	if need <= had && need > 0.3*had {
		return had
	}
	if !(need > 1e-200 && need < 1e200) {
		return 1
	}
	decade := math.Pow(10, math.Floor(math.Log10(1.08*need)))
	for _, step := range []float64{1.2, 1.6, 2, 2.5, 3, 4, 5, 6, 8} {
		if step*decade >= 1.08*need {
			return Round(step*decade, 2)
		}
	}
	return 10 * decade
}
