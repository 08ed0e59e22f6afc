package kernel

import (
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"

	"permrepl/internal/support/atomicfile"
)

// connection is the file in which Jupyter says where to listen, and with which key to sign.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
	Scheme    string `json:"signature_scheme"`
	Key       string `json:"key"`
}

func readConnection(file string) (c connection, err error) {
	text, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(text, &c)
	}
	if err == nil {
		err = c.check()
	}
	if err != nil {
		return c, fmt.Errorf("cannot use the connection file %s: %w", file, atomicfile.Reason(err))
	}
	return c, nil
}

// check refuses what would leave the kernel open to more than Jupyter meant.
func (c connection) check() error {
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return errors.New("its transport is neither tcp nor ipc")
	case c.IP == "":
		return errors.New("it gives no address")
	case min(c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat) < 1:
		return errors.New("it lacks a port")
	case c.Key == "":
		return errors.New("it has no key, and the kernel takes no unsigned message")
	case c.Scheme != "hmac-sha256":
		return errors.New("its signature scheme is not hmac-sha256")
	}
	return nil
}

func (c connection) endpoint(port int) string {
	if c.Transport == "ipc" {
		return "ipc://" + c.IP + "-" + strconv.Itoa(port)
	}
	return "tcp://" + net.JoinHostPort(c.IP, strconv.Itoa(port))
}
