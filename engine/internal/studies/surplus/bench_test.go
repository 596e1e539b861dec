package surplus

import (
	"testing"

	"spillover/engine/internal/testkit"
)

func BenchmarkFiftyYears(b *testing.B) {
	for name, first := range map[string]float64{"unfished": 1, "fished": 0.4} {
		s, _ := fishery{0.4, first, 0.2, 50, boomAndRest(1.6)}.simulate(seeded(1))
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				testkit.Must(Fit(s, ""))
			}
		})
	}
}
