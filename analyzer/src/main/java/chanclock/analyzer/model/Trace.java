package chanclock.analyzer.model;

import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.storage.ColumnSpace;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.Status;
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

  Trace(String name, Columns columns, chanclock.trace.proto.Trace tables, boolean cut) {
    super(columns);
    this.name = name;
    this.columns = columns;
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

  /** Where an analysis allocates what grows with the trace, so that the heap need not hold it. */
  public ColumnSpace space() {
    return columns.space;
  }

  /** The cases of a select through package reflect have no sites, and are all at the call. */
  public int caseSite(int op, int index) {
    return kind(op) == Kind.SELECT && sites.hasCases(site(op)) ? site(op) + 1 + index : site(op);
  }

  /** The operation's site; for a select that took a case, that case's. */
  public int chosenSite(int op) {
    return kind(op) != Kind.SELECT || chosen(op) == NONE ? site(op) : caseSite(op, chosen(op));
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
}
