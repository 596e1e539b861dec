// Package table turns results into rows and columns, and writes those as CSV.
package table

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"spillover/engine/internal/format/scenario"
	"spillover/engine/internal/format/text"
	"spillover/engine/internal/models/field"
	"spillover/engine/internal/models/sim"
)

// Table is numbers under names. NaN marks one that does not exist.
type Table struct {
	Names []string
	Rows  [][]float64
}

// Series returns a run's history up to the present, which is its last row.
func Series(run sim.Run) Table {
	history, now := run.Series(), run.Time()
	table := Table{Names: append([]string{"t"}, history.Names...)}
	var next []float64
	cells := make([]float64, 0, history.Len()*len(table.Names))
	for i := range history.Len() {
		t, values := history.Row(i)
		cells = append(append(cells, t), values...)
		if next = cells[i*len(table.Names):]; t > now {
			break
		}
		table.Rows = append(table.Rows, next)
	}
	if last := table.Rows[len(table.Rows)-1]; last[0] < now {
		table.Rows = append(table.Rows, table.present(run, last, next))
	}
	return table
}

// present takes the totals from the run, and interpolates any other column.
func (table Table) present(run sim.Run, before, after []float64) []float64 {
	totals, row := run.Totals(), slices.Clone(before)
	share := (run.Time() - before[0]) / (after[0] - before[0])
	for i, name := range table.Names {
		if total, ok := totals[name]; ok {
			row[i] = total
		} else if after[0] > before[0] {
			row[i] += share * (after[i] - before[i])
		}
	}
	row[0] = run.Time()
	return row
}

// Of returns the present values of a field by name, or the series if the name is empty.
func Of(run sim.Run, name string) (Table, error) {
	if name == "" {
		return Series(run), nil
	}
	if sea, ok := run.(*field.Run); ok && sea.Layer(name) != nil {
		return cells(sea, name), nil
	}
	return Table{}, text.New("This model has no field “{name}”.", "name", name)
}

// cells has a row a cell. Land has no value.
func cells(run *field.Run, name string) Table {
	g, p, values := run.Sea().Grid, run.Sea().Plan, run.Layer(name)
	table := Table{Names: []string{"x", "y", name + "_density", "reserve_level"}}
	if name == "density" {
		table.Names[2] = "boat_density"
	}
	for j := range g.NY {
		for i := range g.NX {
			k := g.Index(i, j)
			row := []float64{g.X(i), g.Y(j), values[k], p.Level[k]}
			if !p.Water[k] {
				row[2], row[3] = math.NaN(), math.NaN()
			}
			if !g.Planar {
				row = slices.Delete(row, 1, 2)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	if !g.Planar {
		table.Names = slices.Delete(table.Names, 1, 2)
	}
	return table
}

// units are in ASCII, which every spreadsheet reads the same whatever its code page.
var units = map[string]string{
	"t": "year", "x": "km", "y": "km", "fish": "t", "fish_in_reserve": "t", "plankton": "km2", "effort": "boats",
	"catch": "t/year", "price": "kEUR/t", "profit": "kEUR/year", "landed": "t", "spillover": "t/year",
	"fish_density": "t/km2", "effort_density": "boats/km2", "boat_density": "1/km2",
}

// Header returns the CSV line of names, with units if the scenario has them. The names are ours or a
// model's, never a user's text, so none needs quoting or can be taken for a formula.
func Header(names []string, s *scenario.Scenario) string {
	names = slices.Clone(names)
	for i, name := range names {
		if unit, ok := units[name]; ok && s.Earth != nil {
			names[i] += " (" + unit + ")"
		}
	}
	return strings.Join(names, ",") + "\n"
}

// Line returns the CSV line of a row, with an empty cell for a number that does not exist.
func Line(row []float64) []byte {
	var line []byte
	for i, value := range row {
		if i > 0 {
			line = append(line, ',')
		}
		if sim.Nullable(value) != nil {
			line = strconv.AppendFloat(line, value+0, 'g', 12, 64)
		}
	}
	return append(line, '\n')
}

// WriteCSV writes the whole table.
func (table Table) WriteCSV(w io.Writer, s *scenario.Scenario) error {
	buffered := bufio.NewWriter(w) // keeps its first error for Flush
	_, _ = buffered.WriteString(Header(table.Names, s))
	for _, row := range table.Rows {
		_, _ = buffered.Write(Line(row))
	}
	return buffered.Flush()
}
