package session

import (
	"os"
	"path/filepath"
	"runtime"
)

// stateDir returns the folder for the history and the journals. It may not exist yet.
func stateDir() (string, error) {
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		return filepath.Join(base, "permrepl"), nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		base, err := os.UserConfigDir()
		return filepath.Join(base, "permrepl"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state", "permrepl"), err
}
