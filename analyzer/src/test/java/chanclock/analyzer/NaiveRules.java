package chanclock.analyzer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** The replay rules with dense clocks, and the counts by trying all pairs. Shares no real code. */
final class NaiveRules {
  /** An annotated event. Its action is "send", "receive", "lock" and so on. */
  static final class Event {
    int goroutine;
    int line;
    String action;
    String object;
    boolean unselected;
    int[] pre;
    int[] post;
    Event partner;

    boolean precedes(Event other) {
      return other.pre[goroutine] > pre[goroutine];
    }

    boolean isConcurrentWith(Event other) {
      return goroutine != other.goroutine && !precedes(other) && !other.precedes(this);
    }

    boolean is(String wanted) {
      return action.equals(wanted) && !unselected;
    }
  }

  final List<Event> events = new ArrayList<>();
  private final int[][] clocks;
  private final Map<String, Integer> capacities;
  private final Map<String, Deque<Event>> messages = new HashMap<>();
  private final Map<String, Deque<int[]>> emptySlots = new HashMap<>();
  private final Map<String, int[]> pools = new HashMap<>();

  NaiveRules(int goroutines, Map<String, Integer> capacities) {
    this.capacities = capacities;
    clocks = new int[goroutines][goroutines];
    clocks[0][0] = 1;
    capacities.forEach(
        (channel, capacity) -> {
          messages.put(channel, new ArrayDeque<>());
          emptySlots.put(channel, new ArrayDeque<>());
          for (int i = 0; i < capacity; i++) {
            emptySlots.get(channel).add(new int[goroutines]);
          }
        });
  }

  Event begin(int goroutine, int line, String action, String object) {
    Event event = new Event();
    event.goroutine = goroutine;
    event.line = line;
    event.action = action;
    event.object = object;
    event.pre = clocks[goroutine];
    events.add(event);
    return event;
  }

  int fill(String channel) {
    return messages.get(channel).size();
  }

  void signalWait(Event go, int child) {
    clocks[child] = inc(child, go.pre);
    tick(go);
  }

  void sync(Event send, Event receive) {
    int[] both = max(inc(send.goroutine, send.pre), inc(receive.goroutine, receive.pre));
    finish(send, both);
    finish(receive, both);
    send.partner = receive;
  }

  void send(Event send) {
    finish(send, emptySlots.get(send.object).remove());
    messages.get(send.object).add(send);
  }

  void receive(Event receive) {
    Event send = messages.get(receive.object).remove();
    finish(receive, send.post);
    emptySlots.get(receive.object).add(receive.post);
    send.partner = receive;
  }

  /** Default, and whatever else orders nothing. */
  void tick(Event event) {
    finish(event, event.pre);
  }

  /** Close, Unlock, Done and the like add their clock to a named pool. */
  void release(Event event, String pool) {
    tick(event);
    pools.merge(pool, event.post, NaiveRules::max);
  }

  /** Receive-Closed, Lock, Wait and the like take in pools. */
  void acquire(Event event, String... names) {
    int[] joined = event.pre;
    for (String pool : names) {
      joined = max(joined, pools.getOrDefault(pool, joined));
    }
    finish(event, joined);
  }

  long contention() {
    return concurrentPairs(
        (a, b) ->
            (a.is("send") && b.is("send"))
                || (a.is("receive") && b.is("receive") && hasSender(a.object))
                || (a.is("lock") && (b.is("lock") || b.is("read lock"))));
  }

  long alternativeCommunications() {
    Map<Integer, Boolean> contested = new HashMap<>();
    return concurrentPairs(
        (a, b) ->
            a.is("send")
                && b.is("receive")
                && a.partner != b
                && (capacities.get(a.object) == 0
                    || contested.computeIfAbsent(a.line, line -> hasRival(a))
                    || contested.computeIfAbsent(b.line, line -> hasRival(b))));
  }

  long alternativeSelectCases() {
    return concurrentPairs(
        (a, b) ->
            a.action.equals("send")
                && b.action.equals("receive")
                && (a.unselected || b.unselected));
  }

  long sendsOnClosed() {
    long count = 0;
    for (Event close : events.stream().filter(event -> event.is("close")).toList()) {
      count +=
          events.stream()
              .filter(send -> send.action.equals("send") && send.object.equals(close.object))
              .filter(send -> !send.precedes(close))
              .count();
    }
    return count;
  }

  /** Whether any event on this one's line is concurrent with one in the same direction. */
  private boolean hasRival(Event sample) {
    return concurrentPairs((a, b) -> a.line == sample.line && b.action.equals(a.action)) > 0;
  }

  private boolean hasSender(String channel) {
    return events.stream().anyMatch(e -> e.action.equals("send") && e.object.equals(channel));
  }

  private long concurrentPairs(BiPredicate<Event, Event> wanted) {
    long count = 0;
    for (int i = 0; i < events.size(); i++) {
      Event a = events.get(i);
      for (Event b : events.subList(0, i)) {
        if (a.object.equals(b.object)
            && a.isConcurrentWith(b)
            && (wanted.test(a, b) || wanted.test(b, a))) {
          count++;
        }
      }
    }
    return count;
  }

  private void finish(Event event, int[] other) {
    event.post = max(inc(event.goroutine, event.pre), other);
    clocks[event.goroutine] = event.post;
  }

  private static int[] inc(int goroutine, int[] clock) {
    int[] next = clock.clone();
    next[goroutine]++;
    return next;
  }

  private static int[] max(int[] a, int[] b) {
    int[] larger = a.clone();
    for (int i = 0; i < a.length; i++) {
      larger[i] = Math.max(a[i], b[i]);
    }
    return larger;
  }
}
