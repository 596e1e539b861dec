package field

import "math"

// tally sums up a stretch of a part after a step.
type tally struct {
	amount  float64 // of the new values
	miss    float64 // their distance from the first-order step
	bias    float64 // the same with its sign
	deficit float64 // what was added to keep them positive
}

// combine writes a part's new values and returns their relative error.
func (st *stepper) combine(part Part, to, from []float64, h float64, weights [2]float64) float64 {
	first, second := st.first[part], st.second[part]
	if part == Price {
		to[0] = from[0] + weights[0]*first[0] + weights[1]*second[0]
		if rate, _ := st.sea.market.adjust(to[0], 0); math.IsNaN(rate) {
			return math.Inf(1)
		}
		return math.Abs(to[0]-from[0]-h*first[0]) / max(math.Abs(to[0]), math.Abs(from[0]), 1e-3)
	}
	g := st.sea.Grid
	start, width, rows := g.Index(0, 0), g.NX, g.NY
	if part == Crew {
		start, width, rows = 0, len(to), 1
	}
	var sum tally
	for j := range rows {
		k := start + j*g.Stride
		sum.add(to[k:k+width], from[k:], first[k:], second[k:], h, weights[0], weights[1])
	}
	if sum.miss == 0 && sum.deficit == 0 {
		return 0
	}
	if !(sum.deficit < sum.amount && sum.amount < math.MaxFloat64) {
		return math.Inf(1)
	}
	if sum.deficit > 0 {
		// What lifted the negative cells is taken back from all of them, so nothing is created.
		for j := range rows {
			row := to[start+j*g.Stride:][:width]
			mix(row, 1-sum.deficit/sum.amount, row, 0, row)
		}
	}
	miss := sum.miss + deficitWeight*sum.deficit
	if part == Effort || part == Density {
		miss = max(miss/st.sea.Blur, math.Abs(sum.bias))
	}
	return miss / sum.amount
}

// deficitWeight makes a step that undershoots zero by more than a trace fail, and be redone shorter.
const deficitWeight = 10

func (sum *tally) add(to, from, first, second []float64, h, a, b float64) {
	from, first, second = from[:len(to)], first[:len(to)], second[:len(to)]
	var amount, miss, bias float64
	for k := range to {
		change := a*first[k] + b*second[k]
		value := from[k] + change
		if value < 0 {
			// A small positive value, since zero could never grow again.
			lifted := 0.1 * min(-value, from[k])
			sum.deficit += lifted - value
			value = lifted
		}
		to[k] = value
		amount += value
		off := change - h*first[k]
		miss, bias = miss+math.Abs(off), bias+off
	}
	sum.amount, sum.miss, sum.bias = sum.amount+amount, sum.miss+miss, sum.bias+bias
}
