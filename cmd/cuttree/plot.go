package main

import (
	"errors"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/cuttree/cuttree/compare"
	"github.com/cuttree/cuttree/ghtree"
)

// writePlot draws the methods' costs on log-log axes, as "svg" or "png".
func writePlot(w io.Writer, r *compare.Report, format, title string) error {
	name, curves := r.Curves()
	if len(curves) == 0 {
		return errors.New("no method finished two sizes, so there is nothing to plot")
	}
	p := plot.New()
	p.Title.Text, p.X.Label.Text = title, "elements, n"
	p.Y.Label.Text = map[string]string{"queries": "value queries", "sfm_elements": "total size of the minimizations"}[name]
	p.X.Scale, p.Y.Scale = plot.LogScale{}, plot.LogScale{}
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding = true, true, vg.Points(10), vg.Points(4)
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{225}, color.Gray{225}
	p.Add(grid)

	colours := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}}
	shapes := []draw.GlyphDrawer{draw.CircleGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}}
	var sizes []float64
	for _, c := range curves {
		costs := make(plotter.XYs, len(c.N))
		for i := range costs {
			costs[i] = plotter.XY{X: c.N[i], Y: c.Cost[i]}
		}
		line, points, err := plotter.NewLinePoints(costs)
		if err != nil {
			return err
		}
		style := slices.Index(ghtree.MethodNames(), c.Method) % len(colours)
		line.Color, line.Width, points.Color, points.Shape, points.Radius = colours[style], 1.5, colours[style], shapes[style], 3
		p.Add(line, points)
		if !slices.Equal(c.Low, c.High) {
			ranges := make(plotter.YErrors, len(c.N))
			for i := range ranges {
				ranges[i].Low, ranges[i].High = c.Cost[i]-c.Low[i], c.High[i]-c.Cost[i]
			}
			bars, err := plotter.NewYErrorBars(struct {
				plotter.XYs
				plotter.YErrors
			}{costs, ranges})
			if err != nil {
				return err
			}
			bars.Color = colours[style]
			p.Add(bars)
		}
		p.Legend.Add(fmt.Sprintf("%v, exponent %.2f", c.Method, c.Exponent()), line, points)
		sizes = append(sizes, c.N...)
	}
	var across, up plot.ConstantTicks
	for _, n := range slices.Compact(slices.Sorted(slices.Values(sizes))) {
		across = append(across, plot.Tick{Value: n, Label: strconv.Itoa(int(n))})
	}
	lowest, highest := int(math.Floor(math.Log10(p.Y.Min))), int(math.Floor(math.Log10(p.Y.Max)))+1
	for power := lowest; power <= highest; power++ {
		up = append(up, plot.Tick{Value: math.Pow10(power), Label: "1e" + strconv.Itoa(power)})
	}
	p.X.Tick.Marker, p.Y.Tick.Marker, p.Y.Min, p.Y.Max = across, up, math.Pow10(lowest), math.Pow10(highest)
	p.X.Max *= 1.08 // room for the last label
	picture, err := p.WriterTo(7*vg.Inch, 4.5*vg.Inch, format)
	if err != nil {
		return err
	}
	_, err = picture.WriteTo(w)
	return err
}
