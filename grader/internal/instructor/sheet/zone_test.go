package sheet

import "testing"

func TestCheckZone(t *testing.T) {
	for tz, known := range map[string]bool{"": true, ":UTC": true, "America/NewYork": false, "CET-1CEST": false, "/no/such/zone": false} {
		if err := CheckZone(tz); (err == nil) != known {
			t.Errorf("TZ=%s gives %v", tz, err)
		}
	}
}
