package chanclock.analyzer.report;

import static chanclock.analyzer.model.Trace.NONE;
import static java.util.stream.Collectors.joining;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.view.ObservedOrder;
import chanclock.analyzer.view.Phrases;
import chanclock.analyzer.wording.OperationText;
import chanclock.trace.proto.Kind;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Writes runs as Chrome trace-event JSON, which Perfetto opens: a process for each run, a thread
 * for each goroutine, a slice for each operation, and a flow from each send, close or go to what it
 * led to.
 */
public final class PerfettoTrace {
  // Microseconds. A flow ends later in its slice than it begins, so that it runs forward even
  // between the two halves of a rendezvous, which share one step.
  private static final long STEP = 10;
  private static final long SLICE = 8;
  private static final long FLOW_BEGINS = 2;
  private static final long FLOW_ENDS = 6;

  private final JsonWriter json;
  private final Map<Integer, String> stackTexts = new HashMap<>();
  private int process;
  private long flows;

  private PerfettoTrace(JsonWriter json) {
    this.json = json;
  }

  /** Streams the runs, of which only one is in memory at a time. */
  public static void write(List<Supplier<Trace>> runs, Writer out) throws IOException {
    write(runs, RunStatus.COMPLETE, out);
  }

  public static void write(List<Supplier<Trace>> runs, RunStatus status, Writer out)
      throws IOException {
    JsonWriter json = new JsonWriter(out);
    json.beginObject().name("traceEvents").beginArray();
    PerfettoTrace writer = new PerfettoTrace(json);
    for (Supplier<Trace> run : runs) {
      writer.writeRun(run.get());
    }
    json.endArray().name("otherData").beginObject();
    json.name("time").value("logical: one step is " + STEP + " microseconds");
    json.name("status").jsonValue(StatusJson.of(status).toString());
    json.endObject().endObject();
    out.write('\n');
  }

  private void writeRun(Trace trace) throws IOException {
    process++;
    stackTexts.clear();
    writeName("process_name", 0, Phrases.name(trace));
    for (int g = 0; g < trace.goroutines().count(); g++) {
      Goroutine goroutine = trace.goroutines().describe(g);
      String origin = goroutine.startedAt().isKnown() ? goroutine.startedAt().toString() : "";
      writeName(
          "thread_name",
          goroutine.id(),
          Stream.of(goroutine.name(), goroutine.test(), origin)
              .filter(part -> !part.isEmpty())
              .collect(joining(" ")));
    }
    ObservedOrder order = new ObservedOrder(trace);
    for (int op = 0; op < trace.size(); op++) {
      writeSlice(trace, order, op);
      int cause = order.cause(op);
      boolean receives = trace.action(op) == Kind.RECEIVE;
      if (cause != NONE && (receives || trace.kind(op) == Kind.START)) {
        String name = receives ? "message" : "start";
        flows++;
        begin("s", name, thread(trace, cause), order.time(cause) * STEP + FLOW_BEGINS);
        json.name("id").value(flows).endObject();
        begin("f", name, thread(trace, op), order.time(op) * STEP + FLOW_ENDS);
        json.name("id").value(flows).name("bp").value("e").endObject();
      }
    }
  }

  private void writeName(String what, int thread, String name) throws IOException {
    begin("M", what, thread, 0);
    json.name("args").beginObject().name("name").value(name).endObject().endObject();
  }

  /** An operation that never finished lasts until the run ends. */
  private void writeSlice(Trace trace, ObservedOrder order, int op) throws IOException {
    long steps =
        trace.isPending(op) && trace.goroutines().last(trace.goroutine(op)) == op
            ? order.end() - order.time(op)
            : 0;
    begin("X", OperationText.recorded(trace, op), thread(trace, op), order.time(op) * STEP);
    json.name("dur").value(steps * STEP + SLICE);
    Position position = trace.position(trace.chosenSite(op));
    String stack = stackTexts.computeIfAbsent(trace.stackId(op), unused -> text(trace.stack(op)));
    if (position.isKnown() || !stack.isEmpty()) {
      json.name("args").beginObject();
      if (position.isKnown()) {
        json.name("at").value(position.toString());
      }
      if (!stack.isEmpty()) {
        json.name("stack").value(stack);
      }
      json.endObject();
    }
    json.endObject();
  }

  /** A line for each call, innermost first. */
  private static String text(List<Frame> stack) {
    return stack.stream()
        .filter(frame -> !frame.isRunner())
        .map(frame -> frame.shortName() + " " + frame.position())
        .collect(joining("\n"));
  }

  private void begin(String phase, String name, int thread, long time) throws IOException {
    json.beginObject().name("ph").value(phase).name("cat").value("go").name("name").value(name);
    json.name("pid").value(process).name("tid").value(thread).name("ts").value(time);
  }

  private static int thread(Trace trace, int op) {
    return trace.goroutines().id(trace.goroutine(op));
  }
}
