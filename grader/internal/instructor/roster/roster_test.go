package roster

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

const plain = "username,name,email\nzoe,Zoë Müller,zoe@example.edu\njo,\"Núñez, José\",jo@example.edu\n"

func encode(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func savedForms(t testing.TB) map[string]string {
	semicolons := "username;name;email\nzoe;Zoë Müller;zoe@example.edu\njo;Núñez, José;jo@example.edu\n"
	tabs := strings.ReplaceAll(semicolons, ";", "\t")
	return map[string]string{
		"plain":             plain,
		"byte-order mark":   "\ufeff" + plain,
		"CRLF":              strings.ReplaceAll(plain, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16 with tabs":  encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs),
		"UTF-16 big-endian": encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), plain),
		"UTF-16 unmarked":   encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), plain),
		"Windows-1252":      encode(t, charmap.Windows1252, plain),
		"decomposed":        norm.NFD.String(plain),
		"semicolons":        semicolons,
		"sep line":          "sep=;\n" + semicolons,
		"title row":         "Operating Systems, autumn,,\nName,,\n\n" + plain,
		"empty rows":        "\n,,\n" + strings.ReplaceAll(plain, "\n", "\n,,\n\n"),
		"letter case":       strings.Replace(plain, "username,name,email", "User Name,NAME,E-Mail", 1),
		"padding":           "username , name, email,,\n zoe\u00a0,Zoë  Müller, zoe@example.edu,,\njo, \"Núñez, José\",jo@example.edu",
		"footer":            plain + "-----\nTotal\n",
		"pasted twice":      plain + plain,
	}
}

func TestSavedFormsGiveTheSameStudents(t *testing.T) {
	want := []Student{
		{Username: "zoe", Name: "Zoë Müller", Email: "zoe@example.edu"},
		{Username: "jo", Name: "Núñez, José", Email: "jo@example.edu"},
	}
	for name, text := range savedForms(t) {
		got, err := Parse([]byte(text))
		if diff := cmp.Diff(want, got.Students); err != nil || diff != "" {
			t.Errorf("%s: error %v, students (-want +got):\n%s", name, err, diff)
		}
		if guessed := len(got.Notes) > 0; guessed != (name == "Windows-1252") {
			t.Errorf("%s: notes %q", name, got.Notes)
		}
	}
}

func TestPlatformsRosters(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want []Student
	}{
		"GitHub Classroom": {
			"\"identifier\",\"github_username\",\"github_id\",\"name\"\n\"s1\",\"ann\",\"77\",\"Ann A\"\n\"s2\",\"\",\"\",\"\"\n",
			[]Student{{ID: "s1", GitHub: "ann", Name: "Ann A"}, {ID: "s2"}},
		},
		"Classroom 50": {
			"username,first_name,last_name,email,section,github_id\nann,Ann,A,a@example.edu,1,77\n",
			[]Student{{Username: "ann", Name: "Ann A", Email: "a@example.edu", Section: "1"}},
		},
		"Canvas": {
			"Student,ID,SIS User ID,SIS Login ID,Section,Lab (12)\n,,,,,Manual Posting\n    Points Possible,,,,,100\n" +
				"\"A, Ann\",41.0,007,ann,OS,\n\"Student, Test\",99,,0a1b,OS,\n",
			[]Student{{Name: "A, Ann", CanvasID: "41", ID: "007", Username: "ann", Section: "OS"}},
		},
		"Moodle": {
			"First name,Surname,ID number,Email address\nAnn,A,=\"007\",a@example.edu\n",
			[]Student{{Name: "Ann A", ID: "007", Email: "a@example.edu"}},
		},
	} {
		got, err := Parse([]byte(c.text))
		if diff := cmp.Diff(c.want, got.Students); err != nil || diff != "" {
			t.Errorf("%s: error %v, students (-want +got):\n%s", name, err, diff)
		}
	}
}

func TestAmbiguityIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"":                                        "no header row",
		"ann\nbob\n":                              "no header row",
		"name\nZoë M\xfcller\n":                   "line 2 is in a code page",
		"username\n":                              "no students",
		"PK\x03\x04":                              "spreadsheet's own format",
		"username,name\nann,A, Ann\n":             "line 2: 3 values under a header of 2",
		"username,name\nann,\"Ann\nbob,Bob\n":     "line 2: a double quote",
		"username,name\nann,\"A\nbob,\"B\"\n":     "line 2: a double quote",
		"username,name\nann,Ann\nANN,Other\n":     `lines 2 and 3 share the username "ANN"`,
		"name\nKim Lee\nKim Lee\n":                `lines 2 and 3 share the name`,
		"email,E-mail\na,b\n":                     `columns 1 ("email") and 2 ("E-mail")`,
		"id\n2.02612E+11\n":                       "line 2: a spreadsheet has rounded",
		"username,name\nkim,\xb1\xe8\xc3\xb6\xbc": "line 2 is in a code page",
		strings.Repeat("x", MaxSize+1):            "8 MiB at most",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.50q) gives error %v, want %q", text, err, want)
		}
	}
}

func TestMatch(t *testing.T) {
	r := Roster{Students: []Student{
		{GitHub: "ann", Name: "Kim Lee", ID: "Participant 5"},
		{GitHub: "Jo-Ann", Name: "Kim Lee"},
		{Email: "zoe@example.edu", Name: "Müller, Zoë", CanvasID: "41"},
	}}
	for _, c := range []struct {
		names []string
		want  [][]int
	}{
		{[]string{"ANN", "zoe", "bob"}, [][]int{{0}, {2}, nil}},
		{[]string{"os-lab-1-ann", "os-lab-1-jo-ann", "os-lab-1-mary-ann"}, [][]int{{0}, {1}, nil}},
		{[]string{"lab-mary-ann", "lab-bob"}, [][]int{nil, nil}},
		{[]string{"lab-jo-ann"}, [][]int{{1}}},
		{[]string{"mullerzoe_LATE_41_900_work", "mullerzoe_41", "other_42_41_work"}, [][]int{{2}, {2}, nil}},
		{
			[]string{norm.NFD.String("Zoë Müller_7_assignsubmission_file_"), "Kim Lee_5_assignsubmission_file", "Kim Lee_6_assignsubmission_file"},
			[][]int{{2}, {0}, {0, 1}},
		},
	} {
		if diff := cmp.Diff(c.want, r.Match(c.names)); diff != "" {
			t.Errorf("Match(%q) (-want +got):\n%s", c.names, diff)
		}
	}
}

// FuzzParse checks that whatever is accepted is a usable class list, and is
// read the same after being saved again.
func FuzzParse(f *testing.F) {
	for _, text := range savedForms(f) {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := Parse(data)
		if err != nil {
			return
		}
		var saved bytes.Buffer
		rows := [][]string{{"name", "username", "github", "sis user id", "email", "section", "id"}}
		labels := map[string]bool{}
		for _, s := range r.Students {
			label := fold(s.Label())
			if label == "" || labels[label] || !utf8.ValidString(s.Label()+s.Name) {
				t.Fatalf("empty, repeated or undecoded student %+v", s)
			}
			labels[label] = true
			rows = append(rows, []string{s.Name, s.Username, "@" + s.GitHub, s.ID, s.Email, s.Section, s.CanvasID})
		}
		if err := csv.NewWriter(&saved).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		again, err := Parse(saved.Bytes())
		if diff := cmp.Diff(r.Students, again.Students); err != nil || diff != "" {
			t.Fatalf("saved again as %q: error %v, students (-first +second):\n%s", saved.String(), err, diff)
		}
	})
}
