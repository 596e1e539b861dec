//go:build !js

package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"time"
)

// The build copies the site here. A plain "go build" finds only a placeholder.
//
//go:embed all:site
var embedded embed.FS

const usualPort = 8080

func declareServe(c *invocation) func() error {
	port := c.flags.Int("port", -1, "listen on port `N`, or on any free one for 0 (default: 8080 if it is free)")
	return func() error {
		site, err := fs.Sub(embedded, "site")
		if err == nil {
			_, err = fs.Stat(site, "index.html")
		}
		if err != nil {
			return failure{errors.New("this program was built without the page; build it with: make build")}
		}
		listener, err := listen(*port)
		if err != nil {
			return err
		}
		if err := c.print(fmt.Sprintf("http://%s/\n", listener.Addr())); err != nil {
			return err
		}
		return serve(c.ctx, listener, site)
	}
}

func listen(port int) (net.Listener, error) {
	if port == -1 {
		if listener, err := listen(usualPort); err == nil {
			return listener, nil
		}
		port = 0
	}
	if port < 0 || port > 65535 {
		return nil, fmt.Errorf("--port must be from 0 to 65535, not %d", port)
	}
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return nil, fmt.Errorf("cannot listen on port %d, so choose another with --port: %w", port, errors.Unwrap(err))
	}
	return listener, nil
}

// serve serves a site until the context ends.
func serve(ctx context.Context, listener net.Listener, site fs.FS) error {
	files := http.FileServerFS(site)
	server := &http.Server{ReadHeaderTimeout: 10 * time.Second, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache") // another build may use the same port tomorrow
		files.ServeHTTP(w, r)
	})}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return failure{err}
	}
	return nil
}
