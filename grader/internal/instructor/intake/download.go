package intake

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/synclab/grader/internal/submission/archive"
)

// maxDownload is the most that a bulk download may expand to: 400 students with 10 MiB each.
const maxDownload = 4 << 30

// Unpack expands a platform's bulk download into the folder dir. The archives in it stay as they are.
// A zip file of one folder with its own name gives that folder's content.
func Unpack(download, dir string) error {
	r, err := zip.OpenReader(download)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return fmt.Errorf("%s is neither a folder of submissions nor a zip file of them (%w)", download, err)
	}
	defer func() { _ = r.Close() }()
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	left := uint64(maxDownload)
	wrapper := stem(filepath.Base(download)) + "/"
	if slices.ContainsFunc(r.File, func(file *zip.File) bool {
		top, _, _ := strings.Cut(archive.CleanName(file.Name), "/")
		return top != "" && !isLitter(top) && top+"/" != wrapper
	}) {
		wrapper = ""
	}
	for _, file := range r.File {
		name := strings.TrimPrefix(archive.CleanName(file.Name), wrapper)
		if name == "" || !file.Mode().IsRegular() {
			continue
		}
		// Package zip fails if a file holds more than its header says.
		if file.UncompressedSize64 > left {
			return fmt.Errorf("%s expands to more than %d GiB: unpack it yourself, and name the folder", download, maxDownload>>30)
		}
		left -= file.UncompressedSize64
		if err := unpackFile(root, name, file); err != nil {
			return fmt.Errorf("can't unpack %s from %s: %w", name, download, err)
		}
	}
	return nil
}

func unpackFile(root *os.Root, name string, file *zip.File) error {
	if err := root.MkdirAll(filepath.FromSlash(path.Dir(name)), 0o777); err != nil {
		return err
	}
	from, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { _ = from.Close() }()
	to, err := root.Create(filepath.FromSlash(name))
	if err != nil {
		return err
	}
	_, err = io.Copy(to, from)
	return errors.Join(err, to.Close())
}
