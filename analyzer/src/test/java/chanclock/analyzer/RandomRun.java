package chanclock.analyzer;

import chanclock.analyzer.NaiveRules.Event;
import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** A random legal execution, played into both a trace and the naive rules. */
public final class RandomRun {
  private static final List<String> CHANNELS = List.of("a", "b", "c", "d");

  public final TraceBuilder trace = new TraceBuilder();
  final NaiveRules naive;

  private final Random random;
  private final Map<String, Integer> capacities = new TreeMap<>();
  private final List<Actor> actors = new ArrayList<>();
  private final Map<String, Integer> lines = new HashMap<>();
  private final Set<String> closed = new HashSet<>();
  private final List<Integer> readers = new ArrayList<>();
  private int writer = -1;
  private int counter;

  public RandomRun(long seed, int goroutines, int steps) {
    random = new Random(seed);
    actors.add(trace.main());
    for (String channel : CHANNELS) {
      capacities.put(channel, Math.max(0, random.nextInt(5) - 1));
      trace.main().make(channel, capacities.get(channel));
    }
    naive = new NaiveRules(goroutines, capacities);
    for (int left = steps; left > 0 || actors.size() < goroutines; left--) {
      int g = random.nextInt(actors.size());
      if (actors.size() < goroutines && random.nextInt(3) == 0) {
        naive.signalWait(begin(g, "go", ""), actors.size());
        actors.add(actors.get(g).go());
      } else {
        step(g, CHANNELS.get(random.nextInt(CHANNELS.size())), left < steps / 4);
      }
    }
    blockOrEndSome();
  }

  private void step(int g, String channel, boolean mayClose) {
    switch (random.nextInt(11)) {
      case 0, 1 -> send(g, channel);
      case 2, 3 -> receive(g, channel);
      case 4, 5 -> lock(g);
      case 6 -> waitGroup(g);
      case 7 -> atomic(g);
      case 8 -> poll(g, channel);
      case 9 -> lockInALoop(g);
      default -> {
        if (mayClose && random.nextInt(8) == 0 && closed.add(channel)) {
          naive.release(begin(g, "close", channel), channel);
          actors.get(g).close(channel);
        }
      }
    }
  }

  private void poll(int g, String channel) {
    int line = line("poll" + channel);
    Event fallback = naive.begin(g, line, "default", "");
    naive.begin(g, line + 1, "receive", channel).unselected = true;
    naive.tick(fallback);
    actors.get(g).at(line).select(-1, channel + "?");
  }

  private void send(int g, String channel) {
    int other = random.nextInt(actors.size());
    if (closed.contains(channel)) {
      return;
    }
    if (naive.fill(channel) < capacities.get(channel)) {
      naive.send(communicate(g, "send", channel));
    } else if (capacities.get(channel) == 0 && other != g) {
      naive.sync(communicate(g, "send", channel), communicate(other, "receive", channel));
    }
  }

  private void receive(int g, String channel) {
    if (naive.fill(channel) > 0) {
      naive.receive(communicate(g, "receive", channel));
    } else if (closed.contains(channel)) {
      naive.acquire(communicate(g, "receive", channel), channel);
    }
  }

  /** A plain send or receive, or a select with one more case. */
  private Event communicate(int g, String action, String channel) {
    String spare = CHANNELS.get(random.nextInt(CHANNELS.size()));
    if (spare.equals(channel) || random.nextInt(3) > 0) {
      Event event = begin(g, action, channel);
      if (action.equals("send")) {
        actors.get(g).send(channel);
      } else {
        actors.get(g).receive(channel);
      }
      return event;
    }
    boolean spareSends = random.nextBoolean();
    String[] cases = {
      channel + (action.equals("send") ? "!" : "?"), spare + (spareSends ? "!" : "?")
    };
    int line = line(String.join("", cases));
    actors.get(g).at(line).select(0, cases);
    Event event = naive.begin(g, line + 1, action, channel);
    naive.begin(g, line + 2, spareSends ? "send" : "receive", spare).unselected = true;
    return event;
  }

  private void lock(int g) {
    if (writer >= 0) {
      naive.release(begin(writer, "unlock", "mu"), "written");
      actors.get(writer).unlock("mu");
      writer = -1;
    } else if (!readers.isEmpty() && random.nextInt(3) > 0) {
      int reader = readers.remove(random.nextInt(readers.size()));
      naive.release(begin(reader, "read unlock", "mu"), "read");
      actors.get(reader).readUnlock("mu");
    } else if (readers.isEmpty() && random.nextBoolean()) {
      naive.acquire(begin(g, "lock", "mu"), "written", "read");
      actors.get(g).lock("mu");
      writer = g;
    } else {
      naive.acquire(begin(g, "read lock", "mu"), "written");
      actors.get(g).readLock("mu");
      readers.add(g);
    }
  }

  /** Two statements, so that some loops go round one and some take turns. */
  private void lockInALoop(int g) {
    int statements = 1 + random.nextInt(2);
    for (int round = random.nextInt(6); round > 0; round--) {
      int line = line("loop" + random.nextInt(statements));
      naive.acquire(naive.begin(g, line, "lock", "hot"), "hot");
      naive.release(naive.begin(g, line + 1, "unlock", "hot"), "hot");
      actors.get(g).at(line).lock("hot").at(line + 1).unlock("hot");
    }
  }

  private void waitGroup(int g) {
    if (counter > 0) {
      naive.release(begin(g, "done", "wg"), "wg");
      actors.get(g).add("wg", -1);
      counter--;
    } else if (random.nextBoolean()) {
      naive.acquire(begin(g, "wait", "wg"), "wg");
      actors.get(g).await("wg");
    } else {
      counter = 1 + random.nextInt(5);
      naive.tick(begin(g, "add", "wg"));
      actors.get(g).add("wg", counter);
    }
  }

  private void atomic(int g) {
    if (random.nextInt(3) > 0) {
      naive.release(begin(g, "release", "flag"), "flag");
      actors.get(g).release("flag");
    } else {
      naive.acquire(begin(g, "acquire", "flag"), "flag");
      actors.get(g).acquire("flag");
    }
  }

  private void blockOrEndSome() {
    for (int g = 0; g < actors.size(); g++) {
      String channel = CHANNELS.get(random.nextInt(CHANNELS.size()));
      if (random.nextInt(3) == 0) {
        boolean sends = random.nextBoolean();
        begin(g, sends ? "send" : "receive", channel);
        actors.get(g).blocks(sends ? Kind.SEND : Kind.RECEIVE, channel);
      } else if (g % 2 == 1) {
        actors.get(g).end();
      }
    }
  }

  private Event begin(int g, String action, String object) {
    int line = line(action + object + random.nextInt(2));
    actors.get(g).at(line);
    return naive.begin(g, line, action, object);
  }

  private int line(String statement) {
    int fresh = 10 * (lines.size() + 1);
    return lines.computeIfAbsent(statement, unused -> fresh);
  }
}
