package dev.wmafe.examples.spi;

import dev.wmafe.AfeException;
import dev.wmafe.Frequency;
import dev.wmafe.chips.Chips;
import dev.wmafe.simulator.ChipModel;
import dev.wmafe.simulator.SimulatedBoard;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.Port;
import dev.wmafe.transport.Transport;
import dev.wmafe.transport.TransportProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Opens {@code spi:/dev/spidev0.0?sen=/sys/class/gpio/gpio25/value&sck=1MHz}, where {@code sck}
 * states the rate that the device tree sets, and {@code spi:simulated?chip=wm8199}.
 */
public final class SpiProvider implements TransportProvider {
  /** For {@link java.util.ServiceLoader}, which finds this class in META-INF/services. */
  public SpiProvider() {}

  @Override
  public String scheme() {
    return "spi";
  }

  @Override
  public Transport open(Port port) {
    if (port.name().equals("simulated")) {
      port.allowOnly("chip", "sck");
      ChipModel chip = ChipModel.valueOf(Chips.named(required(port, "chip")).name());
      Frequency rate = Frequency.parse(port.option("sck").orElse("1MHz"));
      return new SpiTransport(new SimulatedSpiBus(new SimulatedBoard(chip), rate));
    }
    port.allowOnly("sen", "sck");
    Path sen = Path.of(required(port, "sen"));
    Frequency rate = Frequency.parse(required(port, "sck"));
    try {
      return new SpiTransport(new LinuxSpiBus(Path.of(port.name()), sen, rate));
    } catch (IOException e) {
      throw new AfeException(
          AfeException.Kind.NO_BRIDGE,
          "Cannot open the SPI port: " + e + ". Enable spidev, and export the GPIO as an output.",
          e);
    }
  }

  /** A real port is not listed, since only its user knows which GPIO is SEN. */
  @Override
  public List<Bridge> list() {
    return List.of(
        new Bridge("spi:simulated?chip=wm8199", "A simulated SPI controller", Optional.empty()));
  }

  private static String required(Port port, String option) {
    return port.option(option)
        .orElseThrow(() -> AfeException.invalid("This spi: port needs the option " + option + "."));
  }
}
