package layout

import (
	"context"
	"math"
	"math/cmplx"
	"slices"
)

// Places returns the centre of each node as x + iy, within the unit circle, so that straight edges do not cross.
//
// A longest face goes round the outside, as a regular polygon. By Tutte's theorem, putting every other node at the mean of its
// neighbours then gives a plane drawing, provided that the graph is 3-connected; a node in the middle of each face sees to
// that. Such a drawing is crowded in the middle, so it is then spread out. Both steps keep the symmetry about the outer face.
func (p *Planar) Places(ctx context.Context) ([]complex128, error) {
	outer := 0
	for f, face := range p.faces {
		longer := len(face) - len(p.faces[outer])
		if longer > 0 || longer == 0 && slices.Min(face) < slices.Min(p.faces[outer]) {
			outer = f
		}
	}
	d := planeDrawing{neighbours: p.neighbours, inner: slices.Delete(slices.Clone(p.faces), outer, outer+1)}
	d.at, d.fixed = make([]complex128, len(p.neighbours)), make([]bool, len(p.neighbours))
	rim := p.faces[outer]
	first := slices.Index(rim, slices.Min(rim))
	if rim[(first+1)%len(rim)] > rim[(first+len(rim)-1)%len(rim)] { // the earlier neighbour comes next, clockwise
		rim = slices.Clone(rim)
		slices.Reverse(rim)
		first = len(rim) - 1 - first
	}
	for i := range rim {
		v := rim[(first+i)%len(rim)]
		d.at[v], d.fixed[v] = onCircle(i, len(rim), 1), true
	}
	d.balance()
	return d.at, d.spread(ctx)
}

type planeDrawing struct {
	neighbours [][]int
	inner      [][]int // faces
	at         []complex128
	fixed      []bool
}

// balance solves Tutte's equations by elimination, for which they need no pivoting. The node in the middle of a face is
// eliminated beforehand: it is at the mean of the face.
func (d planeDrawing) balance() {
	n := len(d.at)
	rows := make([][]float64, n)
	for v := range rows {
		rows[v] = make([]float64, n)
		if d.fixed[v] {
			rows[v][v] = 1
		}
	}
	pull := func(v int, toward []int, weight float64) {
		for _, u := range toward {
			if !d.fixed[v] {
				rows[v][v] += weight
				rows[v][u] -= weight
			}
		}
	}
	for v, neighbours := range d.neighbours {
		pull(v, neighbours, 1)
	}
	for _, face := range d.inner {
		for _, v := range face {
			pull(v, face, 1/float64(len(face)))
		}
	}
	for v, pivot := range rows {
		for u, row := range rows {
			if factor := row[v] / pivot[v]; u != v && factor != 0 {
				for j := v; j < n; j++ {
					row[j] -= factor * pivot[j]
				}
				d.at[u] -= complex(factor, 0) * d.at[v]
			}
		}
	}
	for v := range rows {
		d.at[v] /= complex(rows[v][v], 0)
	}
}

// facing is a node, and an edge of one of its faces that does not end at it.
type facing struct{ node, from, to int }

func (d planeDrawing) facings() (all []facing) {
	for _, face := range d.inner {
		for i, from := range face {
			to := face[(i+1)%len(face)]
			for _, v := range face {
				if v != from && v != to && (!d.fixed[v] || !d.fixed[from] || !d.fixed[to]) {
					all = append(all, facing{v, from, to})
				}
			}
		}
	}
	return all
}

// spread lets each node and the edges that face it repel one another, while edges pull like springs. A crossing could only
// begin with a node that meets an edge of its own face, and in one round nothing moves by more than a third of such a distance.
func (d planeDrawing) spread(ctx context.Context) error {
	const mostRounds, mostWork, spring = 1500, 5_000_000, 1.5
	facings := d.facings()
	usual := math.Sqrt(2 / float64(len(d.at))) // the distance between nodes that are spread evenly
	for range min(mostRounds, mostWork/(len(facings)+1)) {
		if err := ctx.Err(); err != nil {
			return err
		}
		force, stiffness := make([]complex128, len(d.at)), make([]float64, len(d.at))
		room := slices.Repeat([]float64{usual}, len(d.at))
		for _, f := range facings {
			away, share := fromSegment(d.at[f.node], d.at[f.from], d.at[f.to])
			square := real(away)*real(away) + imag(away)*imag(away)
			strength, distance := usual*usual/square, math.Sqrt(square)
			strength *= strength * strength
			for i, v := range [3]int{f.node, f.from, f.to} {
				part := [3]float64{1, share - 1, -share}[i]
				force[v] += away * complex(part*strength, 0)
				stiffness[v] += 4 * math.Abs(part) * strength
				room[v] = min(room[v], distance)
			}
		}
		for v, neighbours := range d.neighbours {
			for _, u := range neighbours {
				force[v] += spring * (d.at[u] - d.at[v])
				stiffness[v] += 2 * spring
			}
		}
		for v := range d.at {
			if move := force[v] / complex(stiffness[v], 0); !d.fixed[v] && move != 0 {
				d.at[v] += move * complex(min(1, room[v]/3/cmplx.Abs(move)), 0)
			}
		}
	}
	return nil
}

// fromSegment returns the shortest way from the segment ab to z, and at what share of the segment that starts.
func fromSegment(z, a, b complex128) (away complex128, share float64) {
	along := b - a
	share = min(max(real((z-a)*cmplx.Conj(along))/real(along*cmplx.Conj(along)), 0), 1)
	return z - a - along*complex(share, 0), share
}

// Cross reports whether the segments ab and cd cross at a point inside both.
func Cross(a, b, c, d complex128) bool {
	const tiny = 1e-9
	side := func(from, to, z complex128) float64 { return imag(cmplx.Conj(to-from) * (z - from)) }
	return side(a, b, c)*side(a, b, d) < -tiny*tiny && side(c, d, a)*side(c, d, b) < -tiny*tiny
}
