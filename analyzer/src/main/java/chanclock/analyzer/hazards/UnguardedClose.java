package chanclock.analyzer.hazards;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.hazards.Call.Condition;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.FlagTest;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A poll or flag test and then a close, with no lock or Once across both. */
final class UnguardedClose implements HazardCheck {
  @Override
  public Set<FindingKind> leadsTo() {
    return Set.of(FindingKind.CLOSE_OF_CLOSED);
  }

  @Override
  public List<Finding> inRun(Run run) {
    Trace trace = run.trace;
    List<Finding> hazards = new ArrayList<>();
    if (trace.count(Kind.CLOSE) == 0) {
      return hazards;
    }
    Set<String> reported = new HashSet<>();
    run.locks.forFirstOfEachStack(
        EnumSet.of(Kind.CLOSE),
        trace::tookEffect,
        (op, held) -> {
          if (!run.isTestCode(op) && !run.recovers(op)) {
            Closing closing = new Closing(run, new Call(run, op, trace.site(op)), op, held);
            // The second caller panics at the first close after the test, and reaches no other.
            closing
                .unguardedTest()
                .filter(test -> reported.add(test.function() + ":" + test.test().getLine()))
                .filter(test -> reported.add(trace.position(trace.site(op)).toString()))
                .ifPresent(test -> hazards.add(closing.hazard(test)));
          }
        });
    return hazards;
  }

  /** One close, and the operations by which its goroutine holds locks and runs Once functions. */
  private record Closing(Run run, Call call, int close, IntArrayList held) {
    Optional<Condition> unguardedTest() {
      if (call.hasCondition(FlagTest.Kind.ELECTION) || call.hasCondition(FlagTest.Kind.COUNTER)) {
        return Optional.empty();
      }
      return call.conditions().stream()
          .filter(test -> keepsLaterCallersOut(test) && !isGuarded(test) && !hasOneCaller(test))
          .findFirst();
    }

    /** Whether the call sets what it tested, which shows that the test is meant to guard it. */
    private boolean keepsLaterCallersOut(Condition test) {
      Trace trace = run.trace;
      boolean isRelated =
          Classes.haveOneOwner(test.test().getFlag(), run.classOf(trace.object(close)));
      return switch (test.kind()) {
        case ATOMIC -> isRelated && test.test().getSet();
        // Only a lock shows that a plain flag is meant for several goroutines.
        case VARIABLE ->
            isRelated && test.test().getSet() && call.locksBefore(test).findAny().isPresent();
        case CONTEXT_ERR ->
            isRelated && signals(test).anyMatch(op -> trace.kind(op) == Kind.CANCEL);
        case POLL -> signalledCase(test) != NONE;
        default -> false;
      };
    }

    /** The case of the test's poll whose channel the call closes or cancels, or NONE. */
    private int signalledCase(Condition test) {
      Trace trace = run.trace;
      int poll = call.poll(test);
      for (int i = 0; poll != NONE && i < trace.caseCount(poll); i++) {
        int polled = trace.caseChannel(poll, i);
        boolean isRelated =
            polled == trace.object(close)
                || Classes.haveOneOwner(run.classOf(polled), run.classOf(trace.object(close)))
                || base(trace.caseSite(poll, i)).equals(base(trace.site(close)));
        if (isRelated
            && !trace.caseSends(poll, i)
            && signals(test).anyMatch(op -> op > poll && reaches(op, polled))) {
          return i;
        }
      }
      return NONE;
    }

    private boolean reaches(int signal, int channel) {
      int signalled = run.trace.object(signal);
      return run.trace.objects().withAncestorContexts(channel).anyMatch(it -> it == signalled);
    }

    /** The closes and cancels of the function that has the test. */
    private IntStream signals(Condition test) {
      return IntStream.concat(call.earlier(), call.fromHere())
          .filter(op -> run.isSignal(op) && call.isInside(op, test));
    }

    /** The "s" of an operand "s.ctx.Done()". */
    private String base(int site) {
      return run.trace.operand(site).replaceFirst("\\..*", "");
    }

    /** A lock that is taken after the last condition only makes the two closes take turns. */
    private boolean isGuarded(Condition test) {
      return IntStream.concat(IntStream.of(held.toArray()), call.earlier())
          .anyMatch(
              op ->
                  switch (run.trace.kind(op)) {
                    case LOCK ->
                        !test.test().getLast()
                            || run.trace.isTryLock(op)
                            || call.lineIn(op, test) < test.test().getLine();
                    case ONCE -> held.contains(op);
                    default -> mayElect(op);
                  });
    }

    /** Whether an operation can let just one caller pass, as a Swap or a channel's token can. */
    private boolean mayElect(int op) {
      Trace trace = run.trace;
      return switch (trace.action(op)) {
        case RELEASE -> !trace.siteFacts(trace.site(op)).getMethod().startsWith("Store");
        case SEND, RECEIVE -> trace.outcome(op) == Outcome.DONE && trace.number(op) > 0;
        default -> false;
      };
    }

    /** Whether the channel is the call's own or its goroutine's, and nobody else ran the test. */
    private boolean hasOneCaller(Condition test) {
      int channel = run.trace.object(close);
      return (call.made(channel) || run.isOwnersOnly(close, channel)) && !isPolledByOthers(test);
    }

    private boolean isPolledByOthers(Condition test) {
      Trace trace = run.trace;
      int poll = call.poll(test);
      return poll != NONE
          && trace.objects().all(trace.caseChannel(poll, signalledCase(test))).stream()
              .anyMatch(
                  op ->
                      trace.site(op) == trace.site(poll)
                          && trace.goroutine(op) != trace.goroutine(poll)
                          && call.isInside(op, test)
                          && trace.caseOn(op, trace.object(close), false) != NONE);
    }

    Finding hazard(Condition test) {
      Trace trace = run.trace;
      Location closes = trace.location(close, Role.CLOSE);
      List<Location> locations = new ArrayList<>(List.of(closes));
      if (test.kind() == FlagTest.Kind.POLL) {
        locations.add(trace.location(call.poll(test), signalledCase(test), Role.POLL));
      }
      String tested =
          test.kind() == FlagTest.Kind.POLL
              ? "polls " + locations.get(1).operand()
              : "tests " + Classes.shortName(test.test().getFlag());
      String message =
          "%s %s and then closes %s. Two callers at once can both pass the test, and the second close panics."
              .formatted(test.function(), tested, Hazards.nameOf(closes));
      return Hazards.hazard(FindingKind.UNGUARDED_CLOSE, message, locations);
    }
  }
}
