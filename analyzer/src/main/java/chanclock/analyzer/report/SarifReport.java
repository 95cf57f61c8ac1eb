package chanclock.analyzer.report;

import static chanclock.analyzer.report.SarifJson.message;
import static chanclock.analyzer.report.SarifJson.object;
import static chanclock.analyzer.report.SarifJson.tree;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.suppress.Signature;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The report for code scanning, in SARIF 2.1.0. Insights and suppressed findings are left out,
 * because every result would become an alert.
 */
public record SarifReport(String toolVersion) {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  /** Leaves certainty out, so that the numbers of like findings do not change with it. */
  private static final Comparator<Finding> ORDER =
      Comparator.comparing((Finding finding) -> finding.locations().get(0).position())
          .thenComparing(Finding::kind)
          .thenComparing(Finding::test)
          .thenComparing(finding -> Signature.of(finding).describe());

  public void write(Report report, PrintWriter out) {
    SarifLocations locations = SarifLocations.in(report.root());
    JsonObject driver = object("name", "chanclock", "version", toolVersion);
    driver.add("rules", tree(Arrays.stream(FindingKind.values()).map(SarifReport::rule).toList()));
    JsonObject run = object("tool", object("driver", driver), "columnKind", "utf16CodeUnits");
    run.add("originalUriBaseIds", object(SarifLocations.BASE, object("uri", locations.baseUri())));
    run.add("invocations", tree(List.of(invocation(report))));
    SarifResult result = new SarifResult(locations, new SourceLines(report.root()));
    run.add("results", tree(results(report.findingsAndHazards(), result)));
    run.add(
        "properties",
        object(
            "suppressed",
            report.suppressions().hidden().size(),
            "status",
            StatusJson.of(report.status())));
    JsonReport.print(object("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run)), out);
  }

  private static JsonObject rule(FindingKind kind) {
    Explanation explanation = Explanation.of(kind);
    String fix = "Usual fix: " + explanation.fix();
    JsonObject help = message(fix + " `chanclock explain " + kind.label() + "` has an example.");
    help.addProperty("markdown", explanation.markdown());
    JsonObject rule =
        object("id", kind.label(), "shortDescription", message(explanation.summary()));
    rule.add("fullDescription", message(explanation.summary() + " " + fix));
    rule.add("help", help);
    rule.add("defaultConfiguration", object("level", kind.isHazard() ? "warning" : "error"));
    rule.add("properties", object("tags", List.of("concurrency", "reliability")));
    return rule;
  }

  private static JsonObject invocation(Report report) {
    List<JsonObject> notifications =
        Stream.of(
                StatusText.failures(report.status()).stream().map(it -> notification("error", it)),
                report.warnings().stream().map(it -> notification("warning", it)),
                SuppressionText.unused(report.suppressions()).stream()
                    .map(it -> notification("note", it)))
            .flatMap(it -> it)
            .toList();
    return object(
        "executionSuccessful",
        report.status().isGood(),
        "toolExecutionNotifications",
        notifications);
  }

  private static JsonObject notification(String level, String text) {
    return object("level", level, "message", message(text));
  }

  private static List<JsonObject> results(List<Finding> findings, SarifResult result) {
    Map<String, Integer> seen = new HashMap<>();
    Map<String, Integer> seenWithCallers = new HashMap<>();
    List<JsonObject> results = new ArrayList<>();
    for (Finding finding : findings.stream().sorted(ORDER).toList()) {
      Signature signature = Signature.of(finding);
      // A consumer compares the latest version that both of two results have.
      JsonObject fingerprints = object("chanclock/v1", numbered(signature.withoutCallers(), seen));
      if (signature.callers().isPresent()) {
        fingerprints.addProperty("chanclock/v2", numbered(signature, seenWithCallers));
      }
      // GitHub looks at no other fingerprint.
      fingerprints.add(
          "primaryLocationLineHash",
          fingerprints.get(fingerprints.has("chanclock/v2") ? "chanclock/v2" : "chanclock/v1"));
      results.add(result.of(finding, fingerprints));
    }
    return results;
  }

  private static String numbered(Signature signature, Map<String, Integer> seen) {
    return signature.hash() + ":" + seen.merge(signature.hash(), 1, Integer::sum);
  }
}
