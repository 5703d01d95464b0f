// Package browser opens the pages that synclab writes in a real browser.
//
// It is a module of its own, so that nobody who installs synclab or runs an
// exercise's tests has to download the browser's driver.
package browser

import (
	"context"
	"errors"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
)

// ErrNoBrowser says that there is no browser to start.
var ErrNoBrowser = errors.New("chromium is not on the PATH; install it, or set SYNCLAB_CHROMIUM to a Chromium or Chrome program")

// Start starts a browser with one tab, which lasts until stop is called.
func Start(ctx context.Context) (tab context.Context, stop func(), err error) {
	program := os.Getenv("SYNCLAB_CHROMIUM")
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if program == "" {
			program, _ = exec.LookPath(name) // "" if it is not there
		}
	}
	if program == "" {
		return nil, nil, ErrNoBrowser
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it won't start as root otherwise
	}
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	tab, stopTab := chromedp.NewContext(ctx)
	stop = func() { stopTab(); stopBrowser() }
	if err := chromedp.Do(tab); err != nil {
		stop()
		return nil, nil, err
	}
	return tab, stop, nil
}

// View is a way of looking at a page.
type View struct {
	Width, Height int64
	// Scheme is "light" or "dark".
	Scheme string
}

// Open shows the page in the file at an absolute path.
func Open(tab context.Context, file string, v View) error {
	_, err := chromedp.Call(tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: v.Scheme}},
	})
	if err != nil {
		return err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}
	return chromedp.Do(tab, chromedp.EmulateViewport(v.Width, v.Height), chromedp.Navigate(address.String()))
}
