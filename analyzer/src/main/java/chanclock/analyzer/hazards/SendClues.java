package chanclock.analyzer.hazards;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.hazards.Call.Condition;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Role;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.FlagTest;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Site;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The halves of {@link UnguardedSend} in one trace. A clue's first subject is the channel's class.
 * The others are the flags that a sender tested, or one flag that a closer set.
 */
final class SendClues {
  static final String SENDS = "sends";
  static final String CLOSES = "closes";
  static final String WAITS_AND_CLOSES = "waits and closes";

  /** The trace does not tell which context a call of Err was on, so any cancel stands for it. */
  private static final String ANY_CONTEXT = "a context";

  private final Run run;
  private final Trace trace;
  private final List<Clue> clues = new ArrayList<>();

  /** The classes that are sent on. Most closed channels only signal, and need no clue. */
  private final Set<String> sentOn = new HashSet<>();

  SendClues(Run run) {
    this.run = run;
    this.trace = run.trace;
  }

  List<Clue> find() {
    if (!trace.hasCommunication() && trace.count(Kind.CLOSE) == 0) {
      return clues;
    }
    run.locks.forFirstOfEachStack(
        EnumSet.of(Kind.SEND, Kind.SELECT, Kind.CLOSE),
        op -> true,
        (op, held) -> {
          if (!run.isTestCode(op)) {
            if (trace.kind(op) == Kind.CLOSE) {
              addClose(op, held);
            }
            for (int i = 0; i < trace.caseCount(op); i++) {
              addSend(op, i, held);
            }
          }
        });
    trace.program().getFilesList().stream()
        .flatMap(file -> file.getSitesList().stream())
        .filter(site -> site.getSignals() && !site.getMethod().equals("close"))
        .forEach(site -> sentOn.add(site.getObjectClass()));
    clues.removeIf(clue -> !sentOn.contains(clue.subjects().get(0)));
    return clues;
  }

  private void addSend(int op, int index, IntArrayList held) {
    int channel = trace.caseChannel(op, index);
    if (!trace.caseSends(op, index) || channel == NIL || run.recovers(op)) {
      return;
    }
    sentOn.add(run.classOf(channel));
    Call call = new Call(run, op, trace.caseSite(op, index));
    Set<String> flags = new TreeSet<>();
    addReceiveCases(op, flags);
    call.conditions().forEach(test -> addTested(call, test, channel, flags));
    if (!flags.isEmpty()) {
      List<String> subjects = new ArrayList<>(flags);
      subjects.add(0, run.classOf(channel));
      List<String> guards = guards(call, op, held, channel);
      clues.add(
          new Clue(
              FindingKind.UNGUARDED_SEND,
              SENDS,
              subjects,
              guards,
              List.of(trace.location(op, index, Role.SEND))));
    }
  }

  private void addTested(Call call, Condition test, int channel, Set<String> flags) {
    String flag = test.test().getFlag();
    switch (test.kind()) {
      case ATOMIC -> flags.add(flag);
      case VARIABLE ->
          call.locksBefore(test)
              .filter(lock -> belongs(flag, lock, channel))
              .forEach(lock -> flags.add(under(flag, lock)));
      case POLL -> addReceiveCases(call.poll(test), flags);
      case CONTEXT_ERR -> {
        if (Classes.haveOneOwner(flag, run.classOf(channel))) {
          flags.add(ANY_CONTEXT);
        }
      }
      default -> {}
    }
  }

  private void addReceiveCases(int select, Set<String> flags) {
    for (int i = 0; select != NONE && i < trace.caseCount(select); i++) {
      int channel = trace.caseChannel(select, i);
      if (!trace.caseSends(select, i) && trace.objects().kind(channel) != ObjectKind.TIMER) {
        trace.objects().withAncestorContexts(channel).forEach(it -> flags.add(run.classOf(it)));
      }
    }
  }

