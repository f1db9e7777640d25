package parallel

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheErrorIsThatOfTheLowestTask(t *testing.T) {
	for _, workers := range []int{0, 1, 7} {
		done := make([]bool, 100)
		err := Each(t.Context(), workers, len(done), func(_ context.Context, i int) error {
			if done[i] = true; i >= 40 {
				panic(fmt.Sprint("task ", i))
			}
			return nil
		})
		assert.EqualError(t, err, "panic: task 40")
		assert.NotContains(t, done[:41], false)
	}
}
