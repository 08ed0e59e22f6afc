//go:build unix

package prompt

import "golang.org/x/sys/unix"

// canSuspend reports whether a shell with job control started the program. Without one the stop signal is ignored,
// and bubbletea would wait for ever to be continued.
func canSuspend() bool {
	session, err := unix.Getsid(0)
	if err != nil {
		return false
	}
	group, err := unix.Getpgid(0)
	return err == nil && group != session
}
