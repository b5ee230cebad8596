package dev.wmafe.imaging.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wmafe.shared.files.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SigrokFileTest {
  private static byte[] zip(String... namesAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndContents.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndContents[i]));
        zip.write(namesAndContents[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "500 Hz, 500",
    "12.345 kHz, 12345",
    "33.333333 MHz, 33333333",
    "1 GHz, 1e9",
    "1 THz, 1e12",
    "24000000, 24e6",
    "200k, 2e5",
    "0 Hz, 0",
    "unknown, 0"
  })
  void aSessionInAPipeGivesItsRateAndChanges(String rate, double hertz) throws IOException {
    String metadata = "unitsize=1\nprobe1=SCK\nprobe2=SDI\nprobe3=SEN\nsamplerate=" + rate;
    byte[] session =
        zip("version", "2", "logic-1-1", "\1\1\2", "logic-1-2", "\2\14\4", "metadata", metadata);
    Heard heard = Heard.of(session, Heard.SERIAL, Map.of());
    assertThat(heard.levels).containsExactly(1, 2, 4);
    assertThat(heard.times).containsExactly(0L, 2L, 4L);
    assertThat(heard.tick == 0 ? 0 : 1 / heard.tick).isCloseTo(hertz, within(0.01));
  }

  @Test
  void aSpreadsheetIsNoSession() throws IOException {
    byte[] book = zip("[Content_Types].xml", "", "xl/metadata.xml", "");
    assertThat(LogicFile.of(Input.of("a.sr", new ByteArrayInputStream(book)), Map.of())).isEmpty();
  }
}
