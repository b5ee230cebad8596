package dev.wmafe.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.wmafe.Voltage;
import dev.wmafe.mock.MockTransport;
import dev.wmafe.transport.Frame;
import dev.wmafe.transport.Gpio;
import dev.wmafe.transport.SerialClock;
import dev.wmafe.transport.SerialTiming;
import dev.wmafe.transport.Transport;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Somebody else's transport breaks its contract, and afe says whose fault that is. */
class BrokenTransportTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exchange null      | dump                 | returned null from exchange()",
        "exchange null      | -v reset             | returned null from exchange()",
        "exchange null      | doctor               | returned null from exchange()",
        "exchange short     | set PGA_RED=2x       | It must return one, from 0 to 255, for each",
        "exchange short     | doctor --json        | It must return one, from 0 to 255, for each",
        "exchange long      | read 01              | It must return one, from 0 to 255, for each",
        "exchange signed    | dump                 | & 0xFF",
        "exchange throws    | doctor               | failed in exchange(): java.lang.IllegalState",
        "exchange unlinked  | dump                 | class path",
        "prepare throws     | reset                | failed in prepare()",
        "prepare unlinked   | doctor               | failed in prepare()",
        "canReadBack throws | doctor               | failed in canReadBack()",
        "close throws       | reset                | failed in close()",
        "id null            | reset                | returned null from id()",
        "logicLevel null    | doctor --dvdd2 3.3V  | returned null from logicLevel()",
        "clock null         | doctor               | returned null from clock()",
        "clock hollow       | doctor               | returned null from clock().rate()",
        "gpio null          | gpio D6              | returned null from gpio()",
        "gpio hollow        | gpio D6              | returned null from gpio().pins()",
      })
  void isNamedWithExitStatus3(String defect, String command, String expected) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream both = new PrintStream(printed, true, UTF_8);
    Map<String, String> environment = Map.of("AFE_CHIP", "wm8199", "AFE_PORT", "mine:");

    int status =
        new Afe(environment, InputStream.nullInputStream(), both, both, port -> new Mine(defect))
            .run(command.split(" "));

    assertThat(printed.toString(UTF_8))
        .contains("The transport " + Mine.class.getName(), expected)
        .doesNotContain("NullPointerException", "Unexpected failure");
    assertThat(status).isEqualTo(3);
  }

  /** A good transport but for one defect, which is a method's name and what it does. */
  private record Mine(String defect, MockTransport mock) implements Transport {
    Mine(String defect) {
      this(defect, MockTransport.create());
    }

    private <T> T answer(String method, Supplier<T> good) {
      if (defect.equals(method + " throws")) {
        throw new IllegalStateException("no bus");
      }
      if (defect.equals(method + " unlinked")) {
        throw new NoClassDefFoundError("com/example/Bus");
      }
      return defect.equals(method + " null") ? null : good.get();
    }

    /** An object whose every method returns null. */
    private <T> Optional<T> hollow(Class<T> type) {
      Class<?>[] types = {type};
      return Optional.of(
          type.cast(Proxy.newProxyInstance(type.getClassLoader(), types, (a, b, c) -> null)));
    }

    @Override
    public int[] exchange(List<? extends Frame> frames) {
      int[] words = answer("exchange", () -> mock.exchange(frames));
      return switch (defect) {
        case "exchange short" -> Arrays.copyOf(words, words.length - 1);
        case "exchange long" -> Arrays.copyOf(words, words.length + 1);
        case "exchange signed" -> Arrays.stream(words).map(word -> (byte) word).toArray();
        default -> words;
      };
    }

    @Override
    public void prepare(SerialTiming timing) {
      answer("prepare", () -> mock).prepare(timing);
    }

    @Override
    public boolean canReadBack() {
      return answer("canReadBack", () -> true);
    }

    @Override
    public Optional<String> id() {
      return answer("id", mock::id);
    }

    @Override
    public Optional<Voltage> logicLevel() {
      return answer("logicLevel", mock::logicLevel);
    }

    @Override
    public Optional<Gpio> gpio() {
      return defect.equals("gpio hollow") ? hollow(Gpio.class) : answer("gpio", mock::gpio);
    }

    @Override
    public Optional<SerialClock> clock() {
      return defect.equals("clock hollow")
          ? hollow(SerialClock.class)
          : answer("clock", mock::clock);
    }

    @Override
    public void close() {
      answer("close", () -> mock).close();
    }
  }
}
