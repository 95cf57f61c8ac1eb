package chanclock.analyzer.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFieldsTest {
  private static final String TEXT = "{\"version\": 1, \"name\": \"café\"}\r\n";

  @TempDir Path folder;

  private Path saved(String text, String charset) throws IOException {
    return Files.write(folder.resolve("a.json"), text.getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void unicodeOpensWithOrWithoutAByteOrderMark(String charset) throws IOException {
    for (String text : List.of(TEXT, "\uFEFF" + TEXT)) {
      assertThat(JsonFields.read(saved(text, charset), "baseline", 1).text("name"))
          .isEqualTo("café");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100_000})
  void aLegacyCodePageIsNamed(int padding) throws IOException {
    Path file = saved(" ".repeat(padding) + TEXT, "windows-1252");

    assertThatThrownBy(() -> JsonFields.read(file, "baseline", 1))
        .hasMessageContainingAll("a.json", "code page", "Windows-1252");
  }
}
