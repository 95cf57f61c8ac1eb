package chanclock.analyzer.model;

import chanclock.trace.TraceFormat;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Event;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.Snapshot.Occasion;
import chanclock.trace.proto.SourceFile;
import chanclock.trace.proto.Status;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a trace as the tracer would. Call the operations in the order in which they took effect,
 * so a send before its receive; numbers and peers follow from that order. Objects go by name, and
 * "nil" is the nil channel.
 *
 * <pre>{@code
 * TraceBuilder run = new TraceBuilder();
 * Actor main = run.main().make("x", 0);
 * main.go().at(7).send("x").end();
 * main.at(9).receive("x");
 * Trace trace = run.returned().build();
 * }</pre>
 */
public final class TraceBuilder {
  /** What the tracer remembers about an object. */
  static final class Shadow {
    final long id;
    final List<Actor.Ref> numbered = new ArrayList<>();
    int receives;
    Actor.Ref closer;

    Shadow(long id) {
      this.id = id;
    }
  }

  private final chanclock.trace.proto.Trace.Builder file =
      chanclock.trace.proto.Trace.newBuilder()
          .setMagic(TraceFormat.MAGIC)
          .setVersion(TraceFormat.VERSION);
  private final SourceFile.Builder source =
      SourceFile.newBuilder().setPath("main.go").setPackagePath("example").setFirstSite(1);
  private final Map<String, Shadow> shadows = new HashMap<>(Map.of("nil", new Shadow(0)));
  private final Map<List<Object>, Integer> sites = new HashMap<>();
  private final List<Actor> actors = new ArrayList<>();

  public TraceBuilder() {
    start(Event.newBuilder());
  }

  /** Main, which has begun main.main. */
  public Actor main() {
    Actor main = initializer();
    return main.events().stream().anyMatch(event -> event.getKind() == Kind.MAIN)
        ? main
        : main.add(Kind.MAIN, "nil", event -> {});
  }

  /** Main during package initialisation, which lasts until {@link #main()} is called. */
  public Actor initializer() {
    return actors.get(0);
  }

  /** A goroutine that untraced code started after the creator's last operation. */
  public Actor startedBy(Actor creator) {
    Actor.Ref last = creator.last();
    return start(Event.newBuilder().setValue(last.tid()).addAfter(last.tid()).addAfter(last.pc()));
  }

  /** A goroutine that runs a test; this makes the process a test binary. */
  public Actor test(Actor creator, String name) {
    file.setProcess(Process.newBuilder().setMainPackage("example.test"));
    return startedBy(creator).add(Kind.TEST_BEGIN, "nil", event -> event.setText(name));
  }

  /** Main returns. Without this or {@link #ending}, the ending is unknown, as in a deadlock. */
  public TraceBuilder returned() {
    initializer().end();
    return ending(Status.Ending.RETURNED);
  }

  public TraceBuilder ending(Status.Ending ending) {
    file.mergeStatus(Status.newBuilder().setEnding(ending).build());
    return this;
  }

  /** The process panics, and the runtime prints this report. */
  public TraceBuilder crashed(String report) {
    file.addDumpParts(ByteString.copyFromUtf8(report));
    file.addSnapshots(chanclock.trace.proto.Snapshot.newBuilder().setOccasion(Occasion.CRASH));
    return ending(Status.Ending.PANIC);
  }

  public TraceBuilder stopped(Status.Stop stop) {
    file.mergeStatus(Status.newBuilder().setStop(stop).build());
    return this;
  }

  public chanclock.trace.proto.Trace message() {
    var whole = file.clone();
    whole.setProgram(Program.newBuilder().setRoot("/project").addFiles(source));
    for (Actor actor : actors) {
      Block.Builder block = Block.newBuilder().setGoroutine(actor.id());
      actor.events().forEach(block::addEvents);
      whole.addBlocks(block);
    }
    return whole.build();
  }

  public Trace build() {
    return TraceReader.read("out.pb", message().toByteArray());
  }

  Actor start(Event.Builder start) {
    Actor actor = new Actor(this, nextId(), start.setKind(Kind.START));
    actors.add(actor);
    return actor;
  }

  int nextId() {
    return actors.size() + 1;
  }

  Shadow shadow(String name) {
    long id = shadows.size();
    return shadows.computeIfAbsent(name, unused -> new Shadow(id));
  }

  void setMethod(int site, String method) {
    source.setSites(site - 1, source.getSites(site - 1).toBuilder().setMethod(method));
  }

  /** Sites on consecutive lines, one for each operand. Line 0 stands for a line not yet used. */
  int site(int line, Kind kind, List<String> operands) {
    int first = line == 0 ? 1000 + source.getSitesCount() : line;
    return sites.computeIfAbsent(
        List.of(first, kind, operands),
        unused -> {
          int number = source.getSitesCount() + 1;
          for (int i = 0; i < operands.size(); i++) {
            source.addSites(
                Site.newBuilder()
                    .setLine(first + i)
                    .setColumn(1)
                    .setOperand(operands.get(i))
                    .setCases(i == 0 ? operands.size() - 1 : 0));
          }
          return number;
        });
  }
}
