package roster

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"example.com/synclab/grader/internal/instructor/sheet"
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
			[]Student{{GitHub: "ann", Name: "Ann A", Email: "a@example.edu", Section: "1"}},
		},
		"Canvas": {
			"Student,ID,SIS User ID,SIS Login ID,Section,Lab (12)\n,,,,,Manual Posting\n    Points Possible,,,,,100\n" +
				"\"A, Ann\",41.0,007,ann,OS,\n\"Student, Test\",99,,0a1b,OS,\n",
			[]Student{{Name: "A, Ann", CanvasID: "41", ID: "007", Username: "ann", Section: "OS"}},
		},
		"Moodle's worksheet": {
			"Identifier,Full name,ID number,Email address,Group\nParticipant 5,Ann A,007,a@example.edu,Red\nParticipant 6,Bo B,,b@example.edu,Default group\n",
			[]Student{
				{Name: "Ann A", ID: "007", Participant: "5", Email: "a@example.edu", Team: "Red"},
				{Name: "Bo B", ID: "Participant 6", Participant: "6", Email: "b@example.edu"},
			},
		},
		"Moodle's worksheet in German": {
			"ID,Vollständiger Name,E-Mail-Adresse,Bewertung\nTeilnehmer/in5,Ann A,a@example.edu,\n",
			[]Student{{Name: "Ann A", ID: "Teilnehmer/in5", Participant: "5", Email: "a@example.edu"}},
		},
		"Moodle's worksheet in Russian": {
			"Идентификатор;Полное имя;Адрес электронной почты\nУчастник5;Анна А;a@example.edu\n",
			[]Student{{Name: "Анна А", ID: "Участник5", Participant: "5", Email: "a@example.edu"}},
		},
		"Moodle's anonymous worksheet in Japanese": {
			"ID,ステータス\n参加者5,提出済み\n参加者6,提出済み\n",
			[]Student{{ID: "参加者5", Participant: "5"}, {ID: "参加者6", Participant: "6"}},
		},
		"Moodle in French": {
			"Prénom,Nom de famille,Numéro d’identification,Adresse de courriel,Groupes\nAnn,A,007,a@example.edu,TD1\n",
			[]Student{{Name: "Ann A", ID: "007", Email: "a@example.edu"}},
		},
		"a list that only looks like a worksheet": {
			"Seat,Username\nSeat 1,ann\nSeat 2,bob\n",
			[]Student{{Username: "ann"}, {Username: "bob"}},
		},
		"Blackboard": {
			"Last Name\tFirst Name\tUsername\tStudent ID\tLab [Total Pts: 20 Score] |77\nA\tAnn\tann\tM1\t\n",
			[]Student{{Name: "Ann A", ID: "M1", Username: "ann"}},
		},
		"Brightspace": {
			"OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#007,#ann,A,Ann,#\n",
			[]Student{{Name: "Ann A", ID: "007", Username: "ann"}},
		},
		"Gradescope": {
			"First Name,Last Name,SID,Email,Role\nAnn,A,007,a@example.edu,Student\n",
			[]Student{{Name: "Ann A", ID: "007", Email: "a@example.edu"}},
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
		strings.Repeat("x", sheet.MaxSize+1):      "8 MiB at most",
	} {
		if _, err := Parse([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%.50q) gives error %v, want %q", text, err, want)
		}
	}
}

func TestColumnsOfGrades(t *testing.T) {
	for text, title := range map[string]string{
		"Student,ID,Section,Lab 10 (8),Lab 1 (7)\nPoints Possible,,,5,\"20,00\"\nAnn,41,OS,1,EX\n":       "Lab 1 (7)",
		"Username,Lab 1 [Total Pts: 20 Score] |7,Lab 1 [Total Pts: up to 9 Score] |8\nann,EX\n":          "Lab 1 [Total Pts: 20 Score] |7",
		"Username,Lab 1 Points Grade <Numeric MaxPoints:20 Weight:5>,End-of-Line Indicator\n#ann,EX,#\n": "Lab 1 Points Grade <Numeric MaxPoints:20 Weight:5>",
	} {
		r, err := Parse([]byte(text))
		for _, name := range []string{"lab 1", title} {
			c := r.ColumnsNamed(name)
			if err != nil || len(c) != 1 || c[0].Title != title || c[0].Points != 20 || !cmp.Equal(c[0].Cells, []string{"EX"}) {
				t.Errorf("%q: error %v, column %q is %+v", text, err, name, c)
			}
		}
	}
}

