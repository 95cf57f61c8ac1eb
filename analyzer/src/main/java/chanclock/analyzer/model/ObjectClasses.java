package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.result.Position;
import chanclock.analyzer.storage.PagedInts;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Site;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the field or variable that holds each object, or else the place that made it. */
final class ObjectClasses {
  record ObjectClass(String qualified, String name) {}

  private static final ObjectClass UNKNOWN = new ObjectClass("", "");

  private final Trace trace;
  private final Sites sites;
  private final PagedInts namingSites;

  /** By object: 1 more than its class's index, or 0 until it is asked for. */
  private final PagedInts found;

  private final List<ObjectClass> classes = new ArrayList<>();
  private final ObjectIntHashMap<ObjectClass> numbers = new ObjectIntHashMap<>();

  ObjectClasses(Trace trace, Sites sites, PagedInts namingSites) {
    this.trace = trace;
    this.sites = sites;
    this.namingSites = namingSites;
    found = trace.space().pages(trace.size());
  }

  synchronized ObjectClass of(int object) {
    if (found.get(object) == 0) {
      ObjectClass its = object == NIL ? UNKNOWN : find(object);
      if (numbers.putIfAbsent(its, classes.size() + 1)) {
        classes.add(its);
      }
      found.set(object, numbers.get(its));
    }
    return classes.get(found.get(object) - 1);
  }

  /**
   * Several fields may refer to one object. The one that got it first wins, or else the first in
   * alphabetical order, so that the schedule does not decide.
   */
  private ObjectClass find(int object) {
    int maker = trace.objects().maker(object);
    int origin = maker == NONE ? namingSites.get(object) : trace.site(maker);
    return shownAt(origin)
        .or(
            () ->
                Arrays.stream(operandSites(object))
                    .mapToObj(this::shownAt)
                    .flatMap(Optional::stream)
                    .min(Comparator.comparing(ObjectClass::qualified)))
        .orElseGet(() -> madeAt(sites.position(origin)));
  }

  private Optional<ObjectClass> shownAt(int number) {
    Site site = sites.site(number);
    return Optional.of(new ObjectClass(site.getObjectClass(), site.getObjectName()))
        .filter(it -> !it.qualified().isEmpty());
  }

  private static ObjectClass madeAt(Position position) {
    String file = position.file().substring(position.file().lastIndexOf('/') + 1);
    return position.isKnown()
        ? new ObjectClass(position.toString(), "made at " + file + ":" + position.line())
        : UNKNOWN;
  }

  /** The sites whose operand is the object. */
  private int[] operandSites(int object) {
    IntHashSet numbers = new IntHashSet();
    Ops ops = trace.objects().all(object);
    for (int i = 0; i < ops.size(); i++) {
      int op = ops.get(i);
      if (trace.kind(op) == Kind.SELECT) {
        for (int index = 0; index < trace.caseCount(op); index++) {
          if (trace.caseChannel(op, index) == object) {
            numbers.add(trace.caseSite(op, index));
          }
        }
      } else if (trace.kind(op) != Kind.SHARE && !isImpliedByWait(op)) {
        numbers.add(trace.site(op));
      }
    }
    return numbers.toArray();
  }

  /** The unlock and the lock around a Cond's Wait have its site, whose operand is the Cond. */
  private boolean isImpliedByWait(int op) {
    int wait =
        switch (trace.kind(op)) {
          case UNLOCK, READ_UNLOCK -> op + 1;
          case LOCK, READ_LOCK -> op - 1;
          default -> NONE;
        };
    return wait >= 0
        && wait < trace.size()
        && trace.kind(wait) == Kind.COND_WAIT
        && trace.site(wait) == trace.site(op);
  }
}
