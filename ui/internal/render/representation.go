package render

import (
	"permrepl/internal/value"
	"permrepl/internal/value/representations"
)

// representation draws the matrix of each generator, or returns nil if one would not fit.
func (d drawer) representation(r *representations.Representation) []string {
	if n := r.Inner.Degree; n < 2 || n > d.MaxLines || 2*n > d.Width {
		return nil
	}
	elements, images, err := r.Shown(d.ctx)
	if err != nil {
		return nil
	}
	pictures := make([][]string, len(images))
	for i, image := range images {
		form, _ := image.Form(d.ctx, d.Style)
		lead := make([]string, r.Inner.Degree)
		lead[(len(lead)-1)/2] = d.Fit(d.label(elements[i], longestName), longestName) + " " + d.Theme.Glyphs.Arrow
		if pictures[i] = beside(beside(lead, d.array(form.(value.Array))), []string{" "}); widest(pictures[i]) > d.Width {
			return nil
		}
	}
	return append(d.gallery(len(pictures), "generator", func(i int) []string { return pictures[i] }), d.comment(r.Remark(d.ctx, d.Style))...)
}
