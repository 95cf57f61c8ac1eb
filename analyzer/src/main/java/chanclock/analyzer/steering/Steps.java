package chanclock.analyzer.steering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The scheduler's part of a {@link Journal}. It is empty for a run without the scheduler. */
public final class Steps {
  private static final Access.Mode[] MODES = Access.Mode.values();
  private static final int FIRST_ACCESS_WORD = 6;

  private final List<Gate> gates = new ArrayList<>();
  private final List<Gate> opened = new ArrayList<>();
  private final Map<Integer, Gate> waiting = new HashMap<>();
  private final Map<Integer, Gate> inProgress = new HashMap<>();

  private int redundantFrom = Gate.NEVER;
  private int failedAfter = Gate.NEVER;
  private long delayMicros;
  private boolean usesTime;
  private boolean isExiting;

  Steps() {}

  /** Every gate, in the order of arrival. */
  public List<Gate> gates() {
    return Collections.unmodifiableList(gates);
  }

  /** The gates that were opened, one for each step. */
  public List<Gate> opened() {
    return Collections.unmodifiableList(opened);
  }

  /** The first step at which only goroutines of the sleep set were left, or {@link Gate#NEVER}. */
  public int redundantFrom() {
    return redundantFrom;
  }

  /** How many steps came before a test's first failure, or {@link Gate#NEVER}. */
  public int failedAfter() {
    return failedAfter;
  }

  /** How much time passed while a goroutine could have run, before any failure or the exit. */
  public long delayMicros() {
    return delayMicros;
  }

  /** Whether a timer was ever pending while a goroutine was at a gate. */
  public boolean usesTime() {
    return usesTime;
  }

  void read(String[] words) {
    switch (words[0]) {
      case "A" -> arrive(words);
      case "B", "P" -> open(Integer.parseInt(words[1]));
      case "U", "O", "W", "F" ->
          Optional.ofNullable(inProgress.get(Integer.parseInt(words[1])))
              .ifPresent(gate -> update(gate, words));
      case "C" -> delay(Long.parseLong(words[1]));
      case "L" -> failedAfter = Math.min(failedAfter, opened.size());
      case "Z" -> redundantFrom = opened.size();
      case "Y" -> usesTime = true;
      case "E" -> isExiting = true;
      default -> {} // The journal reads the rest.
    }
  }

  private void arrive(String[] words) {
    boolean isAfter = words[words.length - 1].equals("after");
    int tid = Integer.parseInt(words[1]);
    Gate gate =
        new Gate(tid, Long.parseLong(words[2]), Point.parse(words, 3), isAfter, opened.size() - 1);
    for (int i = FIRST_ACCESS_WORD; i + 2 < words.length; i += 3) {
      gate.accesses.add(
          new Access(
              MODES[Integer.parseInt(words[i])],
              Long.parseLong(words[i + 1]),
              (int) Math.min(Long.parseLong(words[i + 2]), Integer.MAX_VALUE)));
    }
    gates.add(gate);
    waiting.put(tid, gate);
  }

  private void open(int tid) {
    Gate gate = waiting.remove(tid);
    if (gate != null) {
      gate.step = opened.size();
      opened.add(gate);
      inProgress.put(tid, gate);
    }
  }

  private void update(Gate gate, String[] words) {
    switch (words[0]) {
      case "O" -> gate.readyCases = Long.parseLong(words[2]);
      case "W" -> gate.blocked = true;
      case "F" -> finish(gate, Integer.parseInt(words[2]));
      default -> undo(gate);
    }
  }

  private void finish(Gate gate, int selectCase) {
    gate.selectCase = selectCase;
    gate.finishedIn = opened.size() - 1;
    if (gate.blocked && gate.accesses.size() > 1 && gate.finishedIn != gate.step) {
      opened.get(gate.finishedIn).woken.addAll(gate.accesses);
    }
  }

  /** A select whose preferred case was not ready goes back to its gate. */
  private void undo(Gate gate) {
    gate.polled = true;
    if (gate.step == opened.size() - 1) {
      opened.remove(gate.step);
      gate.step = Gate.NEVER;
      waiting.put(gate.tid(), gate);
    }
  }

  private void delay(long micros) {
    if (failedAfter == Gate.NEVER && !isExiting) {
      delayMicros += micros;
      waiting.values().forEach(gate -> gate.delayMicros += micros);
    }
  }
}
