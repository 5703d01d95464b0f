//synclab:for ParseDuration

package time

import "errors"

func parseDuration(s string) (d int64, problem string)

func ParseDuration(s string) (Duration, error) {
	d, problem := parseDuration(s)
	if problem != "" {
		return 0, errors.New(problem)
	}
	return Duration(d), nil
}
