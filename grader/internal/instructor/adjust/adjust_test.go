package adjust

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var local = time.FixedZone("", -5*60*60)

func TestSavedFormsGiveTheSameAdjustments(t *testing.T) {
	const clean = "student,due,points,excused,note\nzoë,2027-03-15 23:59,-2.5,,grippe légère\n42,,,yes,\n"
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	forms := []string{
		clean,
		"\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		encode(charmap.Windows1252, clean),
		encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")),
		"sep=;\nStudent;Due;Points;Excused;Note\nzoë;15.03.2027 23:59;-2,5;FALSCH;grippe légère\n42,00;;;WAHR;\n;;;;\n",
		"Lab 1, adjustments\n\nNote, Excused ,POINTS,Due date,Name,Username\ngrippe légère,no,−2.50,2027-03-15 23:59,Zoë M,zoë\n,X,0,,Bo,42\n",
	}
	for _, due := range []string{
		"2027-03-15T23:59:00", "2027-03-16T04:59:00Z", "2027-03-15T23:59:00.000-05:00", "2027-03-16 05:59 +0100", "2027/3/15 23:59",
		"3/15/2027 11:59 PM", "3/15/27 23:59", "15/03/2027 23:59:00", "15-03-2027 23:59", "15-Mar-27 23:59",
		`"Monday, March 15th, 2027 at 11:59pm"`, "15 March 2027 11:59\u202fp.m.",
	} {
		forms = append(forms, strings.Replace(clean, "2027-03-15 23:59", due, 1))
	}
	for _, points := range []string{`"-2,5"`, "(2.50)", "'-2.5", "2.5-", "-2.5E+00", "－２．５"} {
		forms = append(forms, strings.Replace(clean, "-2.5", points, 1))
	}
	want := []Adjustment{
		{Student: "zoë", Due: time.Date(2027, 3, 15, 23, 59, 0, 0, local), Points: -2.5, Note: "grippe légère"},
		{Student: "42", Excused: true},
	}
	for _, text := range forms {
		got, err := Parse([]byte(text), local)
		if diff := cmp.Diff(want, got.Rows, cmpopts.IgnoreFields(Adjustment{}, "Line")); err != nil || diff != "" {
			t.Errorf("%q: error %v, rows (-want +got):\n%s", text, err, diff)
		}
	}
}

func TestTimesOfDay(t *testing.T) {
	for due, want := range map[string]string{
		"2027-03-01": "03-01 23:59:59", "1.3.2027 12:05 AM": "03-01 00:05:00", "3/3/2027 12 pm": "03-03 12:00:00", "2027-03-01 24:00": "03-02 00:00:00",
	} {
		f, err := Parse([]byte("student,due\nann,"+due), local)
		if err != nil || f.Rows[0].Due.Format("01-02 15:04:05") != want {
			t.Errorf("%s gives %v, %v; want %s", due, f.Rows, err, want)
		}
	}
}

func TestDoubtIsNamed(t *testing.T) {
	for text, want := range map[string]string{
		"student,due\nann,3/4/2027 23:59":       `line 2: "3/4/2027 23:59" could be 3 April 2027 or 4 March 2027`,
		"student,due\nann,46461.99":             "count of days",
		"student,due\nann,2027-02-30":           "is no date",
		"student,due\nann,15 März 2027":         "is no date",
		"student,due\nann,2027-03-15 25:00":     "no valid time",
		"student,due\nann,2027-03-15 23:59 CST": "no offset from UTC",
		"student,points\nann,-10%":              "no number of points",
		"student,points\nann,NaN":               "no number of points",
		"student;points\nann;1,250":             "thousands or decimals",
		"student,points\nann,-2,5":              "3 values under a header of 2",
		"student,excused\nann,maybe":            "write yes or no",
		"student,points\n,5":                    "line 2: the student is missing",
		"student,points\n2.03E+11,5":            "has rounded",
		"student,due,deadline\nann,,":           "mean the same",
		"student,pionts\nann,5":                 "it needs the column student, and one of",
		"student,note,pionts\nann,,5":           `the column "pionts" was passed over`,
	} {
		if f, err := Parse([]byte(text), local); !strings.Contains(fmt.Sprint(err, f.Notes), want) {
			t.Errorf("%q gives error %v and notes %q, want %q", text, err, f.Notes, want)
		}
	}
}
