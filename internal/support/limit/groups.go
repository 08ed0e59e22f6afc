package limit

// Limits on the groups of one order, and on searches through tuples of elements.
var (
	StandardNumbers = declare("the standard numbers of groups", 255, "elements", "identify(G) and groups(n) reach further, in a numbering of their own")
	CubeFreeGroups  = declare("the groups of a cube-free order", 50_000, "elements", "square-free orders may be larger; abelian_groups(n) takes any n")
	GeneratorTuples = declare("the search for fewest generators", 1_000_000, "tuples at one chief factor", "ask about a direct product of fewer simple groups")
	ImageTuples     = declare("homomorphisms from a presentation", 1_000_000_000, "images tried", "take a smaller target, or a presentation with fewer generators")
)
