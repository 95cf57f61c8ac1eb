// Package testsuite lists the test suites of real modules that the harnesses run, and fetches them.
package testsuite

// A Suite is the tests of one module. Unless its Args say otherwise, only Test functions
// run, because examples often use the network. What does run uses no address but the
// loopback: check that again when you add a suite or change a version.
type Suite struct {
	Name, Module string
	Args         string // Flags and packages for go test.
}

// brokenFiles names, by suite, a test file that does not compile as it was released.
var brokenFiles = map[string]string{"lo": "lo_example_test.go"}

// All are the current releases.
var All = []Suite{
	{"suture", "github.com/thejerf/suture/v4@v4.0.6", "."},
	// The tests of components/metrics listen on fixed ports of every interface.
	{"watermill", "github.com/ThreeDotsLabs/watermill@v1.5.1", "-short ./message/... ./pubsub/... ./internal/... " +
		"./components/cqrs ./components/fanin ./components/forwarder ./components/requestreply ./components/requeuer"},
	// The tests of the server packages listen on fixed ports.
	{"ifrit", "github.com/tedsuo/ifrit@v0.0.0-20230516164442-7862c310ad26", ". ./grouper ./proxy ./restart"},
	// Its releases have no tests. The examples of debouncing and throttling are what is left.
	{"lo", "github.com/samber/lo@v1.53.0", "-run=^Example ."},
	{"raft", "go.etcd.io/raft/v3@v3.7.0", ". ./rafttest"},
	{"pond", "github.com/alitto/pond/v2@v2.7.1", "./..."},
	{"puddle", "github.com/jackc/puddle/v2@v2.2.4", "."},
	{"lru", "github.com/hashicorp/golang-lru/v2@v2.0.7", "./..."},
	// The skipped tests are slow: they run 100,000 tasks, or sleep for seconds.
	{"ants", "github.com/panjf2000/ants/v2@v2.12.1", "-skip=WaitToGetWorker|GetWorkerFromCache|^TestNoPool$|^TestAntsPool$|^TestPurge|^TestRestCodeCoverage$ ."},
	{"conc", "github.com/sourcegraph/conc@v0.3.0", "./..."},
	{"sync", "golang.org/x/sync@v0.25.0", "./..."},
	// The skipped tests are slow, or fail when run as root.
	{"fsnotify", "github.com/fsnotify/fsnotify@v1.10.1", "-short -skip=^TestScript$|^TestInotifyOverflow$|^TestAdd$/permission_denied ."},
	{"run", "github.com/oklog/run@v1.2.0", "."},
	{"workerpool", "github.com/gammazero/workerpool@v1.3.0", "./..."},
	// The skipped test counts the allocations of a single call, and sees the tracer's.
	{"ttlcache", "github.com/jellydator/ttlcache/v3@v3.4.1", "-skip=^Test_Cache_Get$ ."},
	// The skipped tests name outside hosts.
	{"websocket", "github.com/gorilla/websocket@v1.5.3", "-skip=^(TestHost|TestNetDialConnect)$ ."},
	{"gobreaker", "github.com/sony/gobreaker/v2@v2.4.0", "."},
	{"resiliency", "github.com/eapache/go-resiliency@v1.7.0", "./..."},
	{"backoff", "github.com/cenkalti/backoff/v5@v5.0.3", "."},
}
