package tracer

import (
	"reflect"

	"chanclock/tracer/internal/tracefile"
)

// reflectCase is an AnyCase from package reflect.
type reflectCase struct {
	arm
	real  reflect.SelectCase
	value reflect.Value
}

// newReflectCase returns nil for a misuse, which is left to reflect to refuse.
func newReflectCase(real reflect.SelectCase) *reflectCase {
	c := &reflectCase{real: real}
	c.send = real.Dir == reflect.SelectSend
	if !c.send && (real.Dir != reflect.SelectRecv || real.Send.IsValid()) {
		return nil
	}
	if !real.Chan.IsValid() {
		return c
	}
	if !allows(real.Chan, c.send) {
		return nil
	}
	if x := real.Send; c.send && !(x.IsValid() && x.CanInterface() && x.Type().AssignableTo(real.Chan.Type().Elem())) {
		return nil
	}
	c.channel = erase(real.Chan.UnsafePointer())
	return c
}

func allows(v reflect.Value, send bool) bool {
	direction := reflect.RecvDir
	if send {
		direction = reflect.SendDir
	}
	return v.Kind() == reflect.Chan && v.CanInterface() && v.Type().ChanDir()&direction != 0
}

func (c *reflectCase) try() bool {
	if c.channel == nil {
		return false
	}
	if c.send {
		return c.real.Chan.TrySend(c.real.Send)
	}
	c.value, c.OK = c.real.Chan.TryRecv()
	return c.value.IsValid()
}

func (c *reflectCase) reflected() reflect.SelectCase { return c.real }
func (c *reflectCase) received(value reflect.Value)  { c.value = value }

// Reflect is the proxy of package reflect.
type Reflect Site

func (site Reflect) MakeChan(typ reflect.Type, buffer int) reflect.Value {
	c := reflect.MakeChan(typ, buffer)
	recordMake(erase(c.UnsafePointer()), Site(site))
	return c
}

func (site Reflect) Select(cases []reflect.SelectCase) (chosen int, value reflect.Value, ok bool) {
	const maxCases = 65536
	traced, defaultIndex := make([]AnyCase, 0, len(cases)), -1
	for i, real := range cases {
		if real.Dir == reflect.SelectDefault && defaultIndex < 0 && !real.Chan.IsValid() && !real.Send.IsValid() {
			defaultIndex = i
		} else if c := newReflectCase(real); c != nil && i < maxCases {
			traced = append(traced, c)
		} else {
			return reflect.Select(cases)
		}
	}
	chosen = selectAmong(tracefile.Select, Site(site), defaultIndex >= 0, traced...)
	if chosen < 0 {
		return defaultIndex, reflect.Value{}, false
	}
	c := traced[chosen].(*reflectCase)
	if defaultIndex >= 0 && chosen >= defaultIndex {
		chosen++
	}
	return chosen, c.value, c.OK
}

// ReflectValueProxy has the channel methods of reflect.Value.
type ReflectValueProxy struct {
	real reflect.Value
	site Site
}

func ReflectValue(v reflect.Value, site Site) ReflectValueProxy { return ReflectValueProxy{v, site} }

// perform returns nil for a misuse. An attempt is recorded as a select with a default.
func (p ReflectValueProxy) perform(kind tracefile.Kind, dir reflect.SelectDir, x reflect.Value) (c *reflectCase, done bool) {
	c = newReflectCase(reflect.SelectCase{Dir: dir, Chan: p.real, Send: x})
	if c == nil || !p.real.IsValid() {
		return nil, false
	}
	return c, selectAmong(kind, p.site, kind == tracefile.Select, c) == 0
}

func (p ReflectValueProxy) Send(x reflect.Value) {
	if c, _ := p.perform(tracefile.Send, reflect.SelectSend, x); c == nil {
		p.real.Send(x)
	}
}

func (p ReflectValueProxy) TrySend(x reflect.Value) bool {
	if c, done := p.perform(tracefile.Select, reflect.SelectSend, x); c != nil {
		return done
	}
	return p.real.TrySend(x)
}

func (p ReflectValueProxy) Recv() (x reflect.Value, ok bool) {
	if c, _ := p.perform(tracefile.Receive, reflect.SelectRecv, x); c != nil {
		return c.value, c.OK
	}
	return p.real.Recv()
}

func (p ReflectValueProxy) TryRecv() (x reflect.Value, ok bool) {
	if c, _ := p.perform(tracefile.Select, reflect.SelectRecv, x); c != nil {
		return c.value, c.OK
	}
	return p.real.TryRecv()
}

func (p ReflectValueProxy) Close() {
	if allows(p.real, true) {
		closeChannel(erase(p.real.UnsafePointer()), p.site)
	} else {
		p.real.Close()
	}
}
