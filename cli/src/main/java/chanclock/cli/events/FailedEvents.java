package chanclock.cli.events;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Rewrites the events of a package as if its findings had been failures of its tests. */
final class FailedEvents {
  private final Map<String, String> unprinted;
  private final Set<String> failing = new TreeSet<>(Comparator.reverseOrder());
  private final Set<String> ended = new HashSet<>();
  private final List<TestEvent> rewritten = new ArrayList<>();

  private FailedEvents(Map<String, String> textByTest) {
    unprinted = new HashMap<>(textByTest);
    for (String test : textByTest.keySet()) {
      for (int end = test.length(); end > 0; end = test.lastIndexOf('/', end - 1)) {
        failing.add(test.substring(0, end));
      }
    }
  }

  /**
   * @param events they end with the package's own end
   * @param textByTest the findings of each test that began, and under "" those of no test
   */
  static List<TestEvent> of(List<TestEvent> events, Map<String, String> textByTest) {
    FailedEvents failed = new FailedEvents(textByTest);
    events.forEach(failed::add);
    return failed.rewritten;
  }

  private void add(TestEvent event) {
    if (event.test().isEmpty()) {
      addOfPackage(event);
    } else if (!failing.contains(event.test())) {
      rewritten.add(event);
    } else if (event.isResultLine()) {
      print(event, event.test());
      rewritten.add(event.with("Output", event.output().replaceFirst("PASS|SKIP|FAIL", "FAIL")));
    } else if (event.isEnd()) {
      print(event, event.test());
      ended.add(event.test());
      rewritten.add(event.with("Action", "fail"));
    } else {
      rewritten.add(event);
    }
  }

  private void addOfPackage(TestEvent event) {
    if (event.output().equals("PASS\n")) {
      print(event, "");
      rewritten.add(event.with("Output", "FAIL\n"));
    } else if (event.output().startsWith("ok  \t")) {
      rewritten.add(event.with("Output", event.output().replaceFirst("ok  ", "FAIL")));
    } else if (event.endsPackage()) {
      // A test that hung or crashed has no end of its own. Subtests come before their parents.
      for (String test : failing) {
        if (ended.add(test)) {
          print(event, test);
          rewritten.add(event.sibling("fail", test));
        }
      }
      print(event, "");
      rewritten.add(event.with("Action", "fail"));
    } else {
      rewritten.add(event);
    }
  }

  private void print(TestEvent next, String test) {
    String text = unprinted.remove(test);
    if (text != null) {
      rewritten.addAll(next.printing(text, test));
    }
  }
}
