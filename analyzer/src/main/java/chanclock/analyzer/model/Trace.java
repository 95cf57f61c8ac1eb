package chanclock.analyzer.model;

import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Step;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.Status;
import java.util.Arrays;
import java.util.List;

/**
 * One process's run, immutable. trace.proto says what each field of an operation means.
 *
 * <p>An <b>operation</b> ({@code op}) is a row from 0 to {@link #size()}, with its pre and post
 * events merged. The rows of a goroutine are consecutive and in program order. A <b>goroutine</b>
 * ({@code g}) is an index into {@link #goroutines()} and an <b>object</b> an index into {@link
 * #objects()}; neither is the id in the file.
 *
 * <p>A plain send or receive reads as a select with one case, so code that looks at cases needs no
 * second path.
 */
public final class Trace extends OperationArguments {
  /** No operation, goroutine or case. */
  public static final int NONE = -1;

  /** The object of a nil channel, and of an operation that has none. */
  public static final int NIL = 0;

  // The values of a TIMER_SET's other.
  public static final int TICKER = 1;
  public static final int AFTER_FUNC = 2;

  private final String name;
  private final Columns columns;
  private final chanclock.trace.proto.Trace tables;
  private final boolean cut;
  private final Sites sites;
  private final CallStacks stacks;
  private final Snapshot snapshot;
  private final ObjectTable objects;
  private final GoroutineTable goroutines;

  // The columns that are read most often, copied here to save an indirection.
  private final byte[] codes;
  private final byte[] flags;
  private final int[] siteNumbers;
  private final int[] objectIndexes;
  private final int[] numbers;
  private final int[] peers;

  Trace(String name, Columns columns, chanclock.trace.proto.Trace tables, boolean cut) {
    super(columns);
    this.name = name;
    this.columns = columns;
    codes = columns.code;
    flags = columns.flags;
    siteNumbers = columns.site;
    objectIndexes = columns.object;
    numbers = columns.number;
    peers = columns.peer;
    this.tables = tables;
    this.cut = cut;
    this.sites = new Sites(tables.getProgram());
    SourcePaths paths = new SourcePaths(tables);
    this.stacks = new CallStacks(tables, paths);
    this.snapshot = new Snapshot(tables, paths);
    Partners.link(this, columns);
    this.objects = new ObjectTable(this, columns, sites);
    this.goroutines = new GoroutineTable(this, columns);
  }

