package ode

// lu factors shift·I + matrix and skips its zeros, so that a banded system with a few full rows and
// columns at the end costs little. It never exchanges rows: that would fill the band, and would mix
// rounding from large components into tiny ones. A poor pivot only makes the iteration fail, and
// the shorter step that follows has a larger shift.
type lu[T float64 | complex128] struct {
	n       int
	matrix  []T // by rows; the factors replace it
	inverse []T // of the pivots
	// The columns of row i's nonzero entries are columns[begin[i]:middle[i]] left of the diagonal
	// and columns[middle[i]:begin[i+1]] right of it.
	columns       []int32
	begin, middle []int
}

func newLU[T float64 | complex128](n int) *lu[T] {
	return &lu[T]{
		n: n, matrix: make([]T, n*n), inverse: make([]T, n),
		columns: make([]int32, 0, n*n), begin: make([]int, n+1), middle: make([]int, n),
	}
}

func (m *lu[T]) row(i int) []T { return m.matrix[i*m.n : (i+1)*m.n] }

func (m *lu[T]) factor(shift T) {
	m.columns = m.columns[:0]
	for i := range m.n {
		row := m.row(i)
		row[i] += shift
		for k := range i {
			if row[k] == 0 {
				continue
			}
			multiple, pivotRow := row[k]*m.inverse[k], m.row(k)
			for _, j := range m.columns[m.middle[k]:m.begin[k+1]] {
				row[j] -= multiple * pivotRow[j]
			}
			row[k] = multiple
			m.columns = append(m.columns, int32(k))
		}
		m.middle[i], m.inverse[i] = len(m.columns), 1/row[i]
		for j := i + 1; j < m.n; j++ {
			if row[j] != 0 {
				m.columns = append(m.columns, int32(j))
			}
		}
		m.begin[i+1] = len(m.columns)
	}
}

// solve replaces b by the solution.
func (m *lu[T]) solve(b []T) {
	for i := range m.n {
		row, sum := m.row(i), b[i]
		for _, j := range m.columns[m.begin[i]:m.middle[i]] {
			sum -= row[j] * b[j]
		}
		b[i] = sum
	}
	for i := m.n - 1; i >= 0; i-- {
		row, sum := m.row(i), b[i]
		for _, j := range m.columns[m.middle[i]:m.begin[i+1]] {
			sum -= row[j] * b[j]
		}
		b[i] = sum * m.inverse[i]
	}
}
