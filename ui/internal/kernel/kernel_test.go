package kernel

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"permrepl/session"
	"permrepl/ui/internal/front"
)

// asking is an execute_request from a client.
type asking struct{ executeRequest }

func (asking) kind() string { return "execute_request" }

func sealed(t *testing.T, key string, c content) [][]byte {
	t.Helper()
	frames, err := newSigner(key).seal(nil, []byte("{}"), c)
	if err != nil {
		t.Fatal(err)
	}
	return frames
}

func TestOnlyFreshSignedMessagesAreOpened(t *testing.T) {
	s, route := newSigner("key"), [][]byte{[]byte("client")}
	good := slices.Concat(route, sealed(t, "key", asking{}))
	for i := range good[1:] {
		changed := slices.Clone(good)
		changed[i+1] = append(slices.Clone(good[i+1]), ' ')
		for _, frames := range [][][]byte{changed, good[:i+1]} {
			if _, err := s.open(frames); err == nil {
				t.Errorf("opened %q", frames)
			}
		}
	}
	if _, err := s.open(slices.Concat(route, sealed(t, "other", asking{}))); err == nil {
		t.Error("opened a message under another key")
	}
	if r, err := s.open(good); err != nil || r.kind != "execute_request" {
		t.Errorf("got %v, %v", r, err)
	}
	if _, err := s.open(good); err == nil {
		t.Error("opened a message twice")
	}
}

func TestAConnectionNeedsAnAddressAndAKey(t *testing.T) {
	good := connection{"tcp", "::1", 1, 2, 3, 4, 5, "hmac-sha256", "key"}
	if err := good.check(); err != nil || good.endpoint(5) != "tcp://[::1]:5" {
		t.Errorf("got %v, %s", err, good.endpoint(5))
	}
	for _, spoil := range []func(*connection){
		func(c *connection) { c.IP = "" }, func(c *connection) { c.Key = "" }, func(c *connection) { c.Stdin = 0 },
		func(c *connection) { c.Scheme = "hmac-md5" }, func(c *connection) { c.Transport = "udp" },
	} {
		bad := good
		if spoil(&bad); bad.check() == nil {
			t.Errorf("%v was let through", bad)
		}
	}
}

func TestASessionOverSockets(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the sockets are files")
	}
	t.Chdir(t.TempDir()) // the path of a socket must be short
	c := connection{"ipc", "k", 1, 2, 3, 4, 5, "hmac-sha256", "key"}
	text, _ := json.Marshal(c)
	if err := os.WriteFile("c.json", text, 0o600); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error)
	go func() { ended <- Serve(t.Context(), "c.json", "1", io.Discard) }()
	shell := zmq4.NewDealer(t.Context(), zmq4.WithDialerRetry(10*time.Millisecond), zmq4.WithDialerMaxRetries(1000))
	if err := shell.Dial(c.endpoint(c.Shell)); err != nil {
		t.Fatal(err)
	}
	defer shell.Close()
	for _, step := range []struct {
		key  string
		ask  content
		want string
	}{
		{"key", asking{executeRequest{Code: "n = 1"}}, `"ok"`},
		{"other", asking{executeRequest{Code: "n = 2"}}, ""},
		{"key", asking{executeRequest{Code: "assert n == 1"}}, `"ok"`},
		{"key", asking{executeRequest{Code: "orbts(S3)"}}, "did you mean orbits"},
		{"key", reply{Type: "shutdown_request"}, `"ok"`},
	} {
		if err := shell.Send(zmq4.NewMsgFrom(sealed(t, step.key, step.ask)...)); err != nil {
			t.Fatal(err)
		}
		if step.want == "" {
			continue
		}
		if got, err := shell.Recv(); err != nil || !strings.Contains(string(got.Frames[len(got.Frames)-1]), step.want) {
			t.Fatalf("%v gives %v, %v", step.ask, got, err)
		}
	}
	if err := <-ended; err != nil {
		t.Error(err)
	}
}

func TestAMapIsShownByItsFibres(t *testing.T) {
	var shown []bundle
	k := &kernel{cell: &cell{publish: func(c content) { shown = append(shown, c.(display).Data) }}}
	k.desk = front.New(session.New(), k.show)
	if err := k.desk.Enter(t.Context(), "hom(Z12, Z4, [1])"); err != nil || len(shown) != 1 {
		t.Fatalf("got %v, %v", shown, err)
	}
	if page := shown[0]["text/html"]; strings.Count(page, "↦") != 4 || !strings.Contains(page, "kernel of order 3") {
		t.Errorf("got %s", page)
	}
}

func TestInstall(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	if _, err := Install(); err != nil {
		t.Fatal(err)
	}
	var got spec
	text, _ := os.ReadFile(filepath.Join(os.Getenv("JUPYTER_DATA_DIR"), "kernels", "permrepl", "kernel.json"))
	if err := json.Unmarshal(text, &got); err != nil || !filepath.IsAbs(got.Argv[0]) || got.InterruptMode != "message" {
		t.Errorf("got %s, %v", text, err)
	}
}
