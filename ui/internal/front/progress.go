package front

import (
	"fmt"
	"strings"
	"time"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// patience is how long work may take before it is worth showing.
const patience = 250 * time.Millisecond

// Progress is how long work stands.
type Progress struct {
	Visible bool    // it has taken long enough to be shown; else the rest is empty
	Clock   string  // the time taken
	Label   string  // what is being done, if the work says
	Count   string  // the steps done, where their total is not known
	Counted bool    // the total is known
	Share   float64 // of that total, from 0 to 1
}

// ProgressOf reads a monitor, to which work reports whose context comes from task.WithMonitor.
func ProgressOf(elapsed time.Duration, monitor *task.Monitor) Progress {
	if elapsed < patience {
		return Progress{}
	}
	status, _ := monitor.Status()
	p := Progress{Visible: true, Clock: clock(elapsed), Label: status.Label, Counted: status.Total > 0}
	if p.Counted {
		p.Share = min(max(float64(status.Done)/float64(status.Total), 0), 1)
	} else if status.Done > 0 {
		p.Count = limit.Grouped(status.Done)
	}
	return p
}

// String returns the progress on one line.
func (p Progress) String() string {
	amount := p.Count
	if p.Counted {
		amount = fmt.Sprintf("%d%%", int(p.Share*100))
	}
	return strings.TrimSpace(p.Clock + "  " + p.Label + "  " + amount)
}

func clock(elapsed time.Duration) string {
	switch seconds := int(elapsed.Seconds()); {
	case elapsed < time.Minute:
		return fmt.Sprintf("%.1f s", elapsed.Seconds())
	case elapsed < time.Hour:
		return fmt.Sprintf("%d min %02d s", seconds/60, seconds%60)
	default:
		return fmt.Sprintf("%d h %02d min", seconds/3600, seconds/60%60)
	}
}
