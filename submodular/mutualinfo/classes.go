package mutualinfo

// classes is a partition of a table's rows. It only counts the rows that are alone, as most soon are.
type classes struct {
	alone       int
	now, before partition
	place       []int32 // by category; 0 between the splits of two classes
	met         []int32 // the categories of the class that is being split
}

// partition lists the rows of one class after another.
type partition struct{ rows, sizes []int32 }

func newClasses(rows int) *classes {
	c := &classes{place: make([]int32, rows)}
	c.now = partition{make([]int32, rows), []int32{int32(rows)}}
	c.before.rows = make([]int32, rows)
	for row := range c.now.rows {
		c.now.rows[row] = int32(row)
	}
	return c
}

// split parts the rows whose categories differ.
func (c *classes) split(category []int32) {
	c.now, c.before = partition{c.before.rows[:0], c.before.sizes[:0]}, c.now
	rows := c.before.rows
	for _, size := range c.before.sizes {
		c.splitOne(rows[:size], category)
		rows = rows[size:]
	}
}

// splitOne is a counting sort.
func (c *classes) splitOne(rows, category []int32) {
	const isAlone = -1
	c.met = c.met[:0]
	for _, row := range rows {
		k := category[row]
		if c.place[k] == 0 {
			c.met = append(c.met, k)
		}
		c.place[k]++
	}
	for _, k := range c.met {
		size, end := c.place[k], int32(len(c.now.rows))
		if size == 1 {
			c.alone++
			c.place[k] = isAlone
			continue
		}
		c.place[k] = end
		c.now = partition{c.now.rows[:end+size], append(c.now.sizes, size)}
	}
	for _, row := range rows {
		if place := &c.place[category[row]]; *place != isAlone {
			c.now.rows[*place] = row
			*place++
		}
	}
	for _, k := range c.met {
		c.place[k] = 0
	}
}

// sum adds up a term for the size of each class. It is Kahan's sum, so that the rounding does not grow with the rows.
func (c *classes) sum(term []float64) float64 {
	total, lost := float64(c.alone)*term[1], 0.0
	for _, size := range c.now.sizes {
		next := term[size] - lost
		sum := total + next
		lost, total = (sum-total)-next, sum
	}
	return total
}
