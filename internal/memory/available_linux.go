package memory

import (
	"os"
	"path"
	"runtime/metrics"
	"strconv"
	"strings"
	"syscall"
)

// Available returns how many bytes the heap may hold in all: what it has, and what the
// machine, the container and the process's own limits still allow.
func Available() int64 {
	room := int64(Unlimited)
	if free, known := number("/proc/meminfo", "MemAvailable:"); known {
		swap, _ := number("/proc/meminfo", "SwapFree:")
		room = (free + swap) << 10
	}
	used := func(key string) int64 { kib, _ := number("/proc/self/status", key); return kib << 10 }
	membership, _ := os.ReadFile("/proc/self/cgroup") // without it, only the root's limit is known
	if limit := groupLimit("/sys/fs/cgroup", string(membership)); limit < Unlimited {
		room = min(room, limit-used("VmRSS:"))
	}
	for resource, key := range map[int]string{syscall.RLIMIT_AS: "VmSize:", syscall.RLIMIT_DATA: "VmData:"} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < Unlimited {
			room = min(room, int64(limit.Cur)-used(key)+heapBytes("released")) // those stay mapped
		}
	}
	room = max(room, 0)
	return room + min(heapBytes("objects")+heapBytes("free"), Unlimited-room)
}

func heapBytes(class string) int64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/" + class + ":bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// groupLimit returns the least limit of the process's control group and of those above it, in either version of cgroups.
func groupLimit(root, membership string) int64 {
	groups := map[string]string{}
	for line := range strings.Lines(membership) {
		if fields := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3); len(fields) == 3 {
			for controller := range strings.SplitSeq(fields[1], ",") {
				groups[controller] = fields[2]
			}
		}
	}
	least := int64(Unlimited)
	for controller, file := range map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"} {
		for group := path.Join("/", groups[controller]); ; group = path.Dir(group) {
			if limit, known := number(path.Join(root, controller, group, file), ""); known {
				least = min(least, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// number returns the number after a key in a file.
func number(file, key string) (value int64, known bool) {
	text, _ := os.ReadFile(file) // a missing file has no number
	_, after, _ := strings.Cut(string(text), key)
	for word := range strings.FieldsSeq(after) {
		value, err := strconv.ParseInt(word, 10, 64)
		return value, err == nil
	}
	return 0, false
}
