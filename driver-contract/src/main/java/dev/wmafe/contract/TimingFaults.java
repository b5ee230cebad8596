package dev.wmafe.contract;

import dev.wmafe.simulator.Violation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Words a simulated chip's complaints for the author of a transport. */
final class TimingFaults {
  private TimingFaults() {}

  /** One line for each rule that was broken. */
  static List<String> explain(List<Violation> violations) {
    Map<String, String> byRule = new LinkedHashMap<>();
    for (Violation violation : violations) {
      byRule.computeIfAbsent(
          violation.rule(), rule -> rule + ": " + violation.detail() + ". " + remedy(rule));
    }
    return List.copyOf(byRule.values());
  }

  private static String remedy(String rule) {
    return switch (rule) {
      case "tSPER", "tSCKH", "tSCKL" ->
          "SCK is too fast for this chip. Take its limits from prepare().";
      case "tSSU", "tSH" ->
          "SDI changes too near the rising edge of SCK. Change it as SCK falls (SPI mode 0).";
      case "tSEW" -> "The SEN pulse is too short. Hold it for SerialTiming.senWidth().";
      case "tSCE" -> "SEN rises too soon. Wait SerialTiming.sckToSen() after the last clock.";
      case "tSEC" -> "The next clock comes too soon. Wait SerialTiming.senToSck() after SEN falls.";
      case "tSERD", "tSCRD" ->
          "SDO is sampled too soon. It changes as SEN or SCK falls, so sample it on the rising"
              + " edge, at least SerialTiming.sdoDelay() later.";
      case "frame length" -> "Every SEN pulse needs 14 clocks before it.";
      case "clock during SEN" -> "SEN is not a chip select. Pulse it high after the frame.";
      case "SEN during clock" -> "SCK must idle low (SPI mode 0).";
      default -> "The datasheet does not allow that.";
    };
  }
}
