package chanclock.analyzer.report;

import chanclock.analyzer.json.JsonFields;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes and reads the {@code status} of a JSON report. */
final class StatusJson {
  private static final Pattern SHARD = Pattern.compile("[1-9]\\d{0,8}/[1-9]\\d{0,8}");

  private StatusJson() {}

  static JsonObject of(RunStatus status) {
    JsonObject json = new JsonObject();
    json.addProperty("complete", status.complete());
    json.addProperty("shard", status.shard());
    json.add("failedBuilds", JsonReport.array(status.failedBuilds(), JsonPrimitive::new));
    for (TestResult.Verdict verdict : TestResult.Verdict.values()) {
      json.add(
          fieldOf(verdict),
          JsonReport.array(
              status.tests(verdict),
              it -> SarifJson.object("package", it.packagePath(), "test", it.test())));
    }
    return json;
  }

  static RunStatus read(JsonFields json) {
    List<TestResult> tests = new ArrayList<>();
    for (TestResult.Verdict verdict : TestResult.Verdict.values()) {
      tests.addAll(
          json.objects(
              fieldOf(verdict),
              it -> new TestResult(it.text("package"), it.text("test"), verdict)));
    }
    if (!SHARD.matcher(json.text("shard")).matches()) {
      throw json.refuse("shard", "is not of the form 2/4");
    }
    return new RunStatus(
        json.flag("complete"), tests, json.texts("failedBuilds"), json.text("shard"));
  }

  private static String fieldOf(TestResult.Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT) + "Tests";
  }
}
