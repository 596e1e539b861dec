package ode

import "math"

// The method's nodes, and the weights of the stages in its embedded error estimate.
var (
	nodes        = [3]float64{(4 - math.Sqrt(6)) / 10, (4 + math.Sqrt(6)) / 10, 1}
	errorWeights = [3]float64{(-13 - 7*math.Sqrt(6)) / 3, (-13 + 7*math.Sqrt(6)) / 3, -1.0 / 3}
)

// The inverse of the method's matrix has one real eigenvalue and a complex pair. In the basis of its
// eigenvectors, the 3n stage equations fall into one real and one complex system of n each.
const (
	realShift    = 3.637834252744496
	complexShift = complex(2.6810828736277523, -3.050430199247411)
)

var (
	fromBasis = [3][3]float64{
		{0.09443876248897524, -0.14125529502095421, 0.03002919410514742},
		{0.25021312296533332, 0.20412935229379994, -0.38294211275726192},
		{1, 1, 0},
	}
	toBasis = [3][3]float64{
		{4.17871859155190428, 0.32768282076106237, 0.52337644549944951},
		{-4.17871859155190428, -0.32768282076106237, 0.47662355450055044},
		{0.50287263494578682, -2.57192694985560522, 0.59603920482822492},
	}
)

// collocation returns the weights of the stages at a fraction x of the step: the cubic that is zero
// at the start and passes through all three.
func collocation(x float64) [3]float64 {
	a, b := nodes[0], nodes[1]
	return [3]float64{
		x * (x - b) * (x - 1) / (a * (a - b) * (a - 1)),
		x * (x - a) * (x - 1) / (b * (b - a) * (b - 1)),
		x * (x - a) * (x - b) / ((1 - a) * (1 - b)),
	}
}

func triple(n int) [3][]float64 {
	return [3][]float64{make([]float64, n), make([]float64, n), make([]float64, n)}
}

// newton solves the stage equations by a simplified Newton iteration, keeping the Jacobian for as
// long as the iteration converges fast.
type newton struct {
	rates          func(dy, y []float64)
	stages, slopes [3][]float64
	size           []float64 // what each component's error is measured against
	jacobian       []float64
	fresh, stale   bool    // the Jacobian is of the present state; it must be renewed
	factored       float64 // the step that the matrices are factored for
	real           *lu[float64]
	complex        *lu[complex128]
	point, change  []float64
	pair           []complex128
}

func newNewton(rates func(dy, y []float64), n int) *newton {
	return &newton{
		rates: rates, stages: triple(n), slopes: triple(n), size: make([]float64, n),
		jacobian: make([]float64, n*n), real: newLU[float64](n), complex: newLU[complex128](n),
		point: make([]float64, n), change: make([]float64, n), pair: make([]complex128, n),
	}
}

func (n *newton) forget() { n.fresh, n.stale = false, true }

// differentiate takes the Jacobian by forward differences. Uncoupled pairs give exact zeros.
func (n *newton) differentiate(y, slope []float64) {
	copy(n.point, y)
	for j := range y {
		n.point[j] += 1.5e-8 * n.size[j]
		n.rates(n.change, n.point)
		inverse := 1 / (n.point[j] - y[j])
		for i, rate := range n.change {
			n.jacobian[i*len(y)+j] = (rate - slope[i]) * inverse
		}
		n.point[j] = y[j]
	}
	n.fresh, n.stale, n.factored = true, false, 0
}

func (n *newton) factor(h float64) {
	for i, entry := range n.jacobian {
		n.real.matrix[i], n.complex.matrix[i] = -entry, complex(-entry, 0)
	}
	n.real.factor(realShift / h)
	n.complex.factor(complexShift * complex(1/h, 0))
	n.factored = h
}

// solve improves the guess in stages, and reports whether it converged.
func (n *newton) solve(y, slope []float64, h, tolerance float64) bool {
	const rounds = 8
	if n.stale {
		n.differentiate(y, slope)
	}
	if n.factored != h {
		n.factor(h)
	}
	goal := min(0.03, 10*math.Sqrt(tolerance))
	previous := 0.0
	for round := range rounds {
		moved := n.iterate(y, h) / tolerance
		if round > 0 {
			rate := moved / previous
			if rate < 1 && moved*rate/(1-rate) < goal {
				n.stale = round > 2 || round == 2 && rate > 0.01
				return true
			}
			// An iteration that stalls far inside the tolerance has met rounding, not trouble.
			if !(rate < 0.9) {
				return moved < 0.03
			}
		} else if moved < 0.01*goal {
			return true
		}
		previous = moved
	}
	return false
}

// iterate makes one correction and returns its largest relative size.
func (n *newton) iterate(y []float64, h float64) float64 {
	for k, stage := range &n.stages {
		for i, z := range stage {
			n.point[i] = y[i] + z
		}
		n.rates(n.slopes[k], n.point)
	}
	shift := complexShift * complex(1/h, 0)
	for i := range y {
		f0, f1, f2 := transform(&toBasis, n.slopes[0][i], n.slopes[1][i], n.slopes[2][i])
		w0, w1, w2 := transform(&toBasis, n.stages[0][i], n.stages[1][i], n.stages[2][i])
		n.change[i] = f0 - realShift/h*w0
		n.pair[i] = complex(f1, f2) - shift*complex(w1, w2)
	}
	n.real.solve(n.change)
	n.complex.solve(n.pair)
	moved := 0.0
	for i := range y {
		z0, z1, z2 := transform(&fromBasis, n.change[i], real(n.pair[i]), imag(n.pair[i]))
		n.stages[0][i] += z0
		n.stages[1][i] += z1
		n.stages[2][i] += z2
		moved = max(moved, (math.Abs(z0)+math.Abs(z1)+math.Abs(z2))/n.size[i])
	}
	return moved
}

func transform(m *[3][3]float64, a, b, c float64) (x, y, z float64) {
	return m[0][0]*a + m[0][1]*b + m[0][2]*c, m[1][0]*a + m[1][1]*b + m[1][2]*c, m[2][0]*a + m[2][1]*b + m[2][2]*c
}

// estimate returns the step's error in tolerances. Away from a slow manifold the first estimate is
// far too large in the stiff components, so a careful one filters it a second time.
func (n *newton) estimate(y, slope []float64, h float64, careful bool, tolerance float64) float64 {
	excess := n.filter(slope, h) / tolerance
	if excess <= 1 || !careful {
		return excess
	}
	for i := range y {
		n.point[i] = y[i] + n.change[i]
	}
	n.rates(n.slopes[0], n.point)
	return n.filter(n.slopes[0], h) / tolerance
}

func (n *newton) filter(slope []float64, h float64) float64 {
	for i, f := range slope {
		n.change[i] = f + (errorWeights[0]*n.stages[0][i]+errorWeights[1]*n.stages[1][i]+errorWeights[2]*n.stages[2][i])/h
	}
	n.real.solve(n.change)
	largest := 0.0
	for i, e := range n.change {
		largest = max(largest, math.Abs(e)/n.size[i])
	}
	return largest
}
