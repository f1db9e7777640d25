package simulate

import "time"

// Throttle passes on the first report, the last, and at most twenty a second between them.
func Throttle(report func(done, total int64), total int64) func(done int64, last bool) {
	var latest time.Time
	return func(done int64, last bool) {
		if report != nil && (last || done == total || time.Since(latest) >= 50*time.Millisecond) {
			latest = time.Now()
			report(done, total)
		}
	}
}
