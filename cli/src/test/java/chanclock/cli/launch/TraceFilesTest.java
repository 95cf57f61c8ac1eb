package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceFilesTest {
  @ParameterizedTest
  @CsvSource({"queue.test.41.pb, queue.test", "s3.41.pb, s3", "2048.41.pb, 2048", "out.pb, out"})
  void aBinaryKeepsTheDigitsOfItsOwnName(String file, String binary) {
    assertThat(TraceFiles.binaryOf(Path.of(file))).isEqualTo(binary);
  }
}
