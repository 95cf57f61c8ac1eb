package chanclock.cli.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.analyzer.report.TestedPackages;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.RunStatus;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;

/**
 * Stands between {@code go test -json} and its reader. A package's events pass at once until the
 * first verdict. The rest wait, in their order, until it is known whether a finding fails a test.
 */
public final class TestEventStream {
  private final PrintWriter out;
  private final Map<String, List<TestEvent>> held = new LinkedHashMap<>();
  private final Map<String, Set<String>> begunTests = new HashMap<>();

  /** The end of the last package is kept back, so that a closing text has a package to be in. */
  private Optional<TestEvent> lastEnd = Optional.empty();

  public TestEventStream(PrintWriter out) {
    this.out = out;
  }

  /**
   * Reads go's output to its end.
   *
   * @param hasNoFindings is asked, on another thread, about each package that has passed. It may
   *     always say no.
   */
  public void read(InputStream goOutput, Predicate<String> hasNoFindings) {
    ExecutorService analysis = Executors.newSingleThreadExecutor();
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(goOutput, UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        TestEvent event = TestEvent.parse(line);
        add(event);
        if (event.endsPackage() && event.action().equals("pass")) {
          analysis.execute(
              () -> {
                if (hasNoFindings.test(event.packagePath())) {
                  release(event.packagePath());
                }
              });
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      CompletableFuture.runAsync(analysis::shutdown, analysis).join();
    }
  }

  /**
   * Prints all that still waits.
   *
   * @param failing the findings that fail the command, each with its text
   * @param closingText what else there is to say, if anything
   */
  public synchronized void finish(
      Map<Finding, String> failing, RunStatus status, String closingText) {
    if (held.isEmpty()) {
      lastEnd.ifPresent(end -> held.put(end.packagePath(), new ArrayList<>(List.of(end))));
      lastEnd = Optional.empty();
    }
    Map<String, Map<String, String>> texts = new HashMap<>();
    failing.forEach(
        (finding, text) ->
            TestedPackages.of(finding, held.keySet(), status)
                .ifPresent(
                    path ->
                        texts
                            .computeIfAbsent(path, unused -> new HashMap<>())
                            .merge(begunTest(path, finding.test()), text, String::concat)));
    texts.forEach((path, byTest) -> held.put(path, FailedEvents.of(held.get(path), byTest)));
    List.copyOf(held.keySet()).forEach(this::release);
    lastEnd.ifPresent(end -> end.printing(closingText, "").forEach(this::print));
    lastEnd.ifPresent(this::print);
    lastEnd = Optional.empty();
  }

  /** Fails every package that still waits, because chanclock could not judge it. */
  public synchronized void abandon() {
    held.replaceAll(
        (path, events) ->
            FailedEvents.of(events, Map.of("", "chanclock could not judge this package")));
    finish(Map.of(), RunStatus.INCOMPLETE, "");
  }

  private synchronized void add(TestEvent event) {
    String path = event.packagePath();
    if (event.action().equals("run")) {
      begunTests.computeIfAbsent(path, unused -> new HashSet<>()).add(event.test());
    }
    if (!held.containsKey(path) && (path.isEmpty() || !event.isVerdict())) {
      print(event);
      return;
    }
    held.computeIfAbsent(path, unused -> new ArrayList<>()).add(event);
    boolean hasNotRun = event.action().equals("skip") || event.fields().has("FailedBuild");
    if (event.endsPackage() && hasNotRun) {
      held.remove(path).forEach(this::print);
    }
  }

  private synchronized void release(String path) {
    for (TestEvent event : Objects.requireNonNullElse(held.remove(path), List.<TestEvent>of())) {
      if (event.endsPackage()) {
        lastEnd.ifPresent(this::print);
        lastEnd = Optional.of(event);
      } else {
        print(event);
      }
    }
  }

  /** The test itself, or its nearest ancestor that has events, or "" for the package. */
  private String begunTest(String path, String test) {
    String name = test;
    while (!name.isEmpty() && !begunTests.getOrDefault(path, Set.of()).contains(name)) {
      name = name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }
    return name;
  }

  private void print(TestEvent event) {
    out.print(event.line() + "\n");
    out.flush();
  }
}
