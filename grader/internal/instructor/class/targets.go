package class

import (
	"fmt"
	"slices"

	"example.com/synclab/grader/internal/instructor/gradebook"
	"example.com/synclab/grader/internal/instructor/roster"
)

// findTargets finds the columns of a platform's gradebook that the exports may
// fill, with what they are worth and what they hold already.
func findTargets(book *gradebook.Book, tasks []*task, list *roster.Roster) error {
	if list == nil {
		return nil
	}
	book.Platform = list.Platform
	book.Targets = map[string]gradebook.Target{}
	enrolled := map[string]*task{}
	for _, s := range tasks {
		if !s.Unmatched() && s.Standing != gradebook.Dropped {
			enrolled[s.Student.Label()] = s
			s.Existing = map[string]string{}
		}
	}
	for _, name := range book.ColumnNames() {
		columns := list.ColumnsNamed(name)
		if columns == nil && book.OneColumn() {
			columns = list.ColumnsNamed("") // Moodle's worksheet
		}
		if len(columns) > 1 {
			return fmt.Errorf("the roster has the columns %q and %q: give the whole title of one as --assignment", columns[0].Title, columns[1].Title)
		} else if columns == nil {
			continue
		}
		column := columns[0]
		target := gradebook.Target{Points: column.Points}
		if !column.Plain {
			target.Title = column.Title
		}
		book.Targets[name] = target
		for i, cell := range column.Cells {
			s := enrolled[list.Students[i].Label()]
			s.Existing[name] = cell
			s.Adjustment.Excused = s.Adjustment.Excused || book.OneColumn() && gradebook.IsExcuse(cell)
		}
		if book.OneColumn() && book.Scale == 0 && column.Points != float64(book.MaxScore()) {
			book.Scale = column.Points
		}
	}
	ofGrades := slices.DeleteFunc(slices.Clone(list.Columns), func(c roster.Column) bool {
		return c.Plain && !slices.ContainsFunc(c.Cells, gradebook.IsExcuse)
	})
	if len(book.Targets) == 0 && len(ofGrades) > 0 {
		book.Notes = append(book.Notes, noTargetNote(*book, ofGrades))
	}
	return nil
}

func noTargetNote(book gradebook.Book, columns []roster.Column) string {
	if columns[0].Title == "" && columns[0].Points == 0 {
		return "the worksheet is about one assignment: give --assignment to export the total"
	} else if columns[0].Title == "" {
		return fmt.Sprintf("the worksheet's assignment is worth %v points: give --assignment to export the total on that scale", columns[0].Points)
	}
	var names []string
	for _, c := range columns {
		names = append(names, c.Name)
	}
	return fmt.Sprintf("the roster has no column %q, so an import makes a new one; --assignment can name one of %s", book.ColumnNames()[0], gradebook.Some(names))
}
