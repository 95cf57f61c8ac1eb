package chanclock.analyzer.model;

import chanclock.analyzer.model.TraceBuilder.Shadow;
import chanclock.trace.proto.Event;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Event.Phase;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One goroutine of a {@link TraceBuilder}. Select cases are written "x!" and "x?". */
public final class Actor {
  /** The (tid, pc) of an operation. */
  public record Ref(int tid, int pc) {}

  private final TraceBuilder run;
  private final int id;
  private final List<Event.Builder> events = new ArrayList<>();
  private int line;

  Actor(TraceBuilder run, int id, Event.Builder start) {
    this.run = run;
    this.id = id;
    events.add(start);
  }

  public int id() {
    return id;
  }

  public Ref last() {
    return new Ref(id, events.size() - 1);
  }

  /** Puts the next operation on this line; a select's cases are on the lines below it. */
  public Actor at(int nextLine) {
    line = nextLine;
    return this;
  }

  /** Starts a goroutine, and returns the new one. */
  public Actor go() {
    return add(Kind.GO, "nil", event -> event.setValue(run.nextId())).callback();
  }

  /** The goroutine that the last operation, such as a timer's, started. */
  public Actor callback() {
    return run.start(answer(Event.newBuilder(), last()).setSite(lastEvent().getSite()));
  }

  public Actor end() {
    return add(Kind.END, "nil", event -> {});
  }

  public Actor make(String channel, int capacity) {
    return add(Kind.MAKE, channel, event -> event.setValue(capacity));
  }

  public Actor share(String object) {
    return add(Kind.SHARE, object, event -> {});
  }

  public Actor send(String channel) {
    return numbered(Kind.SEND, channel, 0);
  }

  /** Takes the next value sent; if there is none, the close. */
  public Actor receive(String channel) {
    return add(Kind.RECEIVE, channel, event -> take(event, run.shadow(channel)));
  }

  public Actor close(String channel) {
    return closing(Kind.CLOSE, channel);
  }

  /** A select that takes the case with this index, or its default for -1. */
  public Actor select(int chosen, String... cases) {
    Event.Builder event = offer(cases);
    if (chosen < 0) {
      event.setValue(1).setOutcome(Outcome.DEFAULT);
    } else if (cases[chosen].endsWith("!")) {
      number(event.setChosen(chosen), run.shadow(channelOf(cases[chosen])));
    } else {
      take(event.setChosen(chosen), run.shadow(channelOf(cases[chosen])));
    }
    return this;
  }

  /** Gives the last select a default that it did not take. */
  public Actor withDefault() {
    return edit(event -> event.setValue(1));
  }

  /** Blocks for good in an operation. */
  public Actor blocks(Kind kind, String object) {
    return add(kind, object, event -> event.setPhase(Phase.PRE));
  }

  public Actor blocksInSelect(String... cases) {
    offer(cases).setPhase(Phase.PRE);
    return this;
  }

  /** The last operation took effect, but the process ended before its post event. */
  public Actor neverWakes() {
    return edit(
        event -> event.setPhase(Phase.PRE).clearNumber().clearPeer().clearPeerPc().clearChosen());
  }

  public Actor panics(Kind kind, String object) {
    return add(kind, object, event -> event.setOutcome(Outcome.PANICKED));
  }

  public Actor lock(String lock) {
    return numbered(Kind.LOCK, lock, 0);
  }

  public Actor unlock(String lock) {
    return numbered(Kind.UNLOCK, lock, 0);
  }

  public Actor readLock(String lock) {
    return numbered(Kind.READ_LOCK, lock, 0);
  }

  public Actor readUnlock(String lock) {
    return numbered(Kind.READ_UNLOCK, lock, 0);
  }

  /** WaitGroup.Add; Done is -1. */
  public Actor add(String group, int delta) {
    return numbered(Kind.WAITGROUP_ADD, group, delta);
  }

  public Actor await(String group) {
    return following(Kind.WAITGROUP_WAIT, group);
  }

  public Actor release(String object) {
    return numbered(Kind.RELEASE, object, 0);
  }

  public Actor acquire(String object) {
    return following(Kind.ACQUIRE, object);
  }

  /** A context whose parent is another or "nil", with a deadline in nanoseconds or 0. */
  public Actor context(String done, String parent, long deadline) {
    return add(Kind.CONTEXT, done, event -> event.setValue(deadline)).other(parent);
  }

  public Actor cancel(String done) {
    return closing(Kind.CANCEL, done);
  }

  /** Any operation that takes its object's next number. */
  public Actor numbered(Kind kind, String object, long value) {
    return add(kind, object, event -> number(event.setValue(value), run.shadow(object)));
  }

  /** Any operation at all. */
  public Actor add(Kind kind, String object, Consumer<Event.Builder> details) {
    Event.Builder event = append(kind, List.of(object.equals("nil") ? "" : object));
    details.accept(event.setObject(run.shadow(object).id));
    return this;
  }

  /** Says which library method the last operation's site calls. */
  public Actor calling(String method) {
    run.setMethod(lastEvent().getSite(), method);
    return this;
  }

  /** Gives it the id that the runtime's reports use. */
  public Actor withRuntimeId(long runtimeId) {
    events.get(0).setNumber(runtimeId);
    return this;
  }

  /** Sets the last operation's second object. */
  public Actor other(String object) {
    return edit(event -> event.setOther(run.shadow(object).id));
  }

  /** Sets the last operation's peer. */
  public Actor answering(Ref peer) {
    return edit(event -> answer(event, peer));
  }

  /** Changes the last operation. */
  public Actor edit(Consumer<Event.Builder> change) {
    change.accept(lastEvent());
    return this;
  }

  List<Event.Builder> events() {
    return events;
  }

  private Event.Builder lastEvent() {
    return events.get(events.size() - 1);
  }

  private Actor closing(Kind kind, String channel) {
    return add(kind, channel, event -> run.shadow(channel).closer = last());
  }

  private Actor following(Kind kind, String object) {
    return add(kind, object, event -> event.setNumber(run.shadow(object).numbered.size()));
  }

  private Event.Builder offer(String... cases) {
    List<String> operands = new ArrayList<>(List.of(""));
    List.of(cases).forEach(offered -> operands.add(channelOf(offered)));
    Event.Builder event = append(Kind.SELECT, operands);
    for (String offered : cases) {
      event.addCases(2 * run.shadow(channelOf(offered)).id + (offered.endsWith("!") ? 1 : 0));
    }
    return event;
  }

  private Event.Builder append(Kind kind, List<String> operands) {
    events.add(Event.newBuilder().setKind(kind).setSite(run.site(line, kind, operands)));
    line = 0;
    return lastEvent();
  }

  private void number(Event.Builder event, Shadow shadow) {
    shadow.numbered.add(last());
    event.setNumber(shadow.numbered.size());
  }

  private static void take(Event.Builder event, Shadow channel) {
    if (channel.receives < channel.numbered.size()) {
      answer(event, channel.numbered.get(channel.receives++)).setNumber(channel.receives);
    } else if (channel.closer != null) {
      answer(event, channel.closer).setOutcome(Outcome.CLOSED);
    }
  }

  private static Event.Builder answer(Event.Builder event, Ref peer) {
    return event.setPeer(peer.tid()).setPeerPc(peer.pc());
  }

  private static String channelOf(String offered) {
    return offered.substring(0, offered.length() - 1);
  }
}