  /** The error for a trace that exhausted the heap. */
  public static ToolException tooLarge(String name, OutOfMemoryError cause) {
    long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
    return new ToolException(
        "%s: the trace is too large for a Java heap of %s MiB; raise it with CHANCLOCK_JAVA_OPTS=-Xmx%sm"
            .formatted(name, mebibytes, 4 * mebibytes),
        cause);
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  public Program program() {
    return tables.getProgram();
  }

  public Process process() {
    return tables.getProcess();
  }

  public Status status() {
    return tables.getStatus();
  }

  /** Whether part of the run is missing: the file is cut, or tracing stopped early. */
  public boolean isPartial() {
    return cut || status().getStop() != Status.Stop.NOT_STOPPED;
  }

  public GoroutineTable goroutines() {
    return goroutines;
  }

  public CallStacks stacks() {
    return stacks;
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public ObjectTable objects() {
    return objects;
  }

  /** The number of operations. */
  public int size() {
    return columns.size();
  }

  /** The number of operations of a kind, in constant time. */
  public int count(Kind kind) {
    return columns.count(kind);
  }

  /** The operations of a kind, in row order. */
  public int[] ofKind(Kind kind) {
    return columns.ofKind(kind);
  }

  /** Whether there is any send, receive or select. */
  public boolean hasCommunication() {
    return count(Kind.SEND) + count(Kind.RECEIVE) + count(Kind.SELECT) > 0;
  }

  /** The operations that are pending or served, in no useful order. */
  public int[] unfinished() {
    return columns.unfinished.toArray();
  }

  /** The TryLocks and TryRLocks, in no useful order. */
  public int[] tries() {
    return columns.tries.toArray();
  }

  /** The operations that panicked, in row order. */
  public int[] panics() {
    int[] rows = columns.panics.toArray();
    Arrays.sort(rows);
    return rows;
  }

  public Kind kind(int op) {
    return Codes.kind(codes[op]);
  }

  /** Like {@link #kind}, but a select that took a case is that case's SEND or RECEIVE. */
  public Kind action(int op) {
    return Codes.action(codes[op]);
  }

  /** DONE for an operation that is pending or served. */
  public Outcome outcome(int op) {
    return columns.outcome(op);
  }

  /**
   * Whether the operation began and nothing shows that it finished. The START of a goroutine that
   * never ran is pending too.
   */
  public boolean isPending(int op) {
    return Columns.isPending(flags[op]);
  }

  /**
   * Whether the operation lacks a post event although its partner proves that it finished. Such an
   * operation reads as finished.
   */
  public boolean isServed(int op) {
    return has(op, Columns.SERVED);
  }

  /** Whether the operation has a post event, no {@link #after} and no lost reference. */
  public boolean isRegular(int op) {
    return !has(op, Columns.UNFINISHED | Columns.HAS_AFTER | Columns.LOST_REFERENCE);
  }

  /** Whether the operation finished, and neither failed nor panicked. */
  public boolean tookEffect(int op) {
    return Columns.tookEffect(flags[op]);
  }

  public int goroutine(int op) {
    return columns.goroutine(op);
  }

  /** The operation's index in its goroutine. */
  public int pc(int op) {
    return op - columns.firstRows[goroutine(op)];
  }

  public int site(int op) {
    return siteNumbers[op];
  }

  /** For a select, the channel of the case that it took. */
  public int object(int op) {
    return objectIndexes[op];
  }

  /** The wire field, whose meaning depends on the kind. Prefer the accessors that name it. */
  public int other(int op) {
    return columns.others.get(op);
  }

  /** The operation's sequence number on its object, from 1; or 0 if it has none. */
  public int number(int op) {
    return numbers[op];
  }

  /** The wire field, or 0 for a select. Prefer the accessors that name its meaning. */
  public long value(int op) {
    return kind(op) == Kind.SELECT ? 0 : columns.value(op);
  }

  public String text(int op) {
    return columns.texts.getOrDefault(op, "");
  }

  /**
   * The operation that enabled this one, such as the send of a receive or the go statement of a
   * START; or NONE. For a send, the receive that took its value.
   */
  public int peer(int op) {
    return peers[op] + NONE;
  }

  /** The other half of a send or of a receive of a sent value, or NONE. */
  public int partner(int op) {
    int peer = peer(op);
    if (peer == NONE || peer(peer) != op) {
      return NONE;
    }
    return action(op) == Kind.SEND || action(peer) == Kind.SEND ? peer : NONE;
  }

  /** The number of operations that this one follows by way of untraced code. */
  public int afterCount(int op) {
    return has(op, Columns.HAS_AFTER) ? columns.after.get(op).length : 0;
  }

  public int after(int op, int index) {
    return columns.after.get(op)[index];
  }

  /** Whether the operation names a {@link #peer} or an {@link #after} that is not in the trace. */
  public boolean hasLostReference(int op) {
    return has(op, Columns.LOST_REFERENCE);
  }

  /** A select's cases without default; 1 for a send or receive; otherwise 0. */
  public int caseCount(int op) {
    Kind kind = kind(op);
    if (kind == Kind.SELECT) {
      return columns.cases(op).length;
    }
    return kind == Kind.SEND || kind == Kind.RECEIVE ? 1 : 0;
  }

  public int caseChannel(int op, int index) {
    return kind(op) == Kind.SELECT ? columns.cases(op)[index] >> 1 : object(op);
  }

  public boolean caseSends(int op, int index) {
    return kind(op) == Kind.SELECT ? (columns.cases(op)[index] & 1) == 1 : kind(op) == Kind.SEND;
  }

  /** The cases of a select through package reflect have no sites, and are all at the call. */
  public int caseSite(int op, int index) {
    return kind(op) == Kind.SELECT && sites.hasCases(site(op)) ? site(op) + 1 + index : site(op);
  }

  /** The operation's site; for a select that took a case, that case's. */
  public int chosenSite(int op) {
    return kind(op) != Kind.SELECT || chosen(op) == NONE ? site(op) : caseSite(op, chosen(op));
  }

  /** The first case of an operation that sends on a channel, or receives from it; or NONE. */
  public int caseOn(int op, int channel, boolean sends) {
    Kind kind = kind(op);
    if (kind != Kind.SELECT) {
      return kind == (sends ? Kind.SEND : Kind.RECEIVE) && object(op) == channel ? 0 : NONE;
    }
    int[] cases = columns.cases(op);
    for (int i = 0; i < cases.length; i++) {
      if (cases[i] == 2 * channel + (sends ? 1 : 0)) {
        return i;
      }
    }
    return NONE;
  }

  /** The case that a channel operation took; NONE if it is pending or took the default. */
  public int chosen(int op) {
    Kind action = action(op);
    boolean communicates = action == Kind.SEND || action == Kind.RECEIVE;
    boolean took = communicates && !isPending(op) && outcome(op) != Outcome.DEFAULT;
    return took ? columns.chosen(op) : NONE;
  }

  public boolean hasDefault(int op) {
    return has(op, Columns.HAS_DEFAULT);
  }

  /** The id of its call stack, or 0. Operations with the same id have the same site and callers. */
  public int stackId(int op) {
    return columns.stack.get(op);
  }

  /** The calls that led to it, innermost first. Unlocks, atomics and old traces have none. */
  public List<Frame> stack(int op) {
    return stacks.get(stackId(op));
  }

  public Position position(int site) {
    return sites.position(site);
  }

  /** What the source calls the channel or lock at a site, or empty. */
  public String operand(int site) {
    return sites.site(site).getOperand();
  }

  /** What the instrumenter knows about a site; nothing is set for an unknown one. */
  public Site siteFacts(int site) {
    return sites.site(site);
  }

  /** The operation that a step of a witness from this trace names. */
  public int operationOf(Step step) {
    return goroutines.first(goroutines.withId(step.location().goroutine().id())) + (int) step.pc();
  }

  /** What one case of an operation does; with NONE, what the operation itself does. */
  public Role role(int op, int caseIndex) {
    if (caseIndex == NONE) {
      return Roles.of(this, op);
    }
    return caseSends(op, caseIndex) ? Role.SEND : Role.RECEIVE;
  }

  /** Where an operation is; a select that took a case is at that case. */
  public Location location(int op, Role role) {
    return location(op, role.label());
  }

  /** Where one case of an operation is; with NONE, the operation itself. */
  public Location location(int op, int caseIndex, Role role) {
    return location(op, caseIndex, role.label());
  }

  /** Like {@link #location(int, int, Role)}, with the operation's own {@link #role}. */
  public Location location(int op, int caseIndex) {
    return location(op, caseIndex, role(op, caseIndex));
  }

  /** Like {@link #location(int, Role)}, with any text as the role. */
  public Location location(int op, String role) {
    return location(op, chosen(op), role);
  }

  /** Like {@link #location(int, int, Role)}, with any text as the role. */
  public Location location(int op, int caseIndex, String role) {
    int site = caseIndex == NONE ? site(op) : caseSite(op, caseIndex);
    int object = caseIndex == NONE ? object(op) : caseChannel(op, caseIndex);
    return new Location(
        position(site),
        role,
        operand(site),
        goroutines.describe(goroutine(op)),
        stack(op),
        objects.shortName(object));
  }

  private boolean has(int op, int anyFlag) {
    return (flags[op] & anyFlag) != 0;
  }
}
