package character

import (
	"cmp"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
)

// wreath is a group that contains the one whose table is wanted, and whose characters have a formula: the direct product
// of the actions on orbits, or the wreath product of the actions within and on blocks. Where the index is small, so are
// the norms of their restrictions.
//
// Colour each block with an irreducible character of its local group. The product of the colours extends to the
// stabiliser of the colouring, where it takes from each cycle of blocks the colour's value on the product along that
// cycle. Multiply by a character of the stabiliser in the top group, and induce.
type wreath struct {
	*sieve
	blocks  [][]int
	colours [][]residues // by block
	top     *group.Group
	tables  drafts // of its subgroups
	over    []*overTop
}

// overTop is the classes whose representatives move the blocks in one way.
type overTop struct {
	perm.Perm
	firsts  []int   // a block from each cycle
	classes []int   // of the group
	local   [][]int // for each of those, by cycle: the local class of the product along it
}

// mostColourings bounds the colourings of the blocks, which are all gone through for each class.
const mostColourings = 1 << 18

func (s *sieve) offerFromWreath() error {
	const fewMissing = 24 // that are found sooner by the other stages than the smaller tables are made
	if s.missing() <= fewMissing {
		return nil
	}
	w := &wreath{sieve: s, tables: drafts{}}
	locals, err := w.chooseBlocks()
	if len(w.blocks) < 2 || err != nil {
		return err
	}
	tables, count := make([]*draft, len(locals)), 1
	for i, local := range locals {
		if i > 0 && local == locals[0] {
			tables[i], w.colours = tables[0], append(w.colours, w.colours[0])
		} else if tables[i], err = draftOf(s.ctx, local); err == nil {
			w.colours = append(w.colours, s.rowsOf(tables[i]))
		} else {
			return s.unlessRefused(err)
		}
		if count *= len(w.colours[i]); count > mostColourings {
			return nil
		}
	}
	if err := w.sortClasses(tables); err != nil {
		return err
	}
	return s.unlessRefused(w.offerAll(count))
}

// unlessRefused drops the error of a limit that only a helping group ran into.
func (r *ring) unlessRefused(err error) error {
	if limit.Refused(err) {
		return r.spend(0)
	}
	return err
}

// rowsOf returns the characters of a group that is involved in this one.
func (r *ring) rowsOf(d *draft) []residues {
	values, rows := r.residues(d.values, 1), make([]residues, len(d.rows))
	for i, row := range d.rows {
		rows[i] = pulledBack(values, row)
	}
	return rows
}

// chooseBlocks takes the orbits, or else the smallest blocks, and returns the local group on each.
func (w *wreath) chooseBlocks() (locals []*group.Group, err error) {
	if w.blocks = w.Group.MovedOrbits(); len(w.blocks) > 1 {
		for _, points := range w.blocks {
			locals = append(locals, w.Group.OnOrbit(points))
		}
	} else {
		if w.blocks, err = w.Group.Blocks(w.ctx); len(w.blocks) < 2 || err != nil {
			return nil, err
		}
		var local *group.Group
		local, w.blocks = w.Group.WithinBlock(w.blocks[0])
		locals = slices.Repeat([]*group.Group{local}, len(w.blocks))
	}
	w.top = w.Group.OnSets(w.blocks).Image()
	return locals, nil
}

func (w *wreath) sortClasses(tables []*draft) error {
	position, project, known := make([]int, w.Group.Degree()), orbit.Induced(w.Group.Degree(), w.blocks), map[string]*overTop{}
	for _, block := range w.blocks {
		for i, x := range block {
			position[x] = i
		}
	}
	for c, class := range w.Classes {
		t := project(class.Representative)
		over, isNew := known[t.Key()], known[t.Key()] == nil
		if isNew {
			over = &overTop{Perm: t}
			known[t.Key()], w.over = over, append(w.over, over)
		}
		var local []int
		for _, cycle := range orbit.Of(len(t), []perm.Perm{t}).Classes() {
			block, power := w.blocks[cycle[0]], class.Representative.Power(len(cycle))
			found, err := tables[cycle[0]].Locate(w.ctx, perm.FromFunc(len(block), func(i int) int { return position[power[block[i]]] }))
			if err != nil {
				return err
			}
			if local = append(local, found); isNew {
				over.firsts = append(over.firsts, cycle[0])
			}
		}
		over.classes, over.local = append(over.classes, c), append(over.local, local)
	}
	return nil
}

