package sketch

// Kind is the kind of an item, in the order of display-list.ts.
type Kind int

// A round item has its centre in From and its radius in Size.
const (
	discItem   Kind = iota // A: the share of the radius that fades
	ringItem               // A: width, B: 1 if dashed
	hatchItem              //
	shoalItem              // A: count, B: the length of a fish
	fleetItem              // A: count, B: the length of a boat
	routeItem              // Size: width, A: bend, B: boats along it, or minus the fish
	lineItem               // Size: width
	boatItem               // Size: length, To: a place ahead
	buoyItem               // Size: diameter
	penItem                //
	streakItem             // a streak of the current that slides from From to To; A: phase
)

func (s *Sketch) item(it *Item) {
	switch it.Kind {
	case discItem:
		s.round(discShape, it.From, it.Size, 0, it.A, it.Color)
	case ringItem:
		s.round(ringShape, it.From, it.Size, it.A/2, it.B*float32(int(it.Size/2)), it.Color)
	case hatchItem:
		s.round(hatchShape, it.From, it.Size, 1, 0, it.Color)
	case shoalItem:
		s.circle(it, 200, func(index int, at, heading Vec, color Color) {
			s.fish(at, heading, it.B*(0.8+0.4*hashNoise(index, 7)), s.Clock*1.8+hashNoise(index, 8), color)
		})
	case fleetItem:
		s.convoy(it)
	case routeItem:
		s.route(it)
	case lineItem:
		s.stroke(it.From, it.To, it.Size, 0, it.Color)
	case boatItem:
		s.boat(it.From, it.To.minus(it.From).unit(), it.Size, it.Color)
	case buoyItem:
		ripple := fract(s.Clock/3 + hashNoise(int(it.From.X), int(it.From.Y)))
		s.round(ringShape, it.From, it.Size*(0.6+ripple), 0.6, 0, foam.faded(0.5*(1-ripple)))
		s.round(discShape, it.From, it.Size/2+1, 0, 0, shade.faded(it.Color[3]))
		s.round(discShape, it.From, it.Size/2, 0, 0, it.Color)
		s.round(discShape, it.From, it.Size/6, 0, 0, foam.faded(it.Color[3]))
	case penItem:
		s.round(netShape, it.From, it.Size, 1.2, 0, it.Color)
	case streakItem:
		phase := fract(s.Clock/2.5 + it.A)
		way := it.To.minus(it.From)
		head := it.From.plus(way.times(phase + 0.3))
		color := it.Color.faded(0.25 + 0.75*wave(phase/2))
		s.stroke(head.minus(way.times(0.7)), head, 1.4, 1, color.faded(clamp(8*phase)*clamp(8-8*phase)))
		s.add(Sprite{arrowShape, head, way.unit(), Vec{4, 4}, 3, 0, 0, color.faded(clamp(8*phase) * clamp(8-8*phase))})
	}
}

// each calls draw for the members of a count that may have a fraction, which fades the last one in.
func each(count float32, most int, color Color, draw func(index int, color Color)) {
	for index := 0; index < most && float32(index) < count; index++ {
		draw(index, color.faded(clamp(count-float32(index))))
	}
}

// golden spreads any number of members evenly round a turn, without moving the earlier ones.
const golden = 0.618034

// circle sends each member of a shoal round an orbit of its own.
func (s *Sketch) circle(it *Item, most int, draw func(index int, at, heading Vec, color Color)) {
	each(it.A, most, it.Color, func(index int, color Color) {
		orbit := 0.18 + 0.74*sqrt(fract(0.3+float32(index)*0.7548777))
		out := bearing(float32(index)*golden + s.Clock*(0.02+0.015*hashNoise(index, 1))/orbit)
		sway := s.Clock/7 + hashNoise(index, 2)
		heading := out.left().plus(out.times(0.25 * wave(sway+0.25))).unit()
		draw(index, it.From.plus(out.times(it.Size*(orbit+0.05*wave(sway)))), heading, color)
	})
}

// convoy sends boats round the rim of a circle, in three lanes.
func (s *Sketch) convoy(it *Item) {
	each(it.A, 60, it.Color, func(index int, color Color) {
		out := bearing(float32(index)*golden - s.Clock/40)
		at := it.From.plus(out.times(it.Size - float32(index/13%3)*it.B*0.55))
		s.underway(at, out.left().times(-1), it.B, color)
	})
}

func (s *Sketch) underway(at, heading Vec, length float32, color Color) {
	s.stroke(at.minus(heading.times(1.5*length)), at, length*0.28, 1, foam.faded(0.45*color[3]))
	s.boat(at, heading, length, color)
}

func (s *Sketch) route(it *Item) {
	way := it.To.minus(it.From)
	control := it.From.towards(it.To, 0.5).plus(way.left().times(2 * it.A))
	along := func(share float32) (at, heading Vec) {
		from, to := it.From.towards(control, share), control.towards(it.To, share)
		return from.towards(to, share), to.minus(from).unit()
	}
	// Dashes, since overlapping pieces of a translucent line would show their joints.
	head := 4 + 1.3*it.Size
	end := clamp(1 - 2*head/(way.length()+1))
	dashes := min(int(way.length()/(8+2*it.Size))+1, 40)
	for dash := range dashes {
		from, _ := along(end * float32(dash) / float32(dashes))
		to, _ := along(end * (float32(dash) + 0.45) / float32(dashes))
		s.stroke(from, to, it.Size, 0, it.Color)
	}
	tip, heading := along((1 + end) / 2)
	s.add(Sprite{arrowShape, tip, heading, Vec{head + 1, head + 1}, head, 0, 0, it.Color})

	travel := func(count float32, color Color, draw func(index int, at, heading Vec, color Color)) {
		each(count, 20, color, func(index int, color Color) {
			share := fract(s.Clock/6 + 0.4 + float32(index)*golden)
			at, heading := along(share)
			draw(index, at, heading, color.faded(clamp(8*share)*clamp(8-8*share)))
		})
	}
	travel(it.B, hull, func(_ int, at, heading Vec, color Color) { s.underway(at, heading, 15, color) })
	travel(-it.B, foam, func(index int, at, heading Vec, color Color) {
		s.fish(at, heading, 13, s.Clock*2+hashNoise(index, 8), color)
	})
}
