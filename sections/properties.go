package sections

import "math"

// Density is that of structural steel, in kg/m³.
const Density = 7850

// Properties are the constants of a cross-section, in SI units. y is the strong axis.
type Properties struct {
	// A is the area.
	A float64
	// Iy and Iz are the second moments of area.
	Iy, Iz float64
	// WelY and WelZ are the elastic moduli, to the farthest fibre.
	WelY, WelZ float64
	// WelYTop and WelYBottom are the elastic moduli to the top and bottom fibres. WelY is the smaller.
	WelYTop, WelYBottom float64
	// WplY and WplZ are the plastic moduli.
	WplY, WplZ float64
	// RadiusY and RadiusZ are the radii of gyration, √(I/A).
	RadiusY, RadiusZ float64
	// It is the St Venant torsion constant and Iw the warping constant.
	It, Iw float64
	// Av is the shear area for a load parallel to the web, by EN 1993-1-1 6.2.6(3) with η = 1:
	// A − 2 b tf + (tw + 2r) tf when rolled, and hw tw when welded. [Hollow.Properties] gives a tube's.
	Av float64
	// Zc and Zs are the heights of the centroid and of the shear centre above the underside.
	Zc, Zs float64
	// Zj is the monosymmetry parameter zs − ∫ z (y² + z²) dA / (2 Iy), with z upward from the
	// centroid. It is positive when the top flange is the larger, and zero when the two are alike.
	Zj float64
	// Mass is in kilograms per metre, at 7850 kg/m³.
	Mass float64
}

// Properties computes the section's constants, or returns the error of [Section.Validate].
//
// Area, second moments and moduli are exact for the shape with its fillets. Torsion follows
// thin-walled theory. With hs between the flange centres, and β the top flange's share of the two
// flanges' weak-axis inertia, the shear centre lies β hs above the bottom flange's centre and
//
//	Iw = β (1 − β) Iz hs²
//
// Without fillets It = Σ b t³/3, with the clear web depth hw. That overstates a plate's share by
// about 0.63 t/b, as is usual. With fillets it is El Darwish and Johnston's formula, as given by
// Kudzys et al., "Structural safety of rolled and welded beams", section 5.1:
//
//	It = 2/3 b tf³ + hw tw³/3 + 2 α1 D1⁴ − 0.42 tf⁴
//	α1 = −0.042 + 0.2204 tw/tf + 0.1355 r/tf − 0.0865 r tw/tf² − 0.0725 tw²/tf²
//	D1 = ((tf + r)² + tw (r + tw/4)) / (2r + tf)
//
// Every plate must be at least three times as wide as it is thick, and with fillets
// tw ≤ 1.25 tf and r ≤ 2.5 tf.
func (s Section) Properties() (Properties, error) {
	if err := s.Validate(); err != nil {
		return Properties{}, err
	}
	p := s.bendingProperties()
	p.WelYTop, p.WelYBottom = p.Iy/(s.H-p.Zc), p.Iy/p.Zc
	p.WelY = min(p.WelYTop, p.WelYBottom)
	p.WelZ = 2 * p.Iz / max(s.B, s.bottom().width)
	p.RadiusY, p.RadiusZ = math.Sqrt(p.Iy/p.A), math.Sqrt(p.Iz/p.A)
	p.Mass = Density * p.A
	p.Av = s.webDepth() * s.Tw
	if !s.Welded {
		p.Av = p.A - 2*s.B*s.Tf + (s.Tw+2*s.R)*s.Tf
	}

	top, bottom := s.top(), s.bottom()
	hs := s.H - (top.thickness+bottom.thickness)/2
	share := top.weakInertia() / (top.weakInertia() + bottom.weakInertia())
	p.It, p.Iw = s.torsionConstant(), share*(1-share)*p.Iz*hs*hs
	p.Zs = p.Zc
	if !s.DoublySymmetric() {
		p.Zs = bottom.thickness/2 + share*hs
		p.Zj = p.Zs - p.Zc - s.wagnerIntegral(p.Zc)/(2*p.Iy)
	}
	return p, nil
}

