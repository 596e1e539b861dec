package mapfile

import (
	"spillover/engine/internal/format/json"
	"spillover/engine/internal/format/text"
)

// esriObject has the members of Esri JSON, whose objects have no type.
type esriObject struct {
	Attributes, SpatialReference                 json.RawMessage
	Rings, CurveRings, Paths, CurvePaths, Points json.RawMessage
	X                                            json.RawMessage
	Layers                                       json.RawMessage
	FeatureSet                                   *object
	ExceededTransferLimit                        bool
}

func (o *object) holdsEsriFeatures() bool {
	return o.Type == "" && (o.Features != nil || o.Layers != nil || o.FeatureSet != nil)
}

func (r *reader) visitEsri(o *object, c context) *text.Message {
	var layers []*object
	switch {
	case o.CurveRings != nil:
		return mustConvert("Esri JSON (curveRings)")
	case o.Transform != nil:
		return mustConvert("Esri JSON (transform)")
	case o.Rings != nil:
		polygons, fault := readPolygons(o.Rings, false)
		if len(polygons) == 0 {
			r.empty++
		} else if fault == nil {
			fault = r.addRings(c.feature, polygons[0], c.system)
		}
		if fault != nil {
			return fault.In(c.within("rings").place)
		}
	case o.Paths != nil || o.CurvePaths != nil:
		r.lines++
	case o.X != nil || o.Points != nil:
		r.points++
	case o.Type == "" && o.Features != nil:
		return r.visitAll(o.Features, c.within("features"))
	case o.FeatureSet != nil:
		return r.visit(o.FeatureSet, c.within("featureSet"))
	case o.Type == "" && json.Unmarshal(o.Layers, &layers) == nil && layers != nil:
		return r.visitAll(layers, c.within("layers"))
	case o.Attributes != nil || o.Type == "" && o.Geometry != nil:
		return r.visit(o.Geometry, c.within("geometry"))
	default:
		return text.At(c.place, "This is not GeoJSON: its “type” is “{found}”, and not a Feature, a FeatureCollection or a geometry.", "found", o.Type)
	}
	return nil
}
