//synclab:for Location UTC Local FixedZone
//synclab:needs Time

package time

// Location is a zone with a fixed offset, in seconds east of UTC. The local one is UTC.
type Location struct {
	name   string
	offset int
}

var (
	UTC   = &Location{name: "UTC"}
	Local = UTC
)

func FixedZone(name string, offset int) *Location { return &Location{name, offset} }

func (l *Location) String() string {
	if l == nil {
		return "UTC"
	}
	return l.name
}

func (t Time) UTC() Time   { return t.In(UTC) }
func (t Time) Local() Time { return t.In(Local) }

func (t Time) In(loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Time.In")
	}
	t.zone = loc
	if loc == UTC {
		t.zone = nil
	}
	return t
}

func (t Time) Location() *Location {
	if t.zone == nil {
		return UTC
	}
	return t.zone
}

func (t Time) Zone() (name string, offset int) { return t.Location().name, t.Location().offset }
func (t Time) IsDST() bool                     { return false }

func (t Time) Format(layout string) string {
	zone := t.Location()
	return format(t.Unix(), t.nanos(), layout, zone.name, zone.offset)
}

func (t Time) AppendFormat(b []byte, layout string) []byte { return append(b, t.Format(layout)...) }
func (t Time) String() string                              { return t.Format("2006-01-02 15:04:05.999999999 -0700 MST") }

func format(sec, nsec int64, layout, zone string, offset int) string