func (f flange) weakInertia() float64 { return f.thickness * cube(f.width) / 12 }

// plate is a rectangle centred on the z axis, between two heights above the underside.
type plate struct{ width, low, high float64 }

func (p plate) area() float64 { return p.width * (p.high - p.low) }

// plates lists the bottom flange, the web and the top flange.
func (s Section) plates() [3]plate {
	bottom := s.bottom()
	return [3]plate{
		{bottom.width, 0, bottom.thickness},
		{s.Tw, bottom.thickness, s.H - s.Tf},
		{s.B, s.H - s.Tf, s.H},
	}
}

// bendingProperties sums A, Zc, the second moments and the plastic moduli over plates and fillets.
func (s Section) bendingProperties() Properties {
	p := Properties{Zc: s.centroid()}
	neutral := s.plasticAxis()
	for _, plate := range s.plates() {
		p.A += plate.area()
		p.Iy += plate.width * (cube(plate.high-p.Zc) - cube(plate.low-p.Zc)) / 3
		p.Iz += plate.area() * plate.width * plate.width / 12
		p.WplY += plate.width * (signedSquare(plate.high-neutral) - signedSquare(plate.low-neutral)) / 2
		p.WplZ += plate.area() * plate.width / 4
	}
	// Only doubly symmetric sections have fillets.
	area, offset, inertia := fillet(s.R)
	z, y := s.webDepth()/2-offset, s.Tw/2+offset
	p.A += 4 * area
	p.Iy += 4 * (inertia + area*z*z)
	p.Iz += 4 * (inertia + area*y*y)
	p.WplY += 4 * area * z
	p.WplZ += 4 * area * y
	return p
}

// fillet is a square less a quarter circle. Its centroid is offset from the two straight sides,
// and the second moment is about that centroid.
func fillet(radius float64) (area, offset, inertia float64) {
	area = (1 - math.Pi/4) * radius * radius
	offset = radius * (10 - 3*math.Pi) / (12 - 3*math.Pi)
	return area, offset, (1-5*math.Pi/16)*cube(radius)*radius - area*offset*offset
}

func (s Section) centroid() float64 {
	if s.DoublySymmetric() {
		return s.H / 2
	}
	var area, moment float64
	for _, plate := range s.plates() {
		area += plate.area()
		moment += plate.area() * (plate.low + plate.high) / 2
	}
	return moment / area
}

// plasticAxis is the height that halves the area.
func (s Section) plasticAxis() float64 {
	if s.DoublySymmetric() {
		return s.H / 2
	}
	plates := s.plates()
	remaining := (plates[0].area() + plates[1].area() + plates[2].area()) / 2
	i := 0
	for ; remaining > plates[i].area(); i++ {
		remaining -= plates[i].area()
	}
	return plates[i].low + remaining/plates[i].width
}

// wagnerIntegral is ∫ z (y² + z²) dA, with z from the centroid.
func (s Section) wagnerIntegral(centroid float64) float64 {
	var sum float64
	for _, plate := range s.plates() {
		low, high := plate.low-centroid, plate.high-centroid
		sum += cube(plate.width)*(high*high-low*low)/24 + plate.width*(cube(high)*high-cube(low)*low)/4
	}
	return sum
}

func (s Section) torsionConstant() float64 {
	bottom := s.bottom()
	plates := (s.B*cube(s.Tf) + bottom.width*cube(bottom.thickness) + s.webDepth()*cube(s.Tw)) / 3
	if s.R == 0 {
		return plates
	}
	web, root := s.Tw/s.Tf, s.R/s.Tf
	alpha := -0.042 + 0.2204*web + 0.1355*root - 0.0865*root*web - 0.0725*web*web
	diameter := ((s.Tf+s.R)*(s.Tf+s.R) + s.Tw*(s.R+s.Tw/4)) / (2*s.R + s.Tf)
	return plates + 2*alpha*cube(diameter)*diameter - 0.42*cube(s.Tf)*s.Tf
}

func cube(x float64) float64 { return x * x * x }

func signedSquare(x float64) float64 { return x * math.Abs(x) }
