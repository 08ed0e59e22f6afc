package note

// Numbering is for the built-ins that list the groups of an order, which GAP has in another order.
var Numbering = Rules{unlikeGAP: func(c Answer) error {
	return c.Note(c, "small groups", "these groups are not numbered as in GAP; for its numbers, write small_group(n, i) and id_group(G)")
}}
