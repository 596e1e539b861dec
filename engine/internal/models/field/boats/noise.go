package boats

import (
	"math"
	"math/rand/v2"
)

// noise is one boat's own stream of random numbers. It depends on the seed and the boat's number
// alone, so the same sea with another plan meets the same random numbers.
type noise struct{ source rand.PCG }

func newNoise(seed int64, boat int) noise {
	// The odd multipliers set the streams of neighbouring seeds and boats far apart.
	return noise{*rand.NewPCG(uint64(seed)*0x9E3779B97F4A7C15, uint64(boat+1)*0xD1B54A32D192ED03)}
}

// pair returns two independent standard normal numbers, by the method of Box and Muller.
func (n *noise) pair() (float64, float64) {
	radius := math.Sqrt(-2 * math.Log(1-n.uniform()))
	sin, cos := math.Sincos(2 * math.Pi * n.uniform())
	return radius * cos, radius * sin
}

func (n *noise) uniform() float64 { return float64(n.source.Uint64()>>11) / (1 << 53) }
