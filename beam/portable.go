package beam

import (
	"encoding/json"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/strictjson"
	"github.com/steelrel/steelrel/ltb"
)

// Portable is a [Beam] that survives [encoding/json] both ways; convert one to the other.
// A Beam's own JSON cannot be read back once it has a Curve or Statistics, which are interfaces.
// Here they are text, as in [ltb.FormatCurve] and [dist.Format], and one that has none is an error. So is an unknown key.
type Portable Beam

// beamJSON hides the Beam's two interfaces behind fields of the same names.
type beamJSON struct {
	Beam
	Curve      string               `json:",omitempty"`
	Statistics map[string]dist.Text `json:",omitempty"`
}

// MarshalJSON implements [json.Marshaler].
func (p Portable) MarshalJSON() (data []byte, err error) {
	object := beamJSON{Beam: Beam(p), Statistics: asText(p.Statistics)}
	if p.Curve != nil {
		if object.Curve, err = ltb.FormatCurve(p.Curve); err != nil {
			return nil, err
		}
	}
	return json.Marshal(object)
}

// UnmarshalJSON implements [json.Unmarshaler].
func (p *Portable) UnmarshalJSON(data []byte) (err error) {
	var object beamJSON
	if err := strictjson.Unmarshal(data, &object); err != nil {
		return err
	}
	if object.Curve != "" {
		if object.Beam.Curve, err = ltb.ParseCurve(object.Curve); err != nil {
			return err
		}
	}
	object.Beam.Statistics = fromText(object.Statistics)
	*p = Portable(object.Beam)
	return nil
}

// PortableFloor is to a [Floor] what [Portable] is to a Beam.
type PortableFloor Floor

type floorJSON struct {
	Floor
	Statistics map[string]dist.Text `json:",omitempty"`
}

// MarshalJSON implements [json.Marshaler].
func (p PortableFloor) MarshalJSON() ([]byte, error) {
	return json.Marshal(floorJSON{Floor(p), asText(p.Statistics)})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (p *PortableFloor) UnmarshalJSON(data []byte) error {
	var object floorJSON
	if err := strictjson.Unmarshal(data, &object); err != nil {
		return err
	}
	object.Floor.Statistics = fromText(object.Statistics)
	*p = PortableFloor(object.Floor)
	return nil
}

func asText(statistics map[string]dist.Distribution) map[string]dist.Text {
	texts := map[string]dist.Text{}
	for name, d := range statistics {
		texts[name] = dist.Text{Dist: d}
	}
	return texts
}

func fromText(texts map[string]dist.Text) map[string]dist.Distribution {
	if len(texts) == 0 {
		return nil
	}
	statistics := map[string]dist.Distribution{}
	for name, text := range texts {
		statistics[name] = text.Dist
	}
	return statistics
}
