package refuge

import (
	"math"

	"spillover/engine/internal/space/grid"
)

// matrix is sparse and symmetric, with at most four entries a row off its diagonal.
type matrix struct {
	diagonal []float64
	links    []link
}

// link is the entry between two rows.
type link struct {
	a, b   int32
	weight float64
}

// largest returns the largest eigenvalue, by the method of Lanczos. The uniform start cannot miss its
// eigenvector, which is positive, and the loss of orthogonality only repeats eigenvalues already found.
func (m *matrix) largest() float64 {
	n := len(m.diagonal)
	v, previous := make([]float64, n), make([]float64, n)
	for i := range v {
		v[i] = 1 / math.Sqrt(float64(n))
	}
	var alphas, betas []float64
	estimate, beta := math.Inf(-1), 0.0
	for check := 16; ; {
		for i, d := range m.diagonal {
			previous[i] = d*v[i] - beta*previous[i]
		}
		for _, l := range m.links {
			previous[l.a] += l.weight * v[l.b]
			previous[l.b] += l.weight * v[l.a]
		}
		alpha, square := grid.Dot(previous, v), 0.0
		for i := range previous {
			previous[i] -= alpha * v[i]
			square += previous[i] * previous[i]
		}
		alphas, betas = append(alphas, alpha), append(betas, beta)
		exhausted := math.Sqrt(square) <= 1e-13*(math.Abs(alpha)+beta)
		if exhausted || len(alphas) == check {
			last := estimate
			if estimate = largestTridiagonal(alphas, betas); exhausted || estimate-last <= 1e-8*math.Abs(estimate)+1e-13*beta {
				return estimate
			}
			check += check / 3
		}
		beta = math.Sqrt(square)
		for i := range previous {
			previous[i] /= beta
		}
		v, previous = previous, v
	}
}

// largestTridiagonal bisects on whether x·I − T is positive definite. beside[i] joins rows i−1 and i.
func largestTridiagonal(diagonal, beside []float64) float64 {
	low, reach := math.Inf(-1), 0.0
	for i, d := range diagonal {
		low, reach = max(low, d), max(reach, 2*beside[i])
	}
	high := low + reach
	for range 64 {
		middle, pivot := (low+high)/2, 1.0
		for i := 0; i < len(diagonal) && pivot > 0; i++ {
			pivot = middle - diagonal[i] - beside[i]*beside[i]/pivot
		}
		if pivot > 0 {
			high = middle
		} else {
			low = middle
		}
	}
	return low
}
