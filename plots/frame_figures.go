package plots

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/steelrel/steelrel/frame"
)

// SaveFrameFigures draws an assessment and its result into a folder, in the format "svg" or "png": the pf curves,
// as pf-yield and pf-deflection, and anthill-N, anthill-V, anthill-M and anthill-stress, whose samples it analyses.
func SaveFrameFigures(ctx context.Context, folder, format, title string, a frame.Assessment, result frame.Result) error {
	// On a frame that is drawn large, so many stations make the dots close up.
	const closeStations, fewMembers = 41, 60
	if a.Stations == 0 && len(a.Frame.Members) <= fewMembers {
		a.Stations = closeStations
	}
	anthills, err := a.Anthills(ctx, 0)
	if err != nil {
		return err
	}
	design := FrameDesign{Frame: a.Frame, Result: result, Anthills: anthills}
	figures := map[string]Figure{
		"pf-yield":       FrameCurves(frame.Yield, design),
		"anthill-N":      FrameAnthills(AxialForce, design),
		"anthill-V":      FrameAnthills(ShearForce, design),
		"anthill-M":      FrameAnthills(BendingMoment, design),
		"anthill-stress": FrameAnthills(Stress, design),
	}
	if result.Deflection != nil {
		figures["pf-deflection"] = FrameCurves(frame.Deflection, design)
	}
	for name, figure := range figures {
		figure.Title = title
		if err := cmp.Or(figure.Save(filepath.Join(folder, name+"."+format)), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}
