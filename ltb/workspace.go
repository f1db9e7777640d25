package ltb

import "math"

// Workspace keeps the memory of one analysis for the next, so that repeated ones do not allocate.
// Its zero value is ready, and serves one goroutine.
type Workspace struct {
	positions, stops, inner []float64
	pieces                  []piece
	restraints              []Restraint
	braced, mesh, finer     []node
	pencil                  pencil
	shape                   []ModePoint
	nodes                   []Node
}

// Node is a point of a beam's mesh, with the supports and restraints there merged into one.
// Stiffnesses are as in [Restraint] and [End].
type Node struct {
	Restraint
	LateralBending, Warping float64
}

// Mesh returns the nodes from which the buckling analysis starts, for another analysis of the same
// span. Loads and restraints stand on nodes, unless they crowd each other. The nodes do not depend on the
// section or on the size of the loads. They hold until the next call.
func (w *Workspace) Mesh(b Beam) ([]Node, error) {
	a, err := w.pose(b)
	if err != nil {
		return nil, err
	}
	w.nodes = w.nodes[:0]
	for _, n := range w.firstMesh(&a, math.Inf(1)) {
		k := n.stiffness
		w.nodes = append(w.nodes, Node{Restraint{n.x, n.height, k[lateral], k[twist]}, k[lateralSlope], k[twistRate]})
	}
	return w.nodes, nil
}

// modeShape returns the mode of the problem that was solved last.
func (w *Workspace) modeShape(a *analysis) []ModePoint {
	mode := w.pencil.mode(a.eigenvalue)
	w.shape = w.shape[:0]
	for i, n := range w.mesh {
		u := mode[i*perNode:]
		w.shape = append(w.shape, ModePoint{n.x, u[lateral] - n.height*u[twist], u[lateralSlope], u[twist], u[twistRate]})
	}
	return w.shape
}
