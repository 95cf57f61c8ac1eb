package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.result.Position;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The observed run, with what all attempts to reorder it share. */
final class Recording {
  /** Ends the walk up a chain of contexts that a damaged trace has closed into a ring. */
  private static final int MAX_CONTEXT_DEPTH = 64;

  final Trace trace;
  final ObjectTable objects;
  final GoroutineTable goroutines;
  final Edges edges;
  final Unfinished unfinished;

  private final Map<Users.Role, IntObjectHashMap<Users>> users = new EnumMap<>(Users.Role.class);
  private final IntObjectHashMap<int[]> levels = new IntObjectHashMap<>();
  private final BitSet handedOver = new BitSet();

  private Timeline timeline;

  Recording(Trace trace, Edges edges) {
    this.trace = trace;
    objects = trace.objects();
    goroutines = trace.goroutines();
    this.edges = edges;
    unfinished = new Unfinished(trace);
  }

  /** Worked out when first needed: many a trace has no scenario to play. */
  Timeline timeline() {
    if (timeline == null) {
      timeline = new Timeline(trace, edges);
    }
    return timeline;
  }

  Users users(int object, Users.Role role) {
    IntObjectHashMap<Users> known = users.computeIfAbsent(role, unused -> new IntObjectHashMap<>());
    if (!known.containsKey(object)) {
      known.put(object, new Users(trace, timeline(), object, role));
    }
    return known.get(object);
  }

  /** Whether it is a channel of which the trace shows every send and receive. */
  boolean isExact(int channel) {
    return channel != NIL
        && objects.kind(channel) == ObjectKind.CHANNEL
        && !objects.isShared(channel)
        && objects.capacity(channel) != NONE;
  }

  /** Whether nobody offers to send on a channel, so that its receivers do not compete. */
  boolean isSignalOnly(int channel) {
    return users(channel, Users.Role.SENDS).isEmpty();
  }

  /** A WaitGroup's counter, or a lock's number of holders, after some of its operations. */
  int level(int object, int count) {
    if (count > 0 && !levels.containsKey(object)) {
      Ops ops = objects.numbered(object);
      int[] sums = new int[ops.size() + 1];
      for (int i = 0; i < ops.size(); i++) {
        int op = ops.get(i);
        int hold = acquires(op) ? 1 : -1;
        sums[i + 1] =
            sums[i] + (trace.kind(op) == Kind.WAITGROUP_ADD ? (int) trace.value(op) : hold);
      }
      levels.put(object, sums);
    }
    return count == 0 ? 0 : levels.get(object)[count];
  }

  boolean acquires(int op) {
    return trace.kind(op) == Kind.LOCK || trace.kind(op) == Kind.READ_LOCK;
  }

  boolean releases(int op) {
    return trace.kind(op) == Kind.UNLOCK || trace.kind(op) == Kind.READ_UNLOCK;
  }

  /** Whether it takes a lock, and is not a TryLock. */
  boolean waitsForLock(int op) {
    return acquires(op) && trace.value(op) == 0;
  }

  /** Whether it is of a kind that waits for other goroutines. */
  boolean canBlock(int op) {
    return switch (trace.kind(op)) {
      case SEND, RECEIVE, WAITGROUP_WAIT, COND_WAIT -> true;
      case SELECT -> !trace.hasDefault(op);
      case ONCE -> trace.value(op) == 0;
      default -> waitsForLock(op);
    };
  }

  /** Notes that one goroutine unlocks what another has locked. */
  void handOver(int lock) {
    handedOver.set(lock);
  }

  boolean isHandedOver(int lock) {
    return handedOver.get(lock);
  }

  /** Whether a receive does the same whatever it gets. */
  boolean discards(int op, int caseIndex) {
    return trace.siteFacts(trace.caseSite(op, caseIndex)).getDiscards();
  }

  /** Whether a select gives up on its channels after a case, or with NONE after its default. */
  boolean leaves(int select, int caseIndex) {
    int site = caseIndex == NONE ? trace.site(select) : trace.caseSite(select, caseIndex);
    return trace.siteFacts(site).getLeaves();
  }

  boolean inOneFunction(int first, int second) {
    Position one = trace.position(trace.site(first));
    Position other = trace.position(trace.site(second));
    return one.file().equals(other.file()) && one.function().equals(other.function());
  }

  /** A context's Done channel, and then those of its ancestors. */
  int[] contexts(int done) {
    return IntStream.iterate(
            done,
            context -> context != NIL,
            context -> objects.maker(context) == NONE ? NIL : trace.other(objects.maker(context)))
        .limit(MAX_CONTEXT_DEPTH)
        .toArray();
  }
}
