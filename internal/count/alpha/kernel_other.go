//go:build !amd64 || purego

package alpha

func fastestKernel() kernel { return portableKernel }
