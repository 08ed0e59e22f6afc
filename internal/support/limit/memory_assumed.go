//go:build !js

package limit

// assumedMemory stands in where the system does not tell how much it has.
const assumedMemory = 8 << 30
