package chanclock.instrumenter.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.grammar.GoSyntax;
import chanclock.instrumenter.facts.FileFacts;
import chanclock.trace.LibraryCalls;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Directive;
import chanclock.trace.proto.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceRewriterTest {
  private static final RewriteOptions PLAIN =
      new RewriteOptions("m/tracer", Optional.empty(), "1.25", false);
  private static final Map<String, String> EXPORTS =
      Workbench.exports(Workbench.CASES, "sync", "bufio", "io");

  @TempDir Path folder;

  @Test
  void sitesHavePhysicalLinesByteColumnsOperandsAndFunctions() {
    String source =
        """
        package p
        import "sync"
        type server[T any] struct { mu sync.Mutex; in chan T }
        var done = make(chan int)
        //line elsewhere.y:500
        func (s *server[T]) run(v T) {
        	_ = "é"; s.in <- v
        	s.mu.Lock()
        	select {
        	default:
        	case s.in <- <-s.in:
        	case _ = <-done:
        	}
        	go s.run(v)
        }
        """;
    assertThat(rewrite(source).sites())
        .extracting(
            Site::getLine, Site::getColumn, Site::getOperand, Site::getFunction, Site::getCases)
        .containsExactly(
            tuple(4, 12, "done", "", 0),
            tuple(7, 12, "s.in", "(*server).run", 0),
            tuple(8, 2, "s.mu", "(*server).run", 0),
            tuple(11, 15, "s.in", "(*server).run", 0),
            tuple(9, 2, "", "(*server).run", 2),
            tuple(11, 2, "s.in", "(*server).run", 0),
            tuple(12, 2, "done", "(*server).run", 0),
            tuple(14, 2, "s.run", "(*server).run", 0));
  }

  @Test
  void sitesSayWhatPredictionMayAssume() {
    String source =
        """
        package p

        func f(a, b chan int) int {
        	<-a // discards
        	select { // leaves
        	case b <- 1: // leaves
        	default: return
        	}
        	return 0
        }

        func g(a, b chan int) int {
        loop:
        	for {
        		select {
        		case v := <-a: print(v)
        		case <-b: return 0 // discards leaves
        		case b <- 1: return drain(a)
        		case a <- 1: log.Fatal("late"); return 0
        		case a <- 2: break loop // leaves
        		case a <- 3: break
        		default: return 1
        		}
        	}
        	return 0
        }
        """;
    List<Site> sites = rewrite(source).sites();
    assertThat(sites)
        .hasSize(10)
        .allMatch(site -> site.getDiscards() == site.getSource().contains("discards"), "discards")
        .allMatch(site -> site.getLeaves() == site.getSource().contains("leaves"), "leaves")
        .allMatch(site -> site.getBranches() == (site.getFunction().equals("g") ? 1 : 0));
  }

  @Test
  void sitesSayWhatWaitsInLoopsSignalsAndCallsDone() {
    String source =
        """
        package p
        import "sync"
        type pool struct { wg sync.WaitGroup }
        func (p *pool) work() { defer p.wg.Done() }
        func (p *pool) delegate() {
        	go p.work() // finishes
        }
        func f(p *pool, c chan int, lists chan []int, ready *sync.Cond) {
        	<-c
        	ready.Wait()
        	close(c) // signals
        	for range c {} // loops
        	for range <-lists {}
        	for _, _ = range <-lists {}
        	for <-c > 0 {} // loops
        	for i := <-c;
        		i < <-c; // loops
        		i += <-c { // loops
        		ready.Wait() // loops
        		c <- 1 // signals
        		func() { <-c }()
        		for range <-lists {} // loops
        		select { // loops
        		case <-c: // loops
        		case c <- 1: // signals
        		}
        	}
        	go p.delegate()
        	go func() { // finishes
        		p.wg.Done()
        	}()
        }
        """;
    assertThat(rewrite(source).sites())
        .hasSize(22)
        .allMatch(site -> site.getInLoop() == site.getSource().contains("loops"), "loops")
        .allMatch(site -> site.getSignals() == site.getSource().contains("signals"), "signals")
        .allMatch(site -> site.getCallsDone() == site.getSource().contains("finishes"), "Done");
  }

  @Test
  void sitesHaveTheClassOfTheFieldOrVariable() {
    String source =
        """
        package p
        import "sync"
        type registry[T any] struct { mu sync.Mutex; in chan T; ready *sync.Cond; p *sync.Mutex }
        type guarded struct { sync.RWMutex }
        type outer struct { *registry[int]; guarded }
        var ledger sync.Mutex
        var cache struct { sync.Mutex }
        var done = make(chan int) // done
        func (o *outer) f(mu *sync.Mutex, c chan int) {
        	o.mu.Lock() // registry.mu
        	o.RLock() // guarded.RWMutex
        	ledger.Lock() // ledger
        	cache.Lock() // cache.Mutex
        	var local sync.WaitGroup
        	local.Wait() // local
        	mu.Lock()
        	o.ready.L.Lock()
        	<-c
        	o.in <- 1 // registry.in
        	for range o.registry.in {} // registry.in
        	select {
        	case <-done: // done
        	case o.in <- 1: // registry.in
        	}
        	close(done) // done
        	_ = &registry[int]{in: make(chan int)} // registry.in
        	o.p = new(sync.Mutex) // registry.p
        	mu = &sync.Mutex{}
        	o.f(&ledger, c) // ledger
        }
        """;
    List<Site> sites = rewrite(source).sites();
    assertThat(sites)
        .hasSize(19)
        .allSatisfy(
            site ->
                assertThat(site.getObjectName())
                    .isEqualTo(site.getSource().replaceFirst(".*// |.*", "")));
    assertThat(sites)
        .extracting(Site::getObjectClass)
        .contains("example.com/case.registry.mu", "example.com/case.outer.f.local:14");
  }

  @Test
  void takesByteOrderMarkCarriageReturnsAndNoFinalNewline() {
    RewrittenFile result =
        rewrite(
            "\uFEFFpackage p\r\n\r\nfunc f(c chan string) {\r\n\tgo print(<-c+`\r\n`)\r\n} // é");
    assertThat(result.sites()).extracting(Site::getSource).containsOnly("\tgo print(<-c+`");
    assertThat(new String(result.text(7), UTF_8))
        .startsWith("package p;")
        .contains("+`\r\n`;")
        .endsWith("} // é\nconst " + result.siteBase() + " = 7\n");
  }

  @Test
  void directivesPointAtTheirOwnLineOrTheNextCode() {
    String source =
        """
        package p
        func f(c chan int) {
        	<-c // chanclock:ignore leak
        	//chanclock:ignore

        	// Why.
        	c <- len("//chanclock:not")
        }
        """;
    assertThat(rewrite(source).directives())
        .extracting(Directive::getLine, Directive::getTargetLine, Directive::getText)
        .containsExactly(tuple(3, 3, "ignore leak"), tuple(4, 7, "ignore"));
  }

  @Test
  void fileWithNothingToTraceChangesOnlyOnRequest() {
    String source = "package p\nfunc close(int) { close(1) }\n";
    assertThat(rewrite(source, PLAIN)).isEmpty();
    assertThat(rewrite(source, new RewriteOptions("t", Optional.of("m/program"), "1.13", false)))
        .map(RewrittenFile::body)
        .hasValue("package p; import _ \"m/program\"\nfunc close(int) { close(1) }\n");
    assertThat(
            rewrite(source, new RewriteOptions("t", Optional.empty(), "1.25", true)).get().body())
        .contains("func TestMain(m *_chanclocktesting.M) { _chanclock.RunTests(m, ");
  }

  @Test
  void siteBasesDifferBetweenFiles() {
    Names names = new Names("_c");
    assertThat(Stream.of("a-b.go", "a_b.go", "a.b.go", "a_12db.go", "é.go", "è.go"))
        .map(name -> names.siteBase(Path.of(name)))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("\\w+"));
  }

  @Test
  void rewritesTheDeepestNestingAndRefusesMore() {
    int depth = GoSyntax.MAX_NESTING - 2;
    String deepest = "package p\nfunc f(c chan int) { _ = " + "(".repeat(depth) + "<-c";
    assertThat(rewrite(deepest + ")".repeat(depth) + "}").sites()).hasSize(1);
    assertThatThrownBy(() -> rewrite(deepest + "+(1)" + ")".repeat(depth) + "}"))
        .isInstanceOf(ToolException.class)
        .hasMessageEndingWith("a.go:2:528: nested more than 500 deep");
  }

  @Test
  void rewritesLongFlatChains() {
    String sum = "_ = <-c" + " + <-c".repeat(2_000);
    String branches = "if <-c > 0 {}" + " else if <-c > 0 {}".repeat(2_000);
    String source = "package p\nfunc f(c chan int) {\n" + sum + "\n" + branches + "\n}";
    assertThat(rewrite(source).sites()).hasSize(4_002);
  }

  @Test
  void callsThatCanBlockHaveTheirCalleeAsOperand() {
    String source =
        """
        package p
        import ("bufio"; "io")
        func f(w []io.Writer, r io.Reader) {
        	io.Copy(w[0],
        		r)
        	w[0].Write(nil)
        	bufio.NewReader(r).
        		ReadByte()
        }
        """;
    assertThat(rewrite(source).sites())
        .allMatch(LibraryCalls::includes)
        .extracting(Site::getLine, Site::getOperand)
        .containsExactly(
            tuple(4, "io.Copy"), tuple(6, "w[0].Write"), tuple(8, "bufio.NewReader(...).ReadByte"));
  }

  @Test
  void namesThePlaceOfSyntaxErrors() {
    assertThatThrownBy(() -> rewrite("package p\n//line x.y:90\nvar = 1"))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("a.go:3:5: expected");
  }

  @Test
  void refusesFactsAboutOtherBytes() {
    FileFacts facts = facts("package p; var c = make(chan int)");
    byte[] edited = "package p;  var c = make(chan int)".getBytes(UTF_8);
    assertThatThrownBy(() -> SourceRewriter.rewrite(file(), edited, facts, PLAIN))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("the file changed");
  }

  private RewrittenFile rewrite(String source) {
    return rewrite(source, PLAIN).orElseThrow();
  }

  private Optional<RewrittenFile> rewrite(String source, RewriteOptions options) {
    return SourceRewriter.rewrite(file(), source.getBytes(UTF_8), facts(source), options);
  }

  private FileFacts facts(String source) {
    Workbench.write(file(), source.getBytes(UTF_8));
    return Workbench.facts(List.of(file()), EXPORTS).get(file());
  }

  private Path file() {
    return folder.resolve("a.go");
  }
}
