package tracer

import "chanclock/tracer/internal/tracefile"

// Select1 to Select8 perform a select, and return the chosen case's index, or -1
// for the default. hasDefault is 0 or 1. Go has no variadic type parameters, so
// they fill up real selects of 2, 4 and 8 cases with cases that are never ready.

type never = Case[struct{}]

func Select1[A any](site Site, hasDefault int, a *Case[A]) int {
	arms := []*arm{&a.arm}
	try := func(int) bool { return a.try() }
	self, chosen := communicate(tracefile.Select, site, hasDefault != 0, arms, try)
	if chosen == mustWait {
		defer self.wake(arms, &chosen)
		if a.send {
			a.to() <- a.Value
		} else {
			a.Value, a.OK = <-a.from()
		}
		chosen = 0
	}
	return chosen
}

func Select2[A, B any](site Site, hasDefault int, a *Case[A], b *Case[B]) int {
	return selectOf2(site, hasDefault, 2, a, b)
}

func Select3[A, B, C any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C]) int {
	return selectOf4(site, hasDefault, 3, a, b, c, &never{})
}

func Select4[A, B, C, D any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C], d *Case[D]) int {
	return selectOf4(site, hasDefault, 4, a, b, c, d)
}

func Select5[A, B, C, D, E any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C], d *Case[D], e *Case[E]) int {
	return selectOf8(site, hasDefault, 5, a, b, c, d, e, &never{}, &never{}, &never{})
}

func Select6[A, B, C, D, E, F any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C], d *Case[D], e *Case[E], f *Case[F]) int {
	return selectOf8(site, hasDefault, 6, a, b, c, d, e, f, &never{}, &never{})
}

func Select7[A, B, C, D, E, F, G any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C], d *Case[D], e *Case[E], f *Case[F], g *Case[G]) int {
	return selectOf8(site, hasDefault, 7, a, b, c, d, e, f, g, &never{})
}

func Select8[A, B, C, D, E, F, G, H any](site Site, hasDefault int, a *Case[A], b *Case[B], c *Case[C], d *Case[D], e *Case[E], f *Case[F], g *Case[G], h *Case[H]) int {
	return selectOf8(site, hasDefault, 8, a, b, c, d, e, f, g, h)
}

func selectOf2[A, B any](site Site, hasDefault, count int, a *Case[A], b *Case[B]) int {
	arms := []*arm{&a.arm, &b.arm}[:count]
	try := func(i int) bool {
		return i == 0 && a.try() || i == 1 && b.try()
	}
	self, chosen := communicate(tracefile.Select, site, hasDefault != 0, arms, try)
	if chosen == mustWait {
		defer self.wake(arms, &chosen)
		select {
		case a.Value, a.OK = <-a.from():
			chosen = 0
		case a.to() <- a.Value:
			chosen = 0
		case b.Value, b.OK = <-b.from():
			chosen = 1
		case b.to() <- b.Value:
			chosen = 1
		}
	}
	return chosen
}

func selectOf4[A, B, C, D any](site Site, hasDefault, count int, a *Case[A], b *Case[B], c *Case[C], d *Case[D]) int {
	arms := []*arm{&a.arm, &b.arm, &c.arm, &d.arm}[:count]
	try := func(i int) bool {
		return i == 0 && a.try() || i == 1 && b.try() || i == 2 && c.try() || i == 3 && d.try()
	}
	self, chosen := communicate(tracefile.Select, site, hasDefault != 0, arms, try)
	if chosen == mustWait {
		defer self.wake(arms, &chosen)
		select {
		case a.Value, a.OK = <-a.from():
			chosen = 0
		case a.to() <- a.Value:
			chosen = 0
		case b.Value, b.OK = <-b.from():
			chosen = 1
		case b.to() <- b.Value:
			chosen = 1
		case c.Value, c.OK = <-c.from():
			chosen = 2
		case c.to() <- c.Value:
			chosen = 2
		case d.Value, d.OK = <-d.from():
			chosen = 3
		case d.to() <- d.Value:
			chosen = 3
		}
	}
	return chosen
}

func selectOf8[A, B, C, D, E, F, G, H any](site Site, hasDefault, count int, a *Case[A], b *Case[B], c *Case[C], d *Case[D], e *Case[E], f *Case[F], g *Case[G], h *Case[H]) int {
	arms := []*arm{&a.arm, &b.arm, &c.arm, &d.arm, &e.arm, &f.arm, &g.arm, &h.arm}[:count]
	try := func(i int) bool {
		return i == 0 && a.try() || i == 1 && b.try() || i == 2 && c.try() || i == 3 && d.try() ||
			i == 4 && e.try() || i == 5 && f.try() || i == 6 && g.try() || i == 7 && h.try()
	}
	self, chosen := communicate(tracefile.Select, site, hasDefault != 0, arms, try)
	if chosen == mustWait {
		defer self.wake(arms, &chosen)
		select {
		case a.Value, a.OK = <-a.from():
			chosen = 0
		case a.to() <- a.Value:
			chosen = 0
		case b.Value, b.OK = <-b.from():
			chosen = 1
		case b.to() <- b.Value:
			chosen = 1
		case c.Value, c.OK = <-c.from():
			chosen = 2
		case c.to() <- c.Value:
			chosen = 2
		case d.Value, d.OK = <-d.from():
			chosen = 3
		case d.to() <- d.Value:
			chosen = 3
		case e.Value, e.OK = <-e.from():
			chosen = 4
		case e.to() <- e.Value:
			chosen = 4
		case f.Value, f.OK = <-f.from():
			chosen = 5
		case f.to() <- f.Value:
			chosen = 5
		case g.Value, g.OK = <-g.from():
			chosen = 6
		case g.to() <- g.Value:
			chosen = 6
		case h.Value, h.OK = <-h.from():
			chosen = 7
		case h.to() <- h.Value:
			chosen = 7
		}
	}
	return chosen
}

// Forever comes before a select without cases.
func Forever(site Site) {
	if g := begin(tracefile.Select, site); g != nil {
		g.block(&event{})
	}
}
