package main

import (
	"go/types"
	"strings"
)

// A proxyRule is a line of the tracer's proxies.txt.
type proxyRule struct {
	Form    string
	Target  string
	Proxy   string
	Members []string
}

type proxyTable struct {
	byMember map[member]*proxyRule
	// The method and function names in any rule, to dismiss others quickly.
	names map[string]bool
}

// A member's target is a package, a type, or "-" with a signature in the name.
type member struct{ target, name string }

func newProxyTable(rules []proxyRule) *proxyTable {
	table := &proxyTable{byMember: map[member]*proxyRule{}, names: map[string]bool{}}
	for i, rule := range rules {
		for _, name := range rule.Members {
			table.byMember[member{rule.Target, name}] = &rules[i]
			bare, _, _ := strings.Cut(name, "(")
			table.names[bare] = true
		}
	}
	return table
}

func (t *proxyTable) find(target, name string) *proxyRule {
	return t.byMember[member{target, name}]
}

// findDynamic looks a method up by its signature, written without names or
// spaces, as in "TryLock()bool".
func (t *proxyTable) findDynamic(method *types.Func) *proxyRule {
	sig := spell(method.Signature(), (*types.Package).Name)
	results := strings.Join(sig.Results, ",")
	if len(sig.Results) > 1 {
		results = "(" + results + ")"
	}
	text := method.Name() + "(" + strings.Join(sig.Parameters, ",") + ")" + results
	return t.find("-", strings.ReplaceAll(text, " ", ""))
}

// spell writes out the types of a signature.
func spell(sig *types.Signature, qualifier types.Qualifier) *signature {
	list := func(tuple *types.Tuple) []string {
		spelled := []string{}
		for variable := range tuple.Variables() {
			spelled = append(spelled, types.TypeString(variable.Type(), qualifier))
		}
		return spelled
	}
	spelled := &signature{Parameters: list(sig.Params()), Results: list(sig.Results())}
	if sig.Variadic() {
		last := &spelled.Parameters[len(spelled.Parameters)-1]
		*last = "..." + strings.TrimPrefix(*last, "[]")
	}
	return spelled
}

// qualifiedName returns a name like "sync/atomic.Pointer", or "" if t has none.
func qualifiedName(t types.Type) string {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return ""
	}
	return named.Obj().Pkg().Path() + "." + named.Obj().Name()
}
