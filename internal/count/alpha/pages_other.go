//go:build !linux

package alpha

func useHugePages([]byte) {}
