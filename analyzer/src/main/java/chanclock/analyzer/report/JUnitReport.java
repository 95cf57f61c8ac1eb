package chanclock.analyzer.report;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * The report for test dashboards: a suite for each package, and a case for each top-level test.
 *
 * @param fails whether a finding or hazard fails the command, and so its test
 */
public record JUnitReport(TextReport text, Predicate<Finding> fails) {
  /** The name of the case for what belongs to no test, and of the suite for what has no package. */
  private static final String OWN_NAME = "chanclock";

  /** The characters that XML 1.0 cannot have, even escaped. */
  private static final Pattern FORBIDDEN =
      Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]");

  private static final class Case {
    boolean isSkipped;
    final List<String> errors = new ArrayList<>();
    final List<String> failures = new ArrayList<>();
    final List<String> output = new ArrayList<>();

    boolean hasFailure() {
      return errors.isEmpty() && !failures.isEmpty();
    }
  }

  public void write(Report report, PrintWriter out) {
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
      Map<String, Map<String, Case>> suites = suites(report);
      xml.writeStartDocument("UTF-8", "1.0");
      start(
          xml,
          "testsuites",
          OWN_NAME,
          suites.values().stream().flatMap(it -> it.values().stream()).toList());
      for (Map.Entry<String, Map<String, Case>> suite : suites.entrySet()) {
        start(xml, "testsuite", suite.getKey(), suite.getValue().values());
        writeStatus(xml, report.status());
        for (Map.Entry<String, Case> test : suite.getValue().entrySet()) {
          write(xml, suite.getKey(), test.getKey(), test.getValue());
        }
        xml.writeEndElement();
      }
      xml.writeEndDocument();
      xml.flush();
      out.println();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  private Map<String, Map<String, Case>> suites(Report report) {
    Map<String, Map<String, Case>> suites = new TreeMap<>();
    RunStatus status = report.status();
    for (TestResult result : status.tests()) {
      Case test = caseOf(suites, result.packagePath(), result.test());
      test.isSkipped = result.verdict() == TestResult.Verdict.SKIPPED;
      if (result.verdict() == TestResult.Verdict.FAILED) {
        test.failures.add("It failed; its own output says why.");
      }
    }
    List<String> tested = List.copyOf(suites.keySet());
    for (Finding finding : report.findingsAndHazards()) {
      String suite = TestedPackages.of(finding, tested, status).orElse(OWN_NAME);
      Case test = caseOf(suites, suite, Goroutine.topLevelTest(finding.test()));
      (fails.test(finding) ? test.failures : test.output)
          .add(0, text.describe(finding, report.root()));
    }
    status.failedBuilds().forEach(it -> caseOf(suites, it, "").errors.add("It did not build."));
    if (!status.complete() && status.failedBuilds().isEmpty()) {
      caseOf(suites, OWN_NAME, "").errors.add("The run is incomplete.");
    }
    if (suites.isEmpty() || !report.warnings().isEmpty()) {
      caseOf(suites, OWN_NAME, "").output.addAll(report.warnings());
    }
    return suites;
  }

  private static Case caseOf(Map<String, Map<String, Case>> suites, String suite, String test) {
    return suites
        .computeIfAbsent(suite, unused -> new TreeMap<>())
        .computeIfAbsent(test.isEmpty() ? OWN_NAME : test, unused -> new Case());
  }

  private static void start(
      XMLStreamWriter xml, String element, String name, Collection<Case> cases)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    xml.writeAttribute("name", legal(name));
    xml.writeAttribute("tests", Integer.toString(cases.size()));
    xml.writeAttribute("failures", Long.toString(cases.stream().filter(Case::hasFailure).count()));
    xml.writeAttribute(
        "errors", Long.toString(cases.stream().filter(it -> !it.errors.isEmpty()).count()));
  }

  private static void writeStatus(XMLStreamWriter xml, RunStatus status) throws XMLStreamException {
    xml.writeStartElement("properties");
    for (List<String> property :
        List.of(
            List.of("complete", Boolean.toString(status.complete())),
            List.of("shard", status.shard()))) {
      xml.writeEmptyElement("property");
      xml.writeAttribute("name", "chanclock." + property.get(0));
      xml.writeAttribute("value", property.get(1));
    }
    xml.writeEndElement();
  }

  private static void write(XMLStreamWriter xml, String suite, String name, Case test)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", legal(suite));
    xml.writeAttribute("name", legal(name));
    List<String> problems = Stream.concat(test.errors.stream(), test.failures.stream()).toList();
    if (!problems.isEmpty()) {
      xml.writeStartElement(test.hasFailure() ? "failure" : "error");
      xml.writeAttribute("message", legal(problems.get(0).lines().findFirst().orElse("")));
      xml.writeCharacters(legal(String.join("\n", problems)));
      xml.writeEndElement();
    } else if (test.isSkipped) {
      xml.writeEmptyElement("skipped");
    }
    if (!test.output.isEmpty()) {
      xml.writeStartElement("system-out");
      xml.writeCharacters(legal(String.join("\n", test.output)));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String legal(String text) {
    return FORBIDDEN.matcher(text).replaceAll("?");
  }
}
