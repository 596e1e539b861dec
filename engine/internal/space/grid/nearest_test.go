package grid

import (
	"math"
	"math/rand/v2"
	"testing"

	"spillover/engine/internal/format/scenario"
)

func TestDistancesAreThoseOfAFullSearch(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		g := New(&scenario.Domain{X: []float64{0, 3}, Y: []float64{0, 0.1 + 5*dice.Float64()}, Cells: []int{1 + dice.IntN(14), 1 + dice.IntN(9)}})
		density := dice.Float64() * dice.Float64()
		mask := g.Mask(func(int) bool { return dice.Float64() < density })
		distances := g.Distances(mask)
		for n := range g.NX * g.NY {
			i, j, want := n%g.NX, n/g.NX, math.Inf(1)
			for k, member := range mask {
				if column, row := g.Cell(k); member {
					want = min(want, math.Hypot(g.X(column)-g.X(i), g.Y(row)-g.Y(j)))
				}
			}
			if got := distances[g.Index(i, j)]; got != want && !(math.Abs(got-want) < 1e-12) {
				t.Fatalf("cell (%d, %d) is %v from the set, not %v", i, j, got, want)
			}
		}
	}
}
