package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/cubic"
)

// unknown is the index in an element of one of a field's four values.
func unknown(field, i int) int { return field + i&1 + i>>1*stride }

// field returns the value and slope at the left node, then at the right one.
func (l *local) field(f int) [4]float64 {
	return [4]float64{l[f], l[f+1], l[stride+f], l[stride+f+1]}
}

func (l *local) add(f int, scale float64, shapes *cubic.Shapes) {
	l[f] += scale * shapes[0]
	l[f+1] += scale * shapes[1]
	l[stride+f] += scale * shapes[2]
	l[stride+f+1] += scale * shapes[3]
}

// block is the stiffness between two fields of an element.
type block [4]cubic.Shapes

// addProduct adds scale·p qᵀ.
func (b *block) addProduct(scale float64, p, q *cubic.Shapes) {
	q0, q1, q2, q3 := scale*q[0], scale*q[1], scale*q[2], scale*q[3]
	for i := range b {
		row, factor := &b[i], p[i]
		row[0] += factor * q0
		row[1] += factor * q1
		row[2] += factor * q2
		row[3] += factor * q3
	}
}

func (b *block) scaled(scale float64) (product block) {
	for i := range b {
		row := &b[i]
		product[i] = cubic.Shapes{scale * row[0], scale * row[1], scale * row[2], scale * row[3]}
	}
	return product
}

func (b *block) times(x *[4]float64) cubic.Shapes {
	return cubic.Shapes{b[0].Of(x), b[1].Of(x), b[2].Of(x), b[3].Of(x)}
}

// put writes the block and its transpose into an element's matrix.
func (b *block) put(k *[perElement]local, f, g int) {
	for i := range b {
		r, row := unknown(f, i), &b[i]
		k[r][g], k[r][g+1], k[r][stride+g], k[r][stride+g+1] = row[0], row[1], row[2], row[3]
		k[g][r], k[g+1][r], k[stride+g][r], k[stride+g+1][r] = row[0], row[1], row[2], row[3]
	}
}

// kinematics is the shape of the member at a cross-section. A point at height z above the
// shear centre moves sideways by v + z sin φ, and the shear centre rises by w.
type kinematics struct {
	// strain is measured from the straight member.
	strain         resultants
	sin, cos, rate float64
}

func (e *element) kinematics(k int, u *local) (m kinematics) {
	p := &e.points[k]
	v, phi, w := u.field(lateral), u.field(twist), u.field(vertical)
	v2, w2 := p.curvature.Of(&v), p.curvature.Of(&w)
	m.sin, m.cos = math.Sincos(p.value.Of(&phi))
	m.rate = p.slope.Of(&phi)
	m.strain = resultants{u[perNode+k], v2*m.cos - w2*m.sin, v2*m.sin + w2*m.cos, p.curvature.Of(&phi), m.rate * m.rate / 2}
	return m
}

// loaded returns the strain that the loads have caused.
func (p *point) loaded(m *kinematics) (strain resultants) {
	for j := range strain {
		strain[j] = m.strain[j] - p.initial[j]
	}
	return strain
}

// derivatives has a value for each of ε0, v″, w″, φ, φ′ and φ″.
type derivatives [6]float64

// chain turns derivatives by the strains into derivatives by the displacements.
func (m *kinematics) chain(d0, d1, d2, d3, d4 float64) derivatives {
	return derivatives{d0, m.cos*d1 + m.sin*d2, m.cos*d2 - m.sin*d1, m.strain[lateralCurvature]*d2 - m.strain[majorCurvature]*d1, m.rate * d4, d3}
}

// onTwist gathers the derivatives by φ, φ′ and φ″ onto the four unknowns of twist.
func (p *point) onTwist(d *derivatives) (shapes cubic.Shapes) {
	for i := range shapes {
		shapes[i] = d[3]*p.value[i] + d[4]*p.slope[i] + d[5]*p.curvature[i]
	}
	return shapes
}

// integrate sets an element's tangent stiffness at the total shape u, and adds to the internal forces and the loads.
func (s *structure) integrate(index int, u *local, factor float64) {
	e, k := &s.elements[index], &s.tangent[index]
	internal, loads := of(s.internal, index), of(s.loads, index)

	// Saint-Venant torsion, and the work of the axial force as the ends draw together.
	vv, tt := e.slopes.scaled(-factor*s.axial), e.slopes.scaled(s.torsion)
	ww := vv
	phi, initial := u.field(twist), of(s.initial, index).field(twist)
	for i := range phi {
		phi[i] -= initial[i]
	}
	torque := tt.times(&phi)
	internal.add(twist, 1, &torque)
	for _, f := range [...]int{lateral, vertical} {
		values := u.field(f)
		thrust := e.slopes.times(&values)
		loads.add(f, s.axial, &thrust)
	}

	var vw, vt, wt block
	for n := range e.points {
		p, m := &e.points[n], e.kinematics(n, u)
		strain := p.loaded(&m)
		var forces resultants
		var d rigidity
		s.section.respond(&p.history, &strain, &forces, &d)

		g := m.chain(forces[0], forces[1], forces[2], forces[3], forces[4])
		// The imperfect member is in balance under its residual stress.
		g[4] -= s.unloaded.forces[wagner] * p.initialRate
		torque = p.onTwist(&g)
		internal[perNode+n] += p.weight * g[0]
		internal.add(lateral, p.weight*g[1], &p.curvature)
		internal.add(vertical, p.weight*g[2], &p.curvature)
		internal.add(twist, p.weight, &torque)

		var half [strains]derivatives
		for j := range half {
			half[j] = m.chain(d[j][0], d[j][1], d[j][2], d[j][3], d[j][4])
		}
		var h [len(g)]derivatives
		for j := range h {
			h[j] = m.chain(half[0][j], half[1][j], half[2][j], half[3][j], half[4][j])
		}
		// The geometric stiffness.
		h[1][3] += g[2]
		h[2][3] -= g[1]
		h[3][3] -= forces[lateralCurvature]*m.strain[lateralCurvature] + forces[majorCurvature]*m.strain[majorCurvature]
		h[4][4] += forces[wagner]

		vv.addProduct(p.weight*h[1][1], &p.curvature, &p.curvature)
		vw.addProduct(p.weight*h[1][2], &p.curvature, &p.curvature)
		ww.addProduct(p.weight*h[2][2], &p.curvature, &p.curvature)
		var byTwist [len(g)]cubic.Shapes
		for j := range h {
			byTwist[j] = p.onTwist(&h[j])
		}
		vt.addProduct(p.weight, &p.curvature, &byTwist[1])
		wt.addProduct(p.weight, &p.curvature, &byTwist[2])
		tt.addProduct(p.weight, &p.value, &byTwist[3])
		tt.addProduct(p.weight, &p.slope, &byTwist[4])
		tt.addProduct(p.weight, &p.curvature, &byTwist[5])

		row := &k[perNode+n]
		*row = local{}
		row[perNode+n] = p.weight * h[0][0]
		row.add(lateral, p.weight*h[0][1], &p.curvature)
		row.add(vertical, p.weight*h[0][2], &p.curvature)
		row.add(twist, p.weight, &byTwist[0])
		for j := range row {
			k[j][perNode+n] = row[j]
		}
	}
	vv.put(k, lateral, lateral)
	vw.put(k, lateral, vertical)
	ww.put(k, vertical, vertical)
	vt.put(k, lateral, twist)
	wt.put(k, vertical, twist)
	tt.put(k, twist, twist)
}
