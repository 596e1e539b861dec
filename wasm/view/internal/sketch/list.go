// Package sketch turns the page's display list into the sprites of one frame. It does not import
// Ebitengine, so its tests run anywhere. Lengths are CSS pixels, with y down.
//
// The list is a run of float32, written by web/src/map/drawing/display-list.ts.
package sketch

// RampStops is the number of colours in a ramp.
const RampStops = 7

// List is everything that one frame shows, apart from the grids and the plan.
type List struct {
	// Ratio is the number of device pixels in a CSS pixel.
	Ratio float32
	// Elapsed is the time in seconds since the last frame. It is 0 while the sea is paused.
	Elapsed float32
	// Dark is 1 in the dark theme and 0 in the light.
	Dark  float32
	Panes []Pane
	Items []Item
}

// Pane is a window on a sea.
type Pane struct {
	Corner, Size Vec
	// ToScreen places the sea's unit square.
	ToScreen Affine
	// Water is the slot of the grid that colours the pane. Fish and Fleet are those of the grids that
	// scatter fish and boats over it, or -1.
	Water, Fish, Fleet int
	// Lengths is the slot of the grid that those fish grow with, or -1.
	Lengths int
	// Ramp has the red, green and blue of each stop.
	Ramp []float32
	// Boats has x and y in the unit square, and a length, for each single boat. A negative length marks
	// one whose gear is stowed, which may cross a reserve.
	Boats []float32
}

// Item is one thing in a scene. What its numbers mean depends on its kind: see items.go.
type Item struct {
	Kind       Kind
	From, To   Vec
	Size, A, B float32
	Color      Color
}

type reader []float32

func (r *reader) take(count int) []float32 {
	taken := (*r)[:count]
	*r = (*r)[count:]
	return taken
}

func (r *reader) number() float32 { return r.take(1)[0] }
func (r *reader) whole() int      { return int(r.number()) }
func (r *reader) vec() Vec        { return Vec{r.number(), r.number()} }

// Read replaces the list with the one in these numbers, and keeps slices of them.
func (l *List) Read(numbers []float32) {
	r := reader(numbers)
	*l = List{Ratio: r.number(), Elapsed: r.number(), Dark: r.number(), Panes: l.Panes[:0], Items: l.Items[:0]}
	for range r.whole() {
		l.Panes = append(l.Panes, Pane{
			Corner: r.vec(), Size: r.vec(), ToScreen: Affine{r.vec(), r.vec(), r.vec()},
			Water: r.whole(), Fish: r.whole(), Fleet: r.whole(), Lengths: r.whole(),
			Ramp: r.take(3 * RampStops), Boats: r.take(3 * r.whole()),
		})
	}
	for len(r) > 0 {
		l.Items = append(l.Items, Item{
			Kind: Kind(r.whole()), From: r.vec(), To: r.vec(),
			Size: r.number(), A: r.number(), B: r.number(), Color: Color(r.take(4)),
		})
	}
}

func (p *Pane) holds(at Vec) bool {
	inside := at.minus(p.Corner)
	return inside.X >= 0 && inside.Y >= 0 && inside.X <= p.Size.X && inside.Y <= p.Size.Y
}
