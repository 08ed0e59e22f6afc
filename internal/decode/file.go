package decode

import (
	"context"
	"io"
	"os"

	"permrepl/internal/limit"
	"permrepl/internal/task"
)

// File reads and decodes a file. It returns when the context ends, even if the file is a pipe that never does.
func File(ctx context.Context, path string) (string, error) {
	return detached(ctx, func() (string, error) {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer file.Close()
		return readAll(file)
	})
}

// Stream is File for something that is open already.
func Stream(ctx context.Context, r io.Reader) (string, error) {
	return detached(ctx, func() (string, error) { return readAll(r) })
}

func readAll(r io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit.Input.Max)+1))
	if err != nil {
		return "", err
	}
	if len(data) > limit.Input.Max {
		return "", limit.Input.Exceeded()
	}
	return Text(data)
}

func detached(ctx context.Context, read func() (string, error)) (string, error) {
	type outcome struct {
		text string
		err  error
	}
	result, err := task.Detach(ctx, func() outcome {
		text, err := read()
		return outcome{text, err}
	})
	if err != nil {
		return "", err
	}
	return result.text, result.err
}
