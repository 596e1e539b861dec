package scenario

// The limits of the format. Past one, a scenario is refused before any work is done on it.
const (
	MaxBytes  = 5 << 20
	maxCells  = 1 << 20
	maxBoats  = 20_000
	MaxSites  = 200
	maxZones  = 5_000
	maxPoints = 200_000
	// MaxNumber keeps products of a few numbers, and their squares, from overflowing.
	MaxNumber = 1e30
	// maxSeed is the largest whole number that JavaScript holds exactly.
	maxSeed = 1<<53 - 1
)
