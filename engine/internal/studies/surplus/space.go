package surplus

import "math"

// The method sets the upper bounds. The lower ones stand for zero.
const (
	leastR, mostR         = 1e-6, 2.0
	leastFirst, mostFirst = 1e-4, 1.5
)

// A point is where a search stands: an angle each for r, the margin and, with a free start, the first stock.
//
// The margin is the share by which K exceeds the least that could bear the catches. The good fits of a
// depleted stock lie on a curved ridge in r and K that may be a millionth wide, and the margin's logarithm
// makes that a broad valley. Angles keep each value within its bounds, and let it rest on one.
type point []float64

// axis is a range of logarithms.
type axis struct{ low, high float64 }

var (
	rAxis      = axis{math.Log(leastR), math.Log(mostR)}
	marginAxis = axis{math.Log(1e-13), math.Log(1e6)}
	firstAxis  = axis{math.Log(leastFirst), math.Log(mostFirst)}
)

func (a axis) value(angle float64) float64 {
	return math.Exp(a.high - (a.high-a.low)*(1-math.Cos(angle))/2)
}

func (a axis) angle(value float64) float64 {
	return math.Acos(max(-1, min(1, 1-2*(a.high-math.Log(value))/(a.high-a.low))))
}

func (l *likelihood) parametersAt(x point) parameters {
	p := parameters{r: rAxis.value(x[0]), first: 1}
	if len(x) > 2 {
		p.first = firstAxis.value(x[2])
	}
	p.k = l.leastK(p.r, p.first) * (1 + marginAxis.value(x[1]))
	return p
}
