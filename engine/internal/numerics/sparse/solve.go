package sparse

// Solve replaces x with A⁻¹x.
func (lu *LU) Solve(x []float64) {
	fronts, at := lu.order.solved, 0
	for n := range fronts {
		f := &fronts[n]
		own := x[f.from:f.to]
		w := gather(lu.work, own, x, f.border)
		p := 0
		for ; p+panel <= len(own); p += panel {
			m := len(w) - p - 1
			s, t, u, v := lu.lower[at:][:m], lu.lower[at+m:][:m-1], lu.lower[at+2*m-1:][:m-2], lu.lower[at+3*m-3:][:m-3]
			a := w[p]
			b := w[p+1] + s[0]*a
			c := w[p+2] + s[1]*a + t[0]*b
			d := w[p+3] + s[2]*a + t[1]*b + u[0]*c
			addFour(w[p+panel:], a, b, c, d, s[3:], t[2:], u[1:], v)
			own[p], own[p+1], own[p+2], own[p+3], at = a, b, c, d, at+4*m-6
		}
		for ; p < len(own); p++ {
			value, rest := w[p], w[p+1:]
			for i, multiplier := range lu.lower[at:][:len(rest)] {
				rest[i] += multiplier * value
			}
			own[p], at = value, at+len(rest)
		}
		for i, value := range w[len(own):][:len(f.border)] {
			x[f.border[i]] = value
		}
	}
	for n := len(fronts) - 1; n >= 0; n-- {
		f := &fronts[n]
		own, pivots := x[f.from:f.to], lu.pivots[f.from:f.to]
		w := gather(lu.work, own, x, f.border)
		p := len(own) - 1
		for ; p >= panel-1; p -= panel {
			rest := w[p+1:]
			m := len(rest)
			at -= 4*m + 6
			s, t, u, v := lu.upper[at:][:m+3], lu.upper[at+m+3:][:m+2], lu.upper[at+2*m+5:][:m+1], lu.upper[at+3*m+6:][:m]
			a, b, c, d := dotFour(rest, s[3:], t[2:], u[1:], v)
			d += w[p] * pivots[p]
			c += w[p-1]*pivots[p-1] + u[0]*d
			b += w[p-2]*pivots[p-2] + t[1]*d + t[0]*c
			a += w[p-3]*pivots[p-3] + s[2]*d + s[1]*c + s[0]*b
			w[p-3], w[p-2], w[p-1], w[p] = a, b, c, d
			own[p-3], own[p-2], own[p-1], own[p] = a, b, c, d
		}
		for ; p >= 0; p-- {
			rest := w[p+1:]
			at -= len(rest)
			even, odd, row := w[p]*pivots[p], 0.0, lu.upper[at:][:len(rest)]
			for i := len(row) - 1; i > 0; i -= 2 {
				even, odd = even+row[i-1]*rest[i-1], odd+row[i]*rest[i]
			}
			if len(row)%2 == 1 {
				even += row[0] * rest[0]
			}
			w[p], own[p] = even+odd, even+odd
		}
	}
}

// dotFour returns the dot products of y with four vectors.
func dotFour(y, u, v, w, x []float64) (a, b, c, d float64) {
	u, v, w, x = u[:len(y)], v[:len(y)], w[:len(y)], x[:len(y)]
	for i := len(y) - 1; i >= 0; i-- {
		value := y[i]
		a, b, c, d = a+u[i]*value, b+v[i]*value, c+w[i]*value, d+x[i]*value
	}
	return a, b, c, d
}

// Solve4 solves for four right-hand sides at once, which reads the factors only once.
func (lu *LU) Solve4(x [][4]float64) {
	fronts, at := lu.order.solved, 0
	for n := range fronts {
		f := &fronts[n]
		own := x[f.from:f.to]
		w := gather4(lu.work4, own, x, f.border)
		for p := range own {
			a, b, c, d, rest := w[p][0], w[p][1], w[p][2], w[p][3], w[p+1:]
			for i, multiplier := range lu.lower[at:][:len(rest)] {
				to := &rest[i]
				to[0], to[1], to[2], to[3] = to[0]+multiplier*a, to[1]+multiplier*b, to[2]+multiplier*c, to[3]+multiplier*d
			}
			own[p][0], own[p][1], own[p][2], own[p][3], at = a, b, c, d, at+len(rest)
		}
		for i, cell := range f.border {
			assign4(&x[cell], &w[len(own)+i])
		}
	}
	for n := len(fronts) - 1; n >= 0; n-- {
		f := &fronts[n]
		own, pivots := x[f.from:f.to], lu.pivots[f.from:f.to]
		w := gather4(lu.work4, own, x, f.border)
		for p := len(own) - 1; p >= 0; p-- {
			to, pivot, rest := &w[p], pivots[p], w[p+1:]
			at -= len(rest)
			a, b, c, d := to[0]*pivot, to[1]*pivot, to[2]*pivot, to[3]*pivot
			for i, row := len(rest)-1, lu.upper[at:][:len(rest)]; i >= 0; i-- {
				from, multiplier := &rest[i], row[i]
				a, b, c, d = a+multiplier*from[0], b+multiplier*from[1], c+multiplier*from[2], d+multiplier*from[3]
			}
			to[0], to[1], to[2], to[3] = a, b, c, d
			assign4(&own[p], to)
		}
	}
}

// gather lays a front's values side by side. In WebAssembly, copy costs more than so few numbers.
func gather(room, own, x []float64, border []int32) []float64 {
	room = room[:len(own)+len(border)]
	for i, value := range own { //nolint:staticcheck // see above
		room[i] = value
	}
	for i, cell := range border {
		room[len(own)+i] = x[cell]
	}
	return room
}

func gather4(room, own, x [][4]float64, border []int32) [][4]float64 {
	room = room[:len(own)+len(border)]
	for i := range own {
		assign4(&room[i], &own[i])
	}
	for i, cell := range border {
		assign4(&room[len(own)+i], &x[cell])
	}
	return room
}

func assign4(to, from *[4]float64) { to[0], to[1], to[2], to[3] = from[0], from[1], from[2], from[3] }
