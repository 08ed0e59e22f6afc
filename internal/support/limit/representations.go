package limit

// Limits on representations. Their degree is within MatrixRows.
var (
	RepresentedOrbits   = declare("groups given matrices", 200_000, "points in the basic orbits", "write the group on fewer points")
	InducedModule       = declare("finding a representation", 300_000, "cosets of a subgroup", "ask about the character, or about its restriction to a subgroup")
	LiftingPrimes       = declare("exact entries found modulo primes", 255, "primes of 18 digits", "choose a basis in which the matrices have smaller entries")
	RepresentationPower = declare("symmetric and exterior powers", 1000, "factors", "take a smaller power")
)
