package dev.wmafe.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.transport.TransportProvider;
import dev.wmafe.transport.Transports;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExamplesRunTest {
  @Test
  void configureCcd() {
    assertThat(output(ConfigureCcd::main)).contains("blue gain of 2.506x"); // 208 / (283 - 200)
  }

  @Test
  void cisLineByLine() {
    assertThat(output(CisLineByLine::main)).hasLineCount(6);
  }

  @Test
  void ownTransport() {
    assertThat(output(BitBangTransport::main)).contains("Gain 3.006x, violations []"); // code 75
  }

  @Test
  void theDriversAndOurOwnAreFound() {
    assertThat(Transports.providers())
        .extracting(TransportProvider::scheme)
        .contains("ft232h", "mock", "spi");
  }

  private static String output(Consumer<String[]> main) {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8);
  }
}