func TestMatch(t *testing.T) {
	r := Roster{Students: []Student{
		{GitHub: "ann", Name: "Kim Lee", Participant: "5"},
		{GitHub: "Jo-Ann", Name: "Kim Lee"},
		{Email: "zoe@example.edu", Name: "Müller, Zoë", CanvasID: "41", Team: "Red Fox"},
		{Username: "a_arn", Name: "Ada van Arn", ID: "007", Team: "red fox"},
	}}
	is := func(students ...int) Match { return Match{Students: students} }
	named := func(names ...string) (claims []Claim) {
		for _, name := range names {
			claims = append(claims, Claim{Name: name})
		}
		return claims
	}
	owned := func(owners ...Student) []Claim { return []Claim{{Name: "x", Owners: owners}} }
	for _, c := range []struct {
		claims []Claim
		want   []Match
	}{
		{named("ANN", "zoe", "bob"), []Match{is(0), is(2), {}}},
		{named("os-lab-1-ann", "os-lab-1-jo-ann", "os-lab-1-mary-ann"), []Match{is(0), is(1), {}}},
		{named("lab-mary-ann", "lab-bob"), []Match{{}, {}}},
		{named("lab-jo-ann"), []Match{is(1)}},
		{named("lab1-ann", "lab1-zoe", "lab10-jo-ann"), []Match{is(0), is(2), {}}},
		{named("lab-red-fox", "lab-ann"), []Match{is(2, 3), is(0)}},
		{named("Lab 1_a_arn", "Lab 1_ann"), []Match{is(3), is(0)}},
		{named("mullerzoe_LATE_41_900_work", "mullerzoe_41", "other_42_41_work"), []Match{is(2), is(2), {}}},
		{owned(Student{Name: "vanarnada", CanvasID: "9"}), []Match{is(3)}},
		{owned(Student{Name: "müllerzoë", CanvasID: "9"}), []Match{{}}},
		{owned(Student{Name: norm.NFD.String("Zoë Müller"), Participant: "7"}), []Match{is(2)}},
		{owned(Student{Name: "Kim Lee", Participant: "5"}), []Match{is(0)}},
		{owned(Student{Name: "Kim Lee", Participant: "6"}), []Match{{Maybe: []int{0, 1}}}},
		{owned(Student{Name: "Red Fox", Participant: "5"}), []Match{is(2, 3)}},
		{owned(Student{ID: "007"}, Student{Email: "ZOE@example.edu"}), []Match{is(3, 2)}},
		{owned(Student{ID: "007", Email: "zoe@example.edu"}), []Match{{Maybe: []int{2, 3}}}},
	} {
		if diff := cmp.Diff(c.want, r.Match(c.claims)); diff != "" {
			t.Errorf("Match(%v) (-want +got):\n%s", c.claims, diff)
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
		rows := [][]string{{"name", "username", "github", "sis user id", "email", "section", "id", "team"}}
		labels := map[string]bool{}
		for _, s := range r.Students {
			label := sheet.Fold(s.Label())
			if label == "" || labels[label] || !utf8.ValidString(s.Label()+s.Name) {
				t.Fatalf("empty, repeated or undecoded student %+v", s)
			}
			labels[label] = true
			rows = append(rows, []string{s.Name, s.Username, "@" + s.GitHub, s.ID, s.Email, s.Section, s.CanvasID, s.Team})
		}
		if err := csv.NewWriter(&saved).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		again, err := Parse(saved.Bytes())
		if diff := cmp.Diff(r.Students, again.Students, cmpopts.IgnoreFields(Student{}, "Participant")); err != nil || diff != "" {
			t.Fatalf("saved again as %q: error %v, students (-first +second):\n%s", saved.String(), err, diff)
		}
	})
}

