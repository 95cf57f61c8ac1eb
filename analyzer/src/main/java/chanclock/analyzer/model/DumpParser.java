package chanclock.analyzer.model;

import chanclock.analyzer.model.DumpedGoroutine.State;
import chanclock.analyzer.result.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the text that the Go runtime prints about goroutines, and skips whatever else is in it.
 *
 * <pre>
 * goroutine 7 [chan send (leaked), 2 minutes]:
 * main.produce(0xc000012345)
 *     /src/main.go:12 +0x25
 * created by main.main in goroutine 1
 *     /src/main.go:20 +0x56
 * </pre>
 */
final class DumpParser {
  private static final Pattern HEADER = Pattern.compile("goroutine (\\d{1,18}) [^\\[]*\\[(.*):");
  private static final Pattern ORIGIN = Pattern.compile("chanclock\"?: \"?(\\d{1,9})");
  private static final Pattern PLACE = Pattern.compile("\t(.*):(\\d{1,9})( \\+0x.*| fp=.*)?");
  private static final Pattern CREATOR =
      Pattern.compile("created by (.*?)(?: in goroutine (\\d{1,18}))?");
  private static final Pattern BLOCKED = Pattern.compile("chan |select|sync\\.|synctest\\.");
  private static final Pattern OWN_WAIT = Pattern.compile("/internal/(quiet|steer|park)\\.");
  private static final Pattern SYNC = Pattern.compile("(internal/)?sync\\.|reflect\\.");
  private static final String TRACER = "/.chanclock/tracer";

  private final SourcePaths paths;

  /** Many goroutines share their frames. */
  private final Map<String, Frame> frames = new HashMap<>();

  DumpParser(SourcePaths paths) {
    this.paths = paths;
  }

  /**
   * The goroutines, without those that only the runtime or the tracer use.
   *
   * @param bubbleIsDeadlocked whether a durable wait in a synctest bubble is final
   */
  List<DumpedGoroutine> parse(String text, boolean bubbleIsDeadlocked) {
    List<DumpedGoroutine> goroutines = new ArrayList<>();
    for (String part : text.split("\n\n", -1)) {
      List<String> lines = part.lines().dropWhile(line -> !line.startsWith("goroutine ")).toList();
      Matcher header = HEADER.matcher(lines.isEmpty() ? "" : lines.get(0));
      if (header.matches()) {
        DumpedGoroutine g = goroutine(Long.parseLong(header.group(1)), header.group(2), lines);
        if (!g.stack().isEmpty() || g.state() == State.SUSPENDED || startsTracedCode(g, part)) {
          goroutines.add(
              bubbleIsDeadlocked && header.group(2).contains("(durable)") ? g.leaked() : g);
        }
      }
    }
    return goroutines;
  }

  /** As in {@code wg.Go(wg2.Wait)}, a goroutine may have no frames but the tracer's. */
  private static boolean startsTracedCode(DumpedGoroutine g, String text) {
    return text.contains(TRACER) && !text.contains(TRACER + ".watch(") && g.creatorId() != 0;
  }

  private DumpedGoroutine goroutine(long id, String status, List<String> lines) {
    List<Frame> all = new ArrayList<>();
    List<Frame> createdBy = List.of();
    long creatorId = 0;
    for (int i = 2; i < lines.size() && createdBy.isEmpty(); i++) {
      if (!lines.get(i).startsWith("\t")) {
        continue;
      }
      String call = lines.get(i - 1);
      Matcher creator = CREATOR.matcher(call);
      if (creator.matches()) {
        createdBy = List.of(frame(creator.group(1), lines.get(i)));
        creatorId = creator.group(2) == null ? 0 : Long.parseLong(creator.group(2));
      } else if (call.indexOf('(') > 0 && !call.startsWith("runtime.")) {
        all.add(frame(call.substring(0, call.lastIndexOf('(')), lines.get(i)));
      }
    }
    Matcher origin = ORIGIN.matcher(status);
    return new DumpedGoroutine(
        id,
        state(status, all),
        status.contains("(leaked)"),
        all.stream().filter(frame -> !frame.isInTracer()).toList(),
        createdBy,
        creatorId,
        origin.find() ? Integer.parseInt(origin.group(1)) : 0);
  }

  private Frame frame(String function, String placeLine) {
    return frames.computeIfAbsent(
        function + placeLine,
        unused -> {
          Matcher place = PLACE.matcher(placeLine);
          return place.matches()
              ? paths.frame(function, place.group(1), Integer.parseInt(place.group(2)))
              : paths.frame(function, "", 0);
        });
  }

  private static State state(String status, List<Frame> stack) {
    String waiter =
        stack.stream()
            .map(Frame::function)
            .filter(function -> !SYNC.matcher(function).lookingAt())
            .findFirst()
            .orElse("");
    if (BLOCKED.matcher(status).lookingAt()) {
      if (!waiter.contains(TRACER)) {
        return State.BLOCKED_IN_UNTRACED_CODE;
      }
      return OWN_WAIT.matcher(waiter).find() ? State.RUNNING : State.BLOCKED_IN_TRACED_CODE;
    }
    if (status.startsWith("sleep")) {
      return stack.stream().anyMatch(it -> it.function().endsWith(TRACER + ".suspendDuringExit"))
          ? State.SUSPENDED
          : State.SLEEPING;
    }
    if (status.startsWith("IO wait") || waiter.startsWith("os/signal.")) {
      return State.WAITING_FOR_IO;
    }
    return status.startsWith("coroutine") ? State.IN_COROUTINE : State.RUNNING;
  }
}
