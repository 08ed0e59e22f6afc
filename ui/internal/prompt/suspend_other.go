//go:build !unix

package prompt

func canSuspend() bool { return false }
