package dev.wmafe.bringup.shared.measuring;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.imaging.shared.UserCommand;
import dev.wmafe.pixels.LineRequest;
import dev.wmafe.shared.text.Names;
import dev.wmafe.shared.text.Quantity;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;

/** Whatever sets the light for the steps of a series. */
public interface Dimmer {
  /**
   * Sets a level from 0 for dark to 1 for the most. Returns the light that there is, in any unit.
   */
  double set(double level);

  /** Leaves the light as a series should. */
  default void finish() {}

  /** A request for lines under the level that was set. */
  default LineRequest lit(LineRequest request, double level) {
    return request;
  }

  /** For a source that dims its own light, as a mock does. */
  static Dimmer ofTheSource() {
    return new Dimmer() {
      @Override
      public double set(double level) {
        return level;
      }

      @Override
      public LineRequest lit(LineRequest request, double level) {
        return request.withBrightness(level);
      }
    };
  }

  /** The user's program, which gets AFE_LEVEL and may print the light that it measures. */
  static Dimmer byCommand(String command, Path folder, Duration timeout) {
    return new Dimmer() {
      @Override
      public double set(double level) {
        UserCommand program = new UserCommand("The light command", command, folder, timeout);
        String printed =
            new String(
                program.run(Map.of("AFE_LEVEL", Quantity.plain(level, 6))), StandardCharsets.UTF_8);
        return reading(printed, level)
            .orElseThrow(
                () ->
                    program.failure(
                        "printed "
                            + Names.quote(printed.strip())
                            + ". Have it print one number of 0 or more, or nothing.",
                        null));
      }

      @Override
      public void finish() {
        double unused = set(0);
      }
    };
  }

  static Dimmer byAsking(Pipes pipes) {
    BufferedReader answers =
        new BufferedReader(new InputStreamReader(pipes.claimInput(), StandardCharsets.UTF_8));
    return level -> {
      while (true) {
        pipes.ask(
            level == 0
                ? "Make it dark, and press Enter."
                : "Set the light to "
                    + Quantity.plain(100 * level, 4)
                    + "% of a level that saturates, and press Enter; or type the percentage that"
                    + " you set.");
        try {
          String answer = answers.readLine();
          if (answer == null) {
            throw AfeException.invalid(
                "The input ended before the series did. Answer each question, or give"
                    + " --light-cmd.");
          }
          OptionalDouble percent = reading(answer.replace("%", ""), 100 * level);
          if (percent.isPresent()) {
            return percent.getAsDouble() / 100;
          }
        } catch (IOException e) {
          throw new AfeException(
              AfeException.Kind.FILE, "Cannot read the answer: " + e.getMessage() + ".", e);
        }
      }
    };
  }

  private static OptionalDouble reading(String text, double otherwise) {
    String number = text.strip().replace(',', '.');
    if (number.isEmpty()) {
      return OptionalDouble.of(otherwise);
    }
    return number.matches("(\\d{1,18}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")
        ? OptionalDouble.of(Double.parseDouble(number))
        : OptionalDouble.empty();
  }
}
