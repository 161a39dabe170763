//go:build unix

package treeio_test

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/cuttree/cuttree/ghtree/treeio"
	"github.com/cuttree/cuttree/internal/testkit"
)

// browser is one that stays open. It shows each page that it is given in a frame, and posts what that says.
type browser struct {
	*testing.T
	pages, answers chan string
}

const frames = `<!doctype html><body style="margin:0"><script>
(async () => {
  for (;;) {
    const src = URL.createObjectURL(await (await fetch("/page", { cache: "no-store" })).blob());
    const frame = Object.assign(document.createElement("iframe"), { width: 1200, height: 800, src });
    const said = new Promise(resolve => (onmessage = event => resolve(event.data)));
    document.body.replaceChildren(frame);
    await fetch("/answer", { method: "POST", body: await said });
  }
})();
</script>`

// Firefox takes from its profile what Chromium takes as flags: to leave the network alone.
const quietFirefox = `user_pref("network.proxy.type", 1);
user_pref("network.proxy.http", "127.0.0.1");
user_pref("network.proxy.http_port", %[1]s);
user_pref("network.proxy.ssl", "127.0.0.1");
user_pref("network.proxy.ssl_port", %[1]s);
user_pref("network.proxy.failover_direct", false);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("network.dns.disablePrefetch", true);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
`

func inEachBrowser(t *testing.T, tests map[string]func(browser)) {
	for _, programs := range [][]string{{"chromium"}, {"firefox", "firefox-esr"}} {
		t.Run(programs[0], func(t *testing.T) {
			if programs[0] == "firefox" {
				testkit.OnlyLong(t)
			}
			b := open(t, programs)
			for name, test := range tests {
				t.Run(name, func(t *testing.T) { test(browser{t, b.pages, b.answers}) })
			}
		})
	}
}

func open(t *testing.T, programs []string) browser {
	path := ""
	for _, program := range programs {
		if found, err := exec.LookPath(program); err == nil {
			path = found
		}
	}
	if path == "" {
		t.Skip(programs[0], "is not installed")
	}
	b, profile, routes := browser{t, make(chan string, 1), make(chan string, 1)}, t.TempDir(), http.NewServeMux()
	routes.HandleFunc("GET /frames", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, frames) })
	routes.HandleFunc("GET /page", func(w http.ResponseWriter, r *http.Request) {
		select {
		case page := <-b.pages:
			io.WriteString(w, page)
		case <-r.Context().Done():
		}
	})
	routes.HandleFunc("POST /answer", func(_ http.ResponseWriter, r *http.Request) {
		answer, _ := io.ReadAll(r.Body)
		b.answers <- string(answer)
	})
	server := httptest.NewServer(routes)
	flags := []string{"--headless", "--no-remote", "--profile", profile}
	if programs[0] == "chromium" {
		flags = []string{"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
			"--disable-sync", "--disable-quic", "--user-data-dir=" + profile}
		if os.Geteuid() == 0 {
			flags = append(flags, "--no-sandbox")
		}
	}
	port := server.URL[strings.LastIndex(server.URL, ":")+1:]
	testkit.OK(t, os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, quietFirefox, port), 0o600))
	process := exec.Command(path, append(flags, server.URL+"/frames")...)
	process.Env, process.SysProcAttr = append(os.Environ(), "HOME="+profile), &syscall.SysProcAttr{Setpgid: true}
	process.Stderr = io.Discard // so Wait waits for its children too, who write to the profile
	process.WaitDelay = 5 * time.Second
	testkit.OK(t, process.Start())
	t.Cleanup(func() {
		syscall.Kill(-process.Process.Pid, syscall.SIGKILL)
		process.Wait()
		server.CloseClientConnections()
		server.Close()
	})
	return b
}

// evaluate opens the page, runs the body of a function there, and returns its result.
func evaluate[Result any](b browser, f *treeio.File, body string) (result Result) {
	b.pages <- written(b.T, f, treeio.HTML) + `<script>
const by = id => document.getElementById(id), canvas = by("picture");
const enter = (id, value) => { by(id).value = value; for (const type of ["input", "change"]) by(id).dispatchEvent(new Event(type)); };
const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));
const point = (type, [x, y], detail = 1) => {
  const event = new MouseEvent(type, { detail });
  canvas.dispatchEvent(Object.defineProperties(event, { offsetX: { value: x }, offsetY: { value: y } }));
};
addEventListener("pageshow", () => setTimeout(async () => {
  try { picture.fit(); picture.draw(); parent.postMessage(JSON.stringify(await (async () => {` + body + `})()), "*"); }
  catch (error) { parent.postMessage(String(error), "*"); }
}), { once: true });
</script>`
	select {
	case answer := <-b.answers:
		if err := json.Unmarshal([]byte(answer), &result); err != nil {
			b.Fatalf("the page says %.300s", answer)
		}
	case <-time.After(3 * time.Minute):
		b.Fatal("the page says nothing")
	}
	return result
}
