package limit

// Limits on finite fields and linear groups.
var (
	PrimeField     = declare("prime fields", 1_000_000_000_000_000_000, "elements", "work with integers and mod")
	ExtensionField = declare("finite fields that are not prime", 1<<20, "elements", "take a smaller power of the prime")
)
