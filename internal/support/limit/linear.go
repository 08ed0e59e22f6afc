package limit

// Limits on finite fields and linear groups.
var (
	PrimeField      = declare("finite fields", 1_000_000_000_000_000_000, "elements", "take a smaller field, or work with integers and mod")
	ExtensionField  = declare("finite fields that are not prime", 1<<20, "elements", "take a smaller power of the prime")
	ClassicalPoints = declare("classical groups", 1_100_000, "vectors or lines moved, by a rough count", "take a smaller dimension or field, or the projective group")
)
