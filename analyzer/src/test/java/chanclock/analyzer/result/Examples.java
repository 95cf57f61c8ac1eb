package chanclock.analyzer.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Findings and reports made by hand, for what comes after the checks. */
public final class Examples {
  private Examples() {}

  public static Position at(String file, int line, String source) {
    int slash = file.lastIndexOf('/');
    String packagePath = slash < 0 ? "example" : "example/" + file.substring(0, slash);
    return new Position(file, line, 2, "\t" + source, "serve", packagePath);
  }

  /** In goroutine 2, which line 5 of the same file started. */
  public static Location send(String file, int line) {
    Goroutine sender = new Goroutine(2, at(file, 5, "go func() {"), "");
    return new Location(at(file, line, "out <- 1"), "send", "out", sender);
  }

  public static Location inMain(Position position, String role) {
    return new Location(position, role, "out", new Goroutine(Goroutine.MAIN, Position.UNKNOWN, ""));
  }

  /** A frame of the user's, or of a library if the file is absolute. */
  public static Frame frame(String function, String file, int line) {
    boolean own = !file.startsWith("/");
    return new Frame((own ? "example." : "") + function, file, line, own);
  }

  /** The operation, with a stack of its own frame and these callers. */
  public static Location calledFrom(Location operation, Frame... callers) {
    Position at = operation.position();
    List<Frame> stack = new ArrayList<>(List.of(frame(at.function(), at.file(), at.line())));
    stack.addAll(List.of(callers));
    return new Location(
        at, operation.role(), operation.operand(), operation.goroutine(), stack, "");
  }

  /** A leak at line 9 of a.go. */
  public static Finding leakVia(Frame... callers) {
    return finding(
        FindingKind.LEAK, Certainty.HAPPENED, "", List.of(calledFrom(send("a.go", 9), callers)));
  }

  /** What a test's call at this line left: a goroutine at line 9 of a.go. */
  public static Finding unclosed(String test, int line) {
    Goroutine opener = new Goroutine(7, Position.UNKNOWN, test);
    Location call =
        Location.ofStack(List.of(frame(test, "a_test.go", line)), Role.OPENED, "", opener);
    return finding(FindingKind.LEAK, Certainty.HAPPENED, test, List.of(call, send("a.go", 9)))
        .with(Cause.UNCLOSED);
  }

  public static Finding leak(String file, int line) {
    return finding(FindingKind.LEAK, Certainty.HAPPENED, "", List.of(send(file, line)));
  }

  /** A send at the line, a close three lines down, and a witness. */
  public static Finding sendOnClosed(String file, int line) {
    Location send = send(file, line);
    Location close = inMain(at(file, line + 3, "close(out)"), "close");
    return new Finding(
        FindingKind.SEND_ON_CLOSED,
        Certainty.POSSIBLE,
        "A send on out can panic.",
        List.of(send, close),
        1,
        "",
        List.of(),
        List.of(),
        List.of(),
        List.of(
            new Step(send, "is about to send", 1, Step.ANY, true),
            new Step(close, "closes out", 3, Step.ANY, false),
            new Step(send, "sends, and panics", 1, Step.ANY, false)));
  }

  /** A failure or a timing hazard of TestA at line 12 of a_test.go, with a witness and a proof. */
  public static Finding failure(FindingKind kind) {
    Goroutine test = new Goroutine(3, Position.UNKNOWN, "TestA");
    Location fails =
        Location.ofStack(List.of(frame("TestA", "a_test.go", 12)), Role.FAILS, "", test);
    Step stop = new Step(send("a.go", 9), "stops before it sends", 1, Step.ANY, false);
    return finding(kind, Certainty.HAPPENED, "TestA", List.of(fails))
        .with(kind.isHazard() ? Certainty.POSSIBLE : Certainty.CONFIRMED, List.of(stop))
        .with(new Proof(4, "s.json", "chanclock test --replay s.json"));
  }

  /** A report with a failure, a timing hazard, and tests in each state of exploration. */
  public static Report explored(String root) {
    List<ExploredTests> tests =
        List.of(
            new ExploredTests(
                "a.test",
                List.of("TestA", "TestB"),
                7,
                Optional.of(SchedulerClock.VIRTUAL),
                OptionalInt.of(6)),
            new ExploredTests(
                "a.test",
                List.of("TestC"),
                12,
                Optional.of(SchedulerClock.NONE),
                OptionalInt.empty()),
            new ExploredTests("b", List.of(), 0, Optional.empty(), OptionalInt.empty()));
    return report(root, failure(FindingKind.FAILURE))
        .withHazards(List.of(failure(FindingKind.TIMING)), List.of())
        .with(new Exploration(20, false, tests));
  }

  public static Finding finding(
      FindingKind kind, Certainty certainty, String test, List<Location> locations) {
    return new Finding(
        kind,
        certainty,
        "It goes wrong.",
        locations,
        1,
        test,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  public static Report report(Finding... findings) {
    return report("/src", findings);
  }

  public static Report report(String root, Finding... findings) {
    Summary summary = new Summary(2, 9, 0, 0, 0, 0, false);
    return new Report(root, summary, List.of(findings), List.of(), List.of(), List.of(), false);
  }
}
