package chanclock.analyzer.predict.oracle;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Writes a program as a series of episodes, each of which adds to the ends of some goroutines. Run
 * in that order they mostly finish, so most bugs need another schedule.
 */
final class Generator {
  private final Random random;
  private final List<Integer> capacities = new ArrayList<>();
  private final List<List<Op>> goroutines = new ArrayList<>();
  private final Set<Integer> closed = new HashSet<>();

  private Generator(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  static Program program(long seed) {
    return new Generator(seed).generate();
  }

  private Program generate() {
    for (int c = 2 + random.nextInt(2); c > 0; c--) {
      capacities.add(Math.max(0, random.nextInt(4) - 1));
    }
    goroutines.add(new ArrayList<>());
    for (int count = 2 + random.nextInt(3); goroutines.size() < count; ) {
      add(random.nextInt(3) == 0 ? anyone() : 0, Op.of(Op.Type.GO, goroutines.size()));
      goroutines.add(new ArrayList<>());
    }
    int theme = random.nextInt(3);
    for (int episodes = 2 + random.nextInt(3); episodes > 0; episodes--) {
      if (theme == 0 || (theme == 1 && random.nextBoolean())) {
        channelEpisode();
      } else {
        lockEpisode();
      }
    }
    return new Program(capacities, goroutines);
  }

  private void channelEpisode() {
    int channel = random.nextInt(capacities.size());
    int g = anyone();
    int draw = closed.contains(channel) ? 0 : random.nextInt(12);
    if (draw == 0 && closed.contains(channel)) {
      add(g, communication(channel, false));
    } else if (draw < 8) {
      add(g, communication(channel, true));
      add(capacities.get(channel) > 0 ? anyone() : otherThan(g), communication(channel, false));
    } else if (draw < 10) {
      closed.add(channel);
      add(g, Op.of(Op.Type.CLOSE, channel));
    } else {
      waitGroupEpisode(g);
    }
  }

  private void waitGroupEpisode(int g) {
    int worker = otherThan(g);
    if (random.nextInt(3) == 0) {
      // Before the go statements, as it should be.
      goroutines.get(0).add(0, Op.of(Op.Type.ADD, 0));
    } else {
      add(random.nextBoolean() ? g : worker, Op.of(Op.Type.ADD, 0));
    }
    add(worker, Op.of(Op.Type.DONE, 0));
    add(g, Op.of(Op.Type.WAIT, 0));
  }

  private void lockEpisode() {
    int g = anyone();
    int outer = random.nextInt(random.nextBoolean() ? 2 : Program.LOCKS);
    boolean reads = random.nextInt(4) == 0;
    add(g, Op.of(reads ? Op.Type.READ_LOCK : Op.Type.LOCK, outer));
    int draw = random.nextInt(20);
    int inner = reads && random.nextBoolean() ? outer : outer == 2 ? random.nextInt(2) : 1 - outer;
    if (draw < 10) {
      boolean innerReads = inner == outer || random.nextInt(5) == 0;
      add(g, Op.of(innerReads ? Op.Type.READ_LOCK : Op.Type.LOCK, inner));
      add(g, Op.of(innerReads ? Op.Type.READ_UNLOCK : Op.Type.UNLOCK, inner));
    } else if (draw < 15) {
      channelEpisode();
    }
    add(draw == 19 ? otherThan(g) : g, Op.of(reads ? Op.Type.READ_UNLOCK : Op.Type.UNLOCK, outer));
  }

  private Op communication(int channel, boolean sends) {
    Op.Case wanted = new Op.Case(channel, sends, random.nextInt(3) == 0);
    if (random.nextInt(4) > 0) {
      return Op.plain(wanted);
    } else if (random.nextInt(3) == 0) {
      return new Op(Op.Type.SELECT, 0, List.of(wanted), true);
    }
    int other = (channel + 1 + random.nextInt(capacities.size() - 1)) % capacities.size();
    return new Op(
        Op.Type.SELECT,
        0,
        List.of(wanted, new Op.Case(other, random.nextInt(3) == 0, false)),
        false);
  }

  private void add(int g, Op op) {
    goroutines.get(g).add(op);
  }

  private int anyone() {
    return random.nextInt(goroutines.size());
  }

  private int otherThan(int g) {
    return (g + 1 + random.nextInt(goroutines.size() - 1)) % goroutines.size();
  }
}
