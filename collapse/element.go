package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/cubic"
	"github.com/steelrel/steelrel/internal/vec"
)

// unknown is the index in an element of one of a field's four values.
func unknown(field, i int) int { return field + i&1 + i>>1*stride }

func (l *local) add(f int, scale float64, shapes *cubic.Shapes) {
	l[f] += scale * shapes[0]
	l[f+1] += scale * shapes[1]
	l[stride+f] += scale * shapes[2]
	l[stride+f+1] += scale * shapes[3]
}

// block is the stiffness of one field of an element.
type block [4]cubic.Shapes

// addTo adds scale·b to an element's matrix.
func (b *block) addTo(k *vec.Front, f int, scale float64) {
	for i := range b {
		asLocal(&k[unknown(f, i)]).add(f, scale, &b[i])
	}
}

// dot applies weights to a field's four values.
func (l *local) dot(f int, shapes *cubic.Shapes) float64 {
	return shapes[0]*l[f] + shapes[1]*l[f+1] + shapes[2]*l[stride+f] + shapes[3]*l[stride+f+1]
}

// kinematics is the shape of the member at a cross-section. A point at height z above the
// shear centre moves sideways by v + z sin φ, and the shear centre rises by w.
//
// It and the derivatives are filled in place: copying an array just after writing it stalls the processor.
type kinematics struct {
	// strain is measured from the straight member, and loaded from the imperfect one.
	strain, loaded resultants
	sin, cos, rate float64
}

// at sets m to the shape u at an element's nth point.
func (m *kinematics) at(e *element, n int, u *local) {
	p, strain := &e.points[n], &m.strain
	v2, w2 := u.dot(lateral, &p.curvature), u.dot(vertical, &p.curvature)
	m.sin, m.cos = math.Sincos(u.dot(twist, &p.value))
	m.rate = u.dot(twist, &p.slope)
	strain[stretch], strain[warping], strain[wagner] = u[perNode+n], u.dot(twist, &p.curvature), m.rate*m.rate/2
	strain[lateralCurvature], strain[majorCurvature] = v2*m.cos-w2*m.sin, v2*m.sin+w2*m.cos
	for j := range strain {
		m.loaded[j] = strain[j] - p.initial[j]
	}
}

// derivatives has a value for each of ε0, v″, w″, φ, φ′ and φ″.
type derivatives [6]float64

// chain turns derivatives by the strains into derivatives by the displacements.
func (m *kinematics) chain(d0, d1, d2, d3, d4 float64) (_, _, _, _, _, _ float64) {
	return d0, m.cos*d1 + m.sin*d2, m.cos*d2 - m.sin*d1, m.strain[lateralCurvature]*d2 - m.strain[majorCurvature]*d1, m.rate * d4, d3
}

func (d *derivatives) set(d0, d1, d2, d3, d4, d5 float64) {
	d[0], d[1], d[2], d[3], d[4], d[5] = d0, d1, d2, d3, d4, d5
}

// spread turns derivatives at the nth point into derivatives by the element's unknowns.
// It leaves alone that by the other point's stretch.
func (e *element) spread(to *local, n int, d *derivatives) {
	p := &e.points[n]
	value, slope, curvature := &p.value, &p.slope, &p.curvature
	v, w, d3, d4, d5 := d[1], d[2], d[3], d[4], d[5]
	one := func(at, i int) {
		c := curvature[i]
		to[at+lateral], to[at+vertical], to[at+twist] = v*c, w*c, d3*value[i]+d4*slope[i]+d5*c
	}
	to[perNode+n] = d[0]
	one(0, 0)
	one(1, 1)
	one(stride, 2)
	one(stride+1, 3)
}

// integrate sets an element's tangent stiffness at the total shape u, and adds to the internal forces and the loads.
func (s *structure) integrate(index int, u *local, factor float64) {
	e, k := &s.elements[index], &s.tangent[index]
	internal, loads := of(s.internal, index), of(s.loads, index)

	// Saint-Venant torsion.
	initial := of(s.initial, index)
	for i := range e.slopes {
		internal[unknown(twist, i)] += s.torsion * (u.dot(twist, &e.slopes[i]) - initial.dot(twist, &e.slopes[i]))
	}

	// The stiffness is Bᵀ H B, where B gives the derivatives from the unknowns. H B has a row for each derivative and point.
	hb := &s.halfTangent
	var (
		m      kinematics
		forces resultants
		d      rigidity
		g      derivatives
		half   [strains]derivatives
		h      [len(g)]derivatives
	)
	for n := range e.points {
		p := &e.points[n]
		m.at(e, n, u)
		s.section.respond(&p.history, &m.loaded, &forces, &d)

		g.set(m.chain(forces[0], forces[1], forces[2], forces[3], forces[4]))
		// The imperfect member is in balance under its residual stress.
		g[4] -= s.unloaded.forces[wagner] * p.initialRate
		var force local
		e.spread(&force, n, &g)
		for i := range internal {
			internal[i] += p.weight * force[i]
		}

		for j := range half {
			half[j].set(m.chain(d[j][0], d[j][1], d[j][2], d[j][3], d[j][4]))
		}
		for j := range h {
			h[j].set(m.chain(half[0][j], half[1][j], half[2][j], half[3][j], half[4][j]))
		}
		// The geometric stiffness.
		h[1][3] += g[2]
		h[2][3] -= g[1]
		h[3][1], h[3][2] = h[1][3], h[2][3]
		h[3][3] -= forces[lateralCurvature]*m.strain[lateralCurvature] + forces[majorCurvature]*m.strain[majorCurvature]
		h[4][4] += forces[wagner]

		for j := range h {
			e.spread(asLocal(&hb[2*j+n]), n, &h[j])
		}
	}
	for n := range e.points {
		k[perNode+n].Combine([]float64{e.points[n].weight}, hb[n:])
	}
	for i := range e.weighted {
		shapes := e.weighted[i][:]
		k[unknown(lateral, i)].Combine(shapes[4:], hb[2:])
		k[unknown(vertical, i)].Combine(shapes[4:], hb[4:])
		k[unknown(twist, i)].Combine(shapes, hb[6:])
	}
	e.slopes.addTo(k, twist, s.torsion)
	if s.axial == 0 {
		return
	}
	// The work of the axial force as the ends draw together.
	for _, f := range [...]int{lateral, vertical} {
		for i := range e.slopes {
			loads[unknown(f, i)] += s.axial * u.dot(f, &e.slopes[i])
		}
		e.slopes.addTo(k, f, -factor*s.axial)
	}
}
