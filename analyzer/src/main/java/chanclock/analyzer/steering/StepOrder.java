package chanclock.analyzer.steering;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Happens-before among the steps of a scheduled run, and its races. Two steps race if they conflict
 * and nothing else orders them, so that another run could have them the other way round.
 */
public final class StepOrder {
  /** The indices of two steps that race. */
  public record Race(int first, int second) {}

  /** The operations on one object that others have to wait for. */
  private static final class Queues {
    final List<Gate> puts = new ArrayList<>();
    final List<Gate> takes = new ArrayList<>();
    final List<Gate> dones = new ArrayList<>();

    /** After a select, a close or a TryLock, the n-th put need not meet the n-th take. */
    boolean isMatched = true;
  }

  private final List<Gate> steps;
  private final boolean crashed;
  private final List<BitSet> ancestors = new ArrayList<>();
  private final List<Race> races = new ArrayList<>();
  private final Map<Integer, Gate> lastOfGoroutine = new HashMap<>();
  private final Map<Long, Queues> queues = new HashMap<>();

  /** By step: its index among the puts or the takes of its object. */
  private final Map<Integer, Integer> places = new HashMap<>();

  /** It takes time and memory that grow with the square of the number of steps. */
  public StepOrder(List<Gate> steps) {
    this(steps, false);
  }

  /**
   * Orders the steps of a run that may have crashed.
   *
   * @param crashed whether the last step ended the run with a panic
   */
  public StepOrder(List<Gate> steps, boolean crashed) {
    this.steps = steps;
    this.crashed = crashed;
    steps.forEach(this::add);
  }

  public List<Race> races() {
    return Collections.unmodifiableList(races);
  }

  /**
   * The steps with which a run could go on from just before a race, so as to reverse it. They are
   * the initials of Abdulla, Aronis, Jonsson and Sagonas (POPL 2014).
   */
  public List<Gate> initials(Race race) {
    List<Gate> initials = new ArrayList<>();
    BitSet before = new BitSet();
    for (int index = race.first() + 1; index <= race.second(); index++) {
      if (index == race.second() || !ancestors.get(index).get(race.first())) {
        if (!ancestors.get(index).intersects(before)) {
          initials.add(steps.get(index));
        }
        before.set(index);
      }
    }
    return initials;
  }

  private void add(Gate step) {
    BitSet before = new BitSet();
    follow(before, step.arrivedIn());
    Gate previous = lastOfGoroutine.put(step.tid(), step);
    if (previous != null) {
      follow(before, previous.step());
      enablersOf(previous).forEach(enabler -> follow(before, enabler.step()));
    }
    int index = ancestors.size();
    boolean panics = crashed && index == steps.size() - 1;
    for (int i = before.previousClearBit(index - 1); i >= 0; i = before.previousClearBit(i - 1)) {
      if (steps.get(i).conflictsWith(step) || (panics && shareObject(steps.get(i), step))) {
        races.add(new Race(i, index));
        follow(before, i);
      }
    }
    ancestors.add(before);
    Stream.concat(step.accesses.stream(), step.woken.stream()).forEach(it -> enqueue(step, it));
  }

  /** Two Dones give the same counter in either order, but it is the later one that panics. */
  private static boolean shareObject(Gate first, Gate second) {
    return first.accesses.stream()
        .anyMatch(one -> second.accesses.stream().anyMatch(it -> it.object() == one.object()));
  }

  private void follow(BitSet before, int index) {
    if (index >= 0 && !before.get(index)) {
      before.set(index);
      before.or(ancestors.get(index));
    }
  }

  private void enqueue(Gate step, Access access) {
    Queues of = queues.computeIfAbsent(access.object(), object -> new Queues());
    switch (access.mode()) {
      case PUT, TAKE -> {
        List<Gate> queue = access.mode() == Access.Mode.PUT ? of.puts : of.takes;
        places.put(step.step(), queue.size());
        queue.add(step);
      }
      case DONE -> of.dones.add(step);
      case WRITE -> of.isMatched = false;
      default -> {} // Nobody waits for a read.
    }
  }

  /**
   * The steps without which an operation would not have finished. They commute with the operation
   * itself, so they come only before its goroutine's next step.
   */
  private List<Gate> enablersOf(Gate operation) {
    List<Gate> enablers = new ArrayList<>();
    for (Access access : operation.accesses) {
      Queues of = queues.get(access.object());
      int place = places.getOrDefault(operation.step(), -1);
      if (access.mode() == Access.Mode.WAIT) {
        enablers.addAll(of.dones);
      } else if (of.isMatched && access.mode() == Access.Mode.TAKE && place < of.puts.size()) {
        enablers.add(of.puts.get(place));
      } else if (of.isMatched && access.mode() == Access.Mode.PUT) {
        int freed = place - access.capacity();
        if (freed >= 0 && freed < of.takes.size()) {
          enablers.add(of.takes.get(freed));
        }
      }
    }
    enablers.removeIf(enabler -> enabler.step() > operation.finishedIn);
    return enablers;
  }
}
