package decode

import (
	"context"
	"io"

	"permrepl/internal/support/disk"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// File reads and decodes a file. It returns when the context ends, even if the file is a pipe that never does.
func File(ctx context.Context, path string) (string, error) {
	return task.DetachFallible(ctx, func() (string, error) {
		file, err := disk.Current.Open(path)
		if err != nil {
			return "", err
		}
		defer file.Close()
		return ReadAll(file)
	})
}

// ReadAll reads and decodes something that is open already, within the limit on input.
func ReadAll(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit.Input.Max)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit.Input.Max {
		return "", limit.Input.Exceeded()
	}
	return Text(data)
}
