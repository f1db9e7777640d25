package ltb

import (
	"sort"

	"github.com/steelrel/steelrel/internal/cubic"
)

// perElement is the number of unknowns that an element joins, and so the width of the band.
const perElement = 2 * perNode

// form is a quantity at one cross-section, as a linear function of an element's unknowns.
type form [perElement]float64

// element interpolates the lateral movement v of the shear centre and the twist φ by cubics.
type element struct{ left, right node }

// forms returns v′, v″, φ, φ′ and φ″ at x.
func (e element) forms(x float64) (v1, v2, phi, phi1, phi2 form) {
	h := e.right.x - e.left.x
	value, slope, curvature := cubic.At((x-e.left.x)/h, h)
	for i := range 4 {
		at := i/2*perNode + i%2
		v1[at+lateral], v2[at+lateral] = slope[i], curvature[i]
		phi[at+twist], phi1[at+twist], phi2[at+twist] = value[i], slope[i], curvature[i]
	}
	// A point at height z moves by v + z φ.
	v1[twist], v2[twist] = -e.left.height*slope[0], -e.left.height*curvature[0]
	v1[perNode+twist], v2[perNode+twist] = -e.right.height*slope[2], -e.right.height*curvature[2]
	return v1, v2, phi, phi1, phi2
}

// assemble fills in the matrices of twice the strain energy and twice the work of the loads,
//
//	∫ E Iz v″² + E Iw φ″² + G It φ′² dx + springs
//	∫ −2 M φ v″ − 2 Zj M φ′² + q zg φ² dx + Σ P zg φ² + N ∫ (v′ + z0 φ′)² + i0² φ′² dx
//
// where z0 is the height of the centroid above the shear centre, and i0 the polar radius of gyration
// about the centroid. The loads are divided by the analysis's scale.
func (m *pencil) assemble(mesh []node, a *analysis) {
	b, s, d, largest := &a.beam, &a.elastic, a.diagram, a.scale()
	m.reset(len(mesh) * perNode)
	for i := range len(mesh) - 1 {
		e := element{mesh[i], mesh[i+1]}
		stiffness, geometric := m.stiffness[i*perNode:], m.geometric[i*perNode:]
		for _, p := range d.pieces[d.indexAt(e.left.x) : d.indexAt(e.right.x)+1] {
			integrate(max(e.left.x, p.from), min(e.right.x, p.to), func(x, weight float64) {
				_, v2, phi, phi1, _ := e.forms(x)
				moment := weight * (p.momentAt(x) / largest)
				geometric.addProduct(-2*moment, &phi, &v2)
				geometric.addProduct(-2*s.Zj*moment, &phi1, &phi1)
				geometric.addProduct(weight*(p.raised[0]+p.raised[1]*(x-p.from))/largest, &phi, &phi)
			})
		}
		integrate(e.left.x, e.right.x, func(x, weight float64) {
			v1, v2, _, phi1, phi2 := e.forms(x)
			stiffness.addProduct(weight*s.e*s.Iz, &v2, &v2)
			stiffness.addProduct(weight*s.e*s.Iw, &phi2, &phi2)
			stiffness.addProduct(weight*s.g*s.It, &phi1, &phi1)
			if axial := weight * b.Axial / largest; axial != 0 {
				for k := range v1 {
					v1[k] += (s.Zc - s.Zs) * phi1[k]
				}
				geometric.addProduct(axial, &v1, &v1)
				geometric.addProduct(axial*(s.Iy+s.Iz)/s.A, &phi1, &phi1)
			}
		})
	}
	for _, l := range b.PointLoads {
		x := onSpan(l.Position, b.Length)
		i := sort.Search(len(mesh)-2, func(i int) bool { return x < mesh[i+1].x })
		_, _, phi, _, _ := element{mesh[i], mesh[i+1]}.forms(x)
		m.geometric[i*perNode:].addProduct(l.Force*l.Height/largest, &phi, &phi)
	}
	m.restrain(mesh, a.mode)
}

func (m *pencil) restrain(mesh []node, mode Mode) {
	for i, n := range mesh {
		for unknown, spring := range n.stiffness {
			row := i*perNode + unknown
			if n.holds(unknown) || mode == FlexuralZ && unknown >= twist || mode == Torsional && unknown < twist {
				m.stiffness.isolate(row, 1)
				m.geometric.isolate(row, 0)
			} else {
				m.stiffness[row][0] += spring
			}
		}
	}
}
