package frame

import "fmt"

// Grid describes a regular frame of storeys and bays.
type Grid struct {
	// Bays holds the widths from left to right, and Storeys the heights from the ground up, in metres.
	Bays, Storeys []float64
	// Column and Beam are copied for every member, with a name and nodes filled in.
	Column, Beam Member
	// Base supports every column.
	Base Support
}

// GridNode names the node of a [Grid] on a floor, 0 being the ground, and on a line of columns,
// 1 being the leftmost: "N4.1".
func GridNode(floor, line int) string { return fmt.Sprintf("N%d.%d", floor, line) }

// GridColumn names the column of a [Grid] in a storey and on a line, both counted from 1: "C1.2".
func GridColumn(storey, line int) string { return fmt.Sprintf("C%d.%d", storey, line) }

// GridBeam names the beam of a [Grid] on a floor and in a bay, both counted from 1: "B1.1".
func GridBeam(floor, bay int) string { return fmt.Sprintf("B%d.%d", floor, bay) }

// Frame returns the unloaded frame: first the columns, drawn upward, then the beams, drawn to the
// right, each floor by floor from the left. Any node or member may be changed afterwards.
func (g Grid) Frame() (Frame, error) {
	if len(g.Bays) == 0 || len(g.Storeys) == 0 {
		return Frame{}, invalid("grid", "a grid needs a bay and a storey, but has %d and %d", len(g.Bays), len(g.Storeys))
	}
	if count := int64(len(g.Storeys)) * int64(2*len(g.Bays)+1); count > maxMembers {
		return Frame{}, unsupported("members", "the grid has %d members, and the limit is %d", count, maxMembers)
	}
	xs, err := gridLines("width of bay", g.Bays)
	if err != nil {
		return Frame{}, err
	}
	ys, err := gridLines("height of storey", g.Storeys)
	if err != nil {
		return Frame{}, err
	}
	var f Frame
	var beams []Member
	for floor, y := range ys {
		for i, x := range xs {
			node := Node{Name: GridNode(floor, i+1), X: x, Y: y}
			if floor == 0 {
				node.Support = g.Base
			} else {
				f.Members = append(f.Members, g.Column.between(GridColumn(floor, i+1), GridNode(floor-1, i+1), node.Name))
			}
			if floor > 0 && i > 0 {
				beams = append(beams, g.Beam.between(GridBeam(floor, i), GridNode(floor, i), node.Name))
			}
			f.Nodes = append(f.Nodes, node)
		}
	}
	f.Members = append(f.Members, beams...)
	return f, nil
}

func (m Member) between(name, start, end string) Member {
	m.Name, m.Start, m.End = name, start, end
	return m
}

func gridLines(what string, steps []float64) ([]float64, error) {
	lines := []float64{0}
	for i, step := range steps {
		if err := lengthRange.Check(fmt.Sprintf("%s %d", what, i+1), step); err != nil {
			return nil, err
		}
		lines = append(lines, lines[i]+step)
	}
	return lines, nil
}
