package main

// These types mirror the records of chanclock.instrumenter.facts, which say
// what each field and kind means. Offsets count bytes and ignore //line.

type fileFacts struct {
	Checksum uint32 `json:"checksum"`
	Prefix   string `json:"prefix"`
	Release  string `json:"release"`
	Problem  string `json:"problem"`
	Facts    []fact `json:"facts"`
}

type fact struct {
	Kind    kind         `json:"kind"`
	At      int          `json:"at"`
	Warning string       `json:"warning,omitempty"`
	Proxy   *proxyUse    `json:"proxy,omitempty"`
	Launch  *launch      `json:"launch,omitempty"`
	Class   *objectClass `json:"objectClass,omitempty"`
	Flags   *flagUse     `json:"flags,omitempty"`
}

type kind string

const (
	kindOperation       kind = "OPERATION"
	kindReceive         kind = "RECEIVE"
	kindReceiveOK       kind = "RECEIVE_OK"
	kindReceiveNamedOK  kind = "RECEIVE_NAMED_OK"
	kindRange           kind = "RANGE"
	kindMake            kind = "MAKE"
	kindClose           kind = "CLOSE"
	kindShare           kind = "SHARE"
	kindShareAny        kind = "SHARE_ANY"
	kindShareEach       kind = "SHARE_EACH"
	kindClass           kind = "CLASS"
	kindFlags           kind = "FLAGS"
	kindNamed           kind = "NAMED"
	kindOpeningCallee   kind = "OPENING_CALLEE"
	kindOpeningArgument kind = "OPENING_ARGUMENT"
	kindOpened1         kind = "OPENED_1"
	kindOpened2         kind = "OPENED_2"
	kindResponded       kind = "RESPONDED"
	kindCallingReceiver kind = "CALLING_RECEIVER"
	kindCallingArgument kind = "CALLING_ARGUMENT"
	kindGo              kind = "GO"
	kindMethod          kind = "METHOD"
	kindFunction        kind = "FUNCTION"
	kindGeneric         kind = "GENERIC"
	kindGenericCall     kind = "GENERIC_CALL"
	kindUnusedImport    kind = "UNUSED_IMPORT"
	kindMain            kind = "MAIN"
	kindTest            kind = "TEST"
	kindExample         kind = "EXAMPLE"
	kindRecovery        kind = "RECOVERY"
	kindWarning         kind = "WARNING"
)

type objectClass struct {
	Qualified string `json:"qualified"`
	Name      string `json:"name"`
}

type flagUse struct {
	Tests []flagTest `json:"tests"`
	Sets  []string   `json:"sets"`
}

type flagTest struct {
	Kind     testKind `json:"kind"`
	Flag     string   `json:"flag"`
	Line     int      `json:"line"`
	PollLine int      `json:"pollLine"`
	CallLine int      `json:"callLine"`
	Last     bool     `json:"last"`
	Set      bool     `json:"set"`
}

type testKind string

const (
	testAtomic   testKind = "ATOMIC"
	testVariable testKind = "VARIABLE"
	testPoll     testKind = "POLL"
	testContext  testKind = "CONTEXT_ERR"
	testElection testKind = "ELECTION"
	testCounter  testKind = "COUNTER"
)

type proxyUse struct {
	Name      string     `json:"name"`
	Operator  string     `json:"operator"`
	Path      string     `json:"path"`
	Signature *signature `json:"signature,omitempty"`
}

type signature struct {
	Parameters []string `json:"parameters"`
	Results    []string `json:"results"`
}

type launch struct {
	Operands  []operand `json:"operands"`
	MayBeNil  bool      `json:"mayBeNil"`
	CallsDone bool      `json:"callsDone"`
}

type operand struct {
	Start       int  `json:"start"`
	End         int  `json:"end"`
	Values      int  `json:"values"`
	UntypedBool bool `json:"untypedBool"`
	// What is saved is the expression with this operator before it and these selectors after it.
	Prefix string `json:"prefix,omitempty"`
	Suffix string `json:"suffix,omitempty"`
}