func TestWhatAColumnIsWorthAndHolds(t *testing.T) {
	for text, want := range map[string]float64{
		"Identifier,Full name,Status,Grade,Maximum Grade\nParticipant 5,Ann,x,8,10.000\n":                  10,
		"ID,Naam,Status,Punten,Hoogste\nDeelnemer 5,Ann,x,8,\"10,00\"\n":                                   10,
		"ID,氏名,ステータス,評点,最大評点\n参加者5,Ann,x,8,15.00\n参加者6,Bo,y,,15.00\n":                                      15,
		"Identifier,Full name,Grade,Scale\nParticipant 5,Ann,8,\"bad, good\"\n":                            0,
		"Prénom,Nom,Courriel,Devoir : Lab (Brut),Devoir : Lab (Pourcentage)\nAnn,A,a@example.edu,8,80 %\n": 0,
		"Username,\"Lab [Total Pts: 1,000 Score] |7\"\nann,8\n":                                            1000,
		"Username,Lab [Gesamt: 1.000 Punkte] |7\nann,8\n":                                                  1000,
		"Username,Lab [Total : 1 000 Score] |7\nann,8\n":                                                   1000,
		"Student,ID,Section,Lab (7)\nPoints Possible,,,\"1.000,50\"\nAnn,41,OS,8\n":                        1000.5,
	} {
		r, err := Parse([]byte(text))
		if err != nil || len(r.Columns) != 1 || r.Columns[0].Points != want || r.Columns[0].Cells[0] != "8" {
			t.Errorf("%q: error %v, columns %+v; want %v points", text, err, r.Columns, want)
		}
	}
}

func TestAPlaceholderIsNoTeam(t *testing.T) {
	for _, word := range []string{"TBD", "t.b.a.", "?", "Unassigned", "Not a member of any group", "Groupe par défaut"} {
		r, err := Parse([]byte("username,team\nann," + word))
		if err != nil || r.Students[0].Team != "" {
			t.Errorf("%q: error %v, students %+v", word, err, r.Students)
		}
	}
}

func TestNobodyGetsAnothersWork(t *testing.T) {
	r := Roster{Students: []Student{
		{Name: "Ann Lee", ID: "11", Participant: "5", CanvasID: "41"},
		{Name: "Bo Sun", ID: "Participant 6", Participant: "6", CanvasID: "42", Username: "bo"},
	}}
	owned := func(name string, s Student) []Claim { return []Claim{{Name: name, Owners: []Student{s}}} }
	for _, c := range []struct {
		claims []Claim
		want   Match
	}{
		{owned("roybob_11", Student{Name: "roybob", CanvasID: "11"}), Match{}},
		{[]Claim{{Name: "roybob_11"}, {Name: "kimjo_12"}}, Match{}},
		{owned("x", Student{Name: "leeann", CanvasID: "42"}), Match{Maybe: []int{1, 0}}},
		{owned("x", Student{Name: "Ann Lee", Participant: "6"}), Match{Maybe: []int{1, 0}}},
		{owned("x", Student{Name: "Cy Cox", Participant: "6"}), Match{Maybe: []int{1}}},
		{owned("x", Student{Name: "Participant", Participant: "6"}), Match{Students: []int{1}}},
		{[]Claim{{Name: "bo (1)"}}, Match{Students: []int{1}}},
	} {
		if diff := cmp.Diff(c.want, r.Match(c.claims)[0]); diff != "" {
			t.Errorf("Match(%v) (-want +got):\n%s", c.claims, diff)
		}
	}
}