  private void addClose(int close, IntArrayList held) {
    int channel = trace.object(close);
    if (!trace.tookEffect(close)) {
      return;
    }
    Call call = new Call(run, close, trace.site(close));
    int[] earlier = call.earlier().toArray();
    flagsSet(close, earlier)
        .forEach(
            (flag, setter) -> {
              // A closer that passes through a lock has waited for the senders that held it.
              IntArrayList locks = held.clone();
              IntStream.of(earlier)
                  .filter(op -> run.locks.acquires(op) && !isReleasedBefore(op, setter))
                  .forEach(locks::add);
              boolean waits =
                  countsSenders(call)
                      || IntStream.of(earlier).anyMatch(op -> op > setter && waits(op));
              clues.add(
                  new Clue(
                      FindingKind.UNGUARDED_SEND,
                      waits ? WAITS_AND_CLOSES : CLOSES,
                      List.of(run.classOf(channel), flag),
                      guards(call, close, locks, channel),
                      List.of(trace.location(close, Role.CLOSE))));
            });
  }

  /**
   * The flags that a closer set, each with the first operation that may have come after the write.
   */
  private Map<String, Integer> flagsSet(int close, int[] earlier) {
    Map<String, Integer> setters = new TreeMap<>();
    List<String> written = trace.siteFacts(trace.site(close)).getFlagsSetList();
    written.forEach(flag -> setters.put(flag, 0));
    for (int op : earlier) {
      Site site = trace.siteFacts(trace.site(op));
      if (run.isSignal(op)
          && !run.classOf(trace.object(op)).equals(run.classOf(trace.object(close)))) {
        setters.put(run.classOf(trace.object(op)), op);
      }
      if (trace.kind(op) == Kind.CANCEL) {
        setters.put(ANY_CONTEXT, op);
      } else if (trace.kind(op) == Kind.RELEASE && !site.getObjectClass().isEmpty()) {
        setters.put(site.getObjectClass(), op);
      } else if (trace.kind(op) == Kind.LOCK) {
        written.stream()
            .filter(flag -> belongs(flag, op, trace.object(close)))
            .forEach(flag -> setters.put(under(flag, op), op));
      }
    }
    return setters;
  }

  /**
   * Whether the close depends on a counter: an Add, a loop, or an atomic that the call only reads.
   */
  private static boolean countsSenders(Call call) {
    return call.hasCondition(FlagTest.Kind.COUNTER)
        || call.conditions().stream()
            .anyMatch(test -> test.kind() == FlagTest.Kind.ATOMIC && !test.test().getSet());
  }

  private boolean isReleasedBefore(int lock, int op) {
    Kind unlock = run.locks.isRead(lock) ? Kind.READ_UNLOCK : Kind.UNLOCK;
    return IntStream.range(lock, op)
        .anyMatch(it -> trace.kind(it) == unlock && trace.object(it) == trace.object(lock));
  }

  private boolean waits(int op) {
    return switch (trace.action(op)) {
      case WAITGROUP_WAIT, COND_WAIT -> true;
      case SEND, RECEIVE -> trace.outcome(op) != Outcome.DEFAULT && !trace.hasDefault(op);
      default -> false;
    };
  }

  /** A call that is the channel's only sender cannot meet its own close. */
  private List<String> guards(Call call, int op, IntArrayList held, int channel) {
    List<String> guards = new ArrayList<>(run.guards(op, held, channel));
    if (trace.goroutines().performsAll(trace.goroutine(op), trace.objects().numbered(channel))) {
      guards.add(Guards.ofCall(call.entry()));
    }
    return guards;
  }

  /** A plain field of some other struct, such as a message, says nothing about the channel. */
  private boolean belongs(String flag, int lock, int channel) {
    return Classes.haveOneOwner(flag, run.classOf(trace.object(lock)))
        || Classes.haveOneOwner(flag, run.classOf(channel));
  }

  private String under(String flag, int lock) {
    return flag + " under " + run.classOf(trace.object(lock));
  }
}