// colouring is a colour for each block, with an element of the top that takes the first colouring of its orbit to it.
type colouring struct {
	colours []int
	from    perm.Perm
}

// offerAll goes through the orbits of the top on the colourings.
func (w *wreath) offerAll(count int) error {
	seen := make([]bool, count)
	for code := 0; code < count && w.missing() > 0; code++ {
		if seen[code] {
			continue
		}
		first := make([]int, len(w.blocks))
		for b, rest := 0, code; rest > 0; b++ {
			first[b], rest = rest%len(w.colours[b]), rest/len(w.colours[b])
		}
		seen[code] = true
		all := []colouring{{first, perm.Identity(len(first))}}
		for i := 0; i < len(all); i++ {
			for _, s := range w.top.Generators() {
				if image, code := w.moved(all[i].colours, s); !seen[code] {
					seen[code], all = true, append(all, colouring{image, all[i].from.Then(s)})
				}
			}
		}
		if err := w.offerOver(all); err != nil {
			return err
		}
	}
	return nil
}

// moved returns the image of a colouring, and its number.
func (w *wreath) moved(colours []int, s perm.Perm) (image []int, code int) {
	image = make([]int, len(colours))
	for b, colour := range colours {
		image[s[b]] = colour
	}
	for b, colour := range slices.Backward(image) {
		code = code*len(w.colours[b]) + colour
	}
	return image, code
}

// stabilizerTable returns the table of the stabiliser in the top of the first colouring of an orbit.
func (w *wreath) stabilizerTable(first []int) (*draft, error) {
	sets := slices.Repeat([]search.Object{{Kind: search.Set}}, slices.Max(first)+1)
	for b, colour := range first {
		sets[colour].Items = append(sets[colour].Items, search.Object{Point: b})
	}
	stabilizer, err := search.Stabilizer(w.ctx, w.top, search.Object{Kind: search.Tuple, Items: sets})
	if err != nil {
		return nil, err
	}
	return w.tables.of(w.ctx, stabilizer)
}

// offerOver offers the characters over one orbit of colourings.
func (w *wreath) offerOver(all []colouring) error {
	table, err := w.stabilizerTable(all[0].colours)
	if err != nil {
		return err
	}
	sums := make([]residues, len(table.Classes)) // by the class of the stabiliser that a conjugate lies over
	for i := range sums {
		sums[i] = make(residues, len(w.Classes))
	}
	for _, f := range all {
		for _, over := range w.over {
			if !keeps(over.Perm, f.colours) {
				continue
			}
			topClass, err := table.Locate(w.ctx, over.Conjugate(f.from.Inverse()))
			if err = cmp.Or(err, w.spend(len(over.classes)*len(f.colours))); err != nil {
				return err
			}
			w.addValues(sums[topClass], over, f.colours)
		}
	}
	for _, theta := range w.rowsOf(table) {
		chi := w.Apply(theta, sums)
		degree := float64(len(all)) * float64(theta[0]) // chi[0] could be the residue of a larger number
		for b, colour := range all[0].colours {
			degree *= float64(w.colours[b][colour][0])
		}
		if err := w.offer(chi, degree*degree); err != nil {
			return err
		}
	}
	return nil
}

func keeps(x perm.Perm, colours []int) bool {
	for b, image := range x {
		if colours[b] != colours[image] {
			return false
		}
	}
	return true
}

// addValues adds the extended product of some colours, on the classes over an element of the top that keeps them.
func (w *wreath) addValues(sum residues, over *overTop, colours []int) {
	for i, c := range over.classes {
		product := int64(1)
		for j := 0; j < len(over.firsts) && product != 0; j++ {
			b := over.firsts[j]
			product = w.Mul(product, w.colours[b][colours[b]][over.local[i][j]])
		}
		sum[c] = w.Add(sum[c], product)
	}
}
