package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
  private static Progress progress(StringWriter screen, boolean terminal, Duration patience) {
    return new Progress(new Console.Stream(new PrintWriter(screen), terminal), patience, "reading");
  }

  @Test
  @Timeout(60)
  void showsOnlyLongWorkOnlyOnATerminalAndLeavesNoMark() throws InterruptedException {
    StringWriter pipe = new StringWriter();
    StringWriter quick = new StringWriter();
    StringWriter screen = new StringWriter();
    Progress piped = progress(pipe, false, Duration.ZERO);
    Progress patient = progress(quick, true, Duration.ofHours(1));
    Progress shown = progress(screen, true, Duration.ZERO);

    try (piped;
        patient;
        shown) {
      shown.show("analysing");
      while (!screen.toString().contains("chanclock: analysing (")) {
        Thread.sleep(10);
      }
    }

    assertThat(screen.toString()).endsWith("\r\u001b[K").doesNotContain("\n");
    assertThat(pipe.toString() + quick).isEmpty();
  }
}
