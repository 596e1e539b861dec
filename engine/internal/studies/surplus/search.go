package surplus

import (
	"math"
	"slices"
)

// The grid that a search begins with.
var (
	gridR = []float64{
		0.001, 0.01, 0.025, 0.045, 0.07, 0.1, 0.13, 0.17, 0.21, 0.26, 0.32, 0.39, 0.47, 0.56, 0.66, 0.78, 0.9,
		1.05, 1.2, 1.35, 1.5, 1.65, 1.8, 1.9, 1.97, 2,
	}
	gridMargin = []float64{
		1e-12, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 3e-6, 1e-5, 3e-5, 1e-4, 3e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.04,
		0.08, 0.15, 0.3, 0.6, 1.2, 2, 4, 10, 100, 1e4,
	}
	gridFirst = []float64{0.001, 0.02, 0.07, 0.14, 0.23, 0.35, 0.5, 0.65, 0.8, 1, 1.2, 1.48}
)

// mostDescents is how many of the grid's hollows are followed to the bottom.
const mostDescents = 8

// survey is what a search has tried. The best of the minima is first.
type survey struct{ minima, grid []trial }

func (s survey) best() trial { return s.minima[0] }

// ranked adds a trial to a list that has the best first.
func ranked(list []trial, t trial) []trial {
	list = append(list, t)
	for i := len(list) - 1; i > 0 && t.cost < list[i-1].cost; i-- {
		list[i], list[i-1] = list[i-1], t
	}
	return list
}

// search finds the least cost. It needs no guess, since it descends from the hollows of a grid over the whole
// space, and from any further points that it is given.
func (l *likelihood) search(free bool, also ...point) survey {
	grid := l.scan(free)
	cost := func(x point) float64 { return l.cost(l.parametersAt(x)) }
	var minima []trial
	for _, from := range append(hollows(grid), also...) {
		found := descend(cost, from, 0.03, 1e-4)
		if !slices.ContainsFunc(minima, found.isNear) {
			minima = ranked(minima, found)
		}
	}
	s := survey{grid: grid}
	for i, found := range minima {
		// A simplex can collapse short of the bottom, so those that may yet be the best start afresh.
		for gain := 1.0; gain > 1e-4 && i < 3 && found.cost < minima[0].cost+0.5; {
			again := descend(cost, found.at, 0.005, 1e-9)
			if gain = found.cost - again.cost; gain > 0 {
				found = again
			}
		}
		s.minima = ranked(s.minima, found)
	}
	return s
}

func (a trial) isNear(b trial) bool {
	return math.Abs(a.cost-b.cost) < 0.01 &&
		slices.EqualFunc(a.at, b.at, func(x, y float64) bool { return math.Abs(math.Cos(x)-math.Cos(y)) < 0.005 })
}

// scan costs the grid. The margin varies fastest, then r.
func (l *likelihood) scan(free bool) []trial {
	firsts, size := []float64{1}, 2
	if free {
		firsts, size = gridFirst, 3
	}
	var margins []float64
	for _, margin := range gridMargin {
		margins = append(margins, marginAxis.angle(margin))
	}
	grid := make([]trial, 0, len(firsts)*len(gridR)*len(margins))
	for _, first := range firsts {
		for _, r := range gridR {
			least, rAngle, firstAngle := l.leastK(r, first), rAxis.angle(r), firstAxis.angle(first)
			for i, margin := range gridMargin {
				grid = append(grid, trial{point{rAngle, margins[i], firstAngle}[:size], l.cost(parameters{r, least * (1 + margin), first})})
			}
		}
	}
	return grid
}

// hollows returns the best of the grid's points that no neighbour betters.
func hollows(grid []trial) (points []point) {
	strides := []int{1, len(gridMargin), len(gridMargin) * len(gridR), len(grid)}
	var found []trial
	for i, here := range grid {
		isLowest := !math.IsInf(here.cost, 1)
		for n, stride := range strides[:3] {
			along := i % strides[n+1]
			if along >= stride && grid[i-stride].cost <= here.cost || along+stride < strides[n+1] && grid[i+stride].cost < here.cost {
				isLowest = false
			}
		}
		if isLowest {
			found = ranked(found, here)
		}
	}
	for _, hollow := range found[:min(len(found), mostDescents)] {
		points = append(points, hollow.at)
	}
	return points
}
