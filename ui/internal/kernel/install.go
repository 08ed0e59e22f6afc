package kernel

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"permrepl/internal/support/atomicfile"
)

// spec tells Jupyter how to start the kernel.
type spec struct {
	Argv          []string `json:"argv"`
	DisplayName   string   `json:"display_name"`
	Language      string   `json:"language"`
	InterruptMode string   `json:"interrupt_mode"`
}

// Install makes the running program a kernel of the user's Jupyter, and returns the folder of its spec.
func Install() (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", fmt.Errorf("cannot find this program's own file: %w", err)
	}
	data, err := dataFolder()
	if err != nil {
		return "", fmt.Errorf("cannot find Jupyter's folder, so set JUPYTER_DATA_DIR: %w", err)
	}
	folder := filepath.Join(data, "kernels", name)
	if err = os.MkdirAll(folder, 0o755); err == nil {
		err = atomicfile.Write(filepath.Join(folder, "kernel.json"), func(w io.Writer) error {
			return json.NewEncoder(w).Encode(spec{[]string{program, "--kernel", "{connection_file}"}, name, name, "message"})
		})
	}
	if err != nil {
		return "", fmt.Errorf("cannot write to %s: %w", folder, atomicfile.Reason(err))
	}
	return folder, nil
}

// dataFolder is what jupyter --data-dir prints.
func dataFolder() (string, error) {
	if folder := os.Getenv("JUPYTER_DATA_DIR"); folder != "" {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), err
	case "windows":
		return filepath.Join(os.Getenv("APPDATA"), "jupyter"), err
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), err
}
