package class

import (
	"archive/zip"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/synclab/grader/internal/course"
	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/sheet"
	"example.com/synclab/grader/internal/submission/handin"
)

const (
	// jplagDir has a folder for each submission, and one with the stubs as JPlag's base code.
	jplagDir  = "jplag"
	jplagBase = "_stubs"
)

// outputs gives the files that follow from the book, each with the function that writes it.
func (f folder) outputs(m manifest) map[string]func(io.Writer) error {
	book := m.Book
	files := map[string]func(io.Writer) error{
		"grades.csv": book.CSV, "canvas.csv": book.Canvas, "moodle.csv": book.Moodle, "index.html": book.Page,
	}
	switch book.Platform {
	case handin.Blackboard:
		files["blackboard.csv"] = book.Blackboard
	case handin.Brightspace:
		files["brightspace.csv"] = book.Brightspace
	}
	if book.Changes != nil {
		files["changes.csv"] = book.ChangesCSV
	}
	if book.Copies != nil {
		files["copies.csv"] = book.CopiesCSV
	}
	for name, prefix := range map[string]func(gradebook.Row) string{"canvas-feedback.zip": canvasPrefix, "moodle-feedback.zip": moodlePrefix} {
		reports := f.feedback(book, prefix)
		if len(reports) > 0 {
			files[name] = func(w io.Writer) error { return writeZip(w, reports) }
		}
	}
	for i, key := range m.Stubs {
		f.addWork(files, jplagBase, book.Exercises[i].Name, key)
	}
	for _, row := range oncePerSubmission(book.Rows) {
		for i, mark := range row.Marks {
			f.addWork(files, row.Report, book.Exercises[i].Name, mark.Work)
		}
	}
	return files
}

// addWork adds the files of one exercise to JPlag's folder, unless they are still the stub.
func (f folder) addWork(files map[string]func(io.Writer) error, owner, exercise, key string) {
	w, err := loadWork(f.dir, key)
	if err != nil || w.Untouched {
		return
	}
	taken := map[string]bool{}
	for i, file := range w.Files {
		name := fileName(strings.TrimSuffix(file.Name, ".go"), taken) + ".go"
		files[path.Join(jplagDir, path.Base(owner), course.ExercisesDir, exercise, name)] = func(out io.Writer) error {
			w, err := loadWork(f.dir, key) // again, so that the whole class's code is never held at once
			if err == nil {
				_, err = io.WriteString(out, w.Files[i].Text)
			}
			return err
		}
	}
}

// canvasPrefix starts a file's name as Canvas's "Re-Upload Submissions" needs:
// it takes the first two numbers between underscores for the student and one of their files.
func canvasPrefix(r gradebook.Row) string {
	if r.Student.CanvasID == "" || r.Origin.CanvasFile == "" {
		return ""
	}
	name := strings.TrimLeft(sheet.Key(r.Student.Name), "0123456789")
	if name == "" {
		name = "student"
	}
	return name + "_" + sheet.Key(r.Student.CanvasID) + "_" + r.Origin.CanvasFile + "_"
}

// moodlePrefix starts a file's name as Moodle's "Upload multiple feedback files
// in a zip" needs: the participant's number must follow the first underscore.
func moodlePrefix(r gradebook.Row) string {
	if r.Student.Participant == "" {
		return ""
	}
	name := strings.Join(strings.Fields(strings.NewReplacer("_", " ", ".", " ").Replace(unsafeInName.ReplaceAllString(r.Student.Name, " "))), " ")
	if name == "" {
		name = "Participant"
	}
	return name + "_" + r.Student.Participant + "_assignsubmission_file_"
}

// feedback gives the paths of the reports that can go back, by their names in
// the zip file. One with a score that is still open stays at home.
func (f folder) feedback(book gradebook.Book, prefix func(gradebook.Row) string) map[string]string {
	reports := map[string]string{}
	for _, row := range book.Rows {
		if prefix(row) == "" || row.Report == "" || row.Standing != gradebook.Graded {
			continue
		}
		for _, ext := range []string{".html", ".txt"} {
			file := filepath.Join(f.dir, reportPath(row.Report, ext))
			if exists(file) {
				reports[prefix(row)+"feedback"+ext] = file
			}
		}
	}
	return reports
}

// writeZip gives the same bytes for the same files.
func writeZip(out io.Writer, paths map[string]string) error {
	w := zip.NewWriter(out)
	for _, name := range slices.Sorted(maps.Keys(paths)) {
		data, err := os.ReadFile(paths[name])
		if err != nil {
			return err
		}
		file, err := w.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		if _, err := file.Write(data); err != nil {
			return err
		}
	}
	return w.Close()
}
