package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that need no Go toolchain. In a command line, @ stands for the user's folder. */
class CommandLineTest {
  private static final String REPORT =
      """
      {"version": 1, "summary": {}, "findings": [{"kind": "leak", "cause": "unclosed",
        "certainty": "%s", "message": "m",
        "locations": [{"file": "old/pool/a.go", "line": 9, "package": "example/old/pool_test"}]}]}
      """;

  @TempDir Path folder;

  private Ran chanclock(String words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new Console.Stream(new PrintWriter(out), false),
            new Console.Stream(new PrintWriter(err), false),
            folder);
    int exit = Main.run(console, words.replace("@", folder + "/").split(" ", -1));
    return new Ran(exit, out.toString(), err.toString(), "");
  }

  @ParameterizedTest
  @CsvSource({
    "possible, --insights, 1",
    "unconfirmed, --insights, 0",
    "unconfirmed, --fail-on=unconfirmed, 1",
    "possible, --fail-on=confirmed, 0",
    "confirmed, --fail-on=confirmed, 1",
    "happened, --fail-on=confirmed, 1",
    "confirmed, --fail-on=happened, 0",
    "confirmed, '--fail-on=happened,confirmed', 1",
    "happened, --fail-on=never, 0",
    "happened, --allow=unclosed, 0",
    "happened, --allow=deadlock --allow=leak, 0",
    "happened, '--allow=timeout,unclosed', 0",
    "happened, --allow=lock-order, 1",
    "happened, --exclude=./old/..., 0",
    "happened, --exclude=./old/pool/, 0",
    "happened, --exclude=./old, 1",
    "happened, --exclude=example/old/pool, 0",
    "happened, --exclude=example/older/..., 1"
  })
  void whatFailsTheCommand(String certainty, String option, int exit) {
    Sandbox.at(folder).write("r.json", REPORT.formatted(certainty));

    chanclock("merge @r.json " + option).exits(exit);
  }

  @ParameterizedTest
  @CsvSource({
    "tset, did you mean `chanclock test`",
    "merge --fromat=json r.json, did you mean `--format`",
    "test --basline b.json, did you mean `--baseline`",
    "test --allow unclosd, did you mean `unclosed`",
    "merge --allow unspecified r.json, no such kind or cause",
    "test --shard 0/2, is not I/N",
    "test --shard 3/2, is not I/N",
    "test --baseline @none.json, none.json: cannot read",
    "test --baseline @b.json --output @b.json, over the baseline",
    "analyze --output @out.pb @out.pb, the name of a trace",
    "merge @, it is a folder",
    "explain leek, 'the kinds are send-on-closed, '",
    "init @nowhere, chanclock.conf: cannot write"
  })
  void mistakesAreRefusedWithAHint(String words, String hint) {
    chanclock(words).refuses(hint);
  }

  @Test
  void theSummarySaysWhatIsAllowed() {
    Sandbox.at(folder).write("r.json", REPORT.formatted("happened"));

    assertThat(chanclock("merge @r.json --allow unclosed").out())
        .contains("1 finding in")
        .endsWith("; 1 allowed\n");
  }

  @Test
  void theHelpSpellsOutTheSummary() {
    assertThat(chanclock("test --help").exits(0).out())
        .contains("\n  AC   alternative communications", "\n  DR ");
  }

  @Test
  void explainWithoutAKindListsThem() {
    assertThat(chanclock("explain").exits(0).out()).contains("send-on-closed", "contention");
  }

  @Test
  void initOverwritesNothing() {
    Sandbox repository = Sandbox.at(folder).write("Makefile", "all:\n");

    chanclock("init @").exits(0);
    chanclock("init @").exits(0);
    assertThat(folder.resolve("chanclock.mk"))
        .hasSameTextualContentAs(Sandbox.ROOT.resolve("samples/jobqueue/chanclock.mk"));

    repository.write("chanclock.mk", "mine");
    chanclock("init @").refuses("chanclock.mk: already exists");
    assertThat(repository.read("chanclock.mk")).isEqualTo("mine");
    assertThat(repository.read("Makefile")).isEqualTo("all:\n");
  }

  @Test
  void bashCompletesCommandsAndOptions() {
    Sandbox shell = Sandbox.at(folder).write("complete", chanclock("completion").exits(0).out());
    String script =
        "bash -c '. ./complete; COMP_WORDS=(chanclock %s); COMP_CWORD=%s; COMP_LINE=${COMP_WORDS[*]};"
            + " _complete_chanclock; echo ${COMPREPLY[*]}'";

    assertThat(shell.sh(script.formatted("mer", 1)).out()).isEqualTo("merge\n");
    assertThat(shell.sh(script.formatted("test --fai", 2)).out()).isEqualTo("--fail-on\n");
  }
}
