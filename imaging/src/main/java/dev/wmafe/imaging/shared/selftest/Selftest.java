package dev.wmafe.imaging.shared.selftest;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Device;
import dev.wmafe.Snapshot;
import dev.wmafe.WriteOption;
import dev.wmafe.chips.FullScale;
import dev.wmafe.pixels.LineSource;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.rules.Rollback;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Shows that a board converts, with the chip's own offset and clamp DACs as the signal. The bus is
 * judged first, since every level comes through it.
 */
public final class Selftest<C> {
  private final Setup<C> start;
  private final Setup<C> neutral;
  private final Bench<C> bench;
  private final Findings findings = new Findings();
  private final List<Channel> channels = new ArrayList<>();
  private BusCheck bus = BusCheck.UNSEEN;

  private Selftest(Device<C> device, LineSource source, Setup<C> start) {
    this.start = start;
    // None of these changes the bus's format or timing. No register tells an auto-cycle's colour.
    neutral =
        start
            .withIfPresent(Role.ZERO_PLACEMENT, FullScale.MID_SCALE)
            .withIfPresent(Role.WIDE_OFFSETS, false)
            .withIfPresent(Role.AUTO_CYCLE, false)
            .with(Role.INVERSION, false);
    bench = new Bench<>(device, source, neutral);
  }

  /** Refuses a state that cannot be tested, and sends nothing. */
  public static void check(Snapshot<?> state, Coupling coupling) {
    Setup<?> setup = new Setup<>(state, coupling);
    // The outputs are not turned on, as something else may be driving the bus.
    Optional<String> obstacle =
        setup.isOn(Role.OUTPUTS_OFF) ? setup.missingOutput() : setup.floatingInput();
    if (obstacle.isPresent()) {
      throw AfeException.invalid(obstacle.get());
    }
  }

  /**
   * Tests a device whose shadow is trusted, and puts its registers back however that ends.
   *
   * @throws AfeException if a capture or an exchange fails, or the thread is interrupted. A fault
   *     of the board is in the result.
   */
  public static <C> SelftestResult run(Device<C> device, LineSource source, Coupling coupling) {
    return device.exclusively(
        () -> {
          Snapshot<C> before = device.apply(List.of()).after();
          check(before, coupling);
          try {
            SelftestResult result =
                new Selftest<>(device, source, new Setup<>(before, coupling)).test();
            device.apply(before, WriteOption.FORCE);
            return result;
          } catch (RuntimeException | Error failure) {
            Rollback.to(before, device, failure);
            throw failure;
          }
        });
  }

  /** Whether all colours go through one amplifier and one offset DAC. */
  static boolean hasOneChannel(Setup<?> setup) {
    return !setup.isPixelByPixel() && setup.colourRole().equals(Role.LINE_COLOUR);
  }

  private SelftestResult test() {
    if (start.colours().stream().allMatch(start::isPoweredDown)) {
      findings.add(poweredDown());
    } else {
      measure();
      bench.requireRegistersIntact();
    }
    bus.faults().forEach(findings::add);
    if (findings.hasFault()) {
      findings.skip(
          "Offset, gain, clamp, noise and the rest of the bus",
          "they need pixels that can be trusted");
    } else {
      conclude();
    }
    return findings.result(bench.laws, bench.captures(), channels);
  }

  private Fault poweredDown() {
    Colour colour = start.colours().get(0);
    Optional<Role<Boolean>> block =
        start.blocksFor(colour).stream()
            .filter(role -> start.powersByBlock() && start.isOn(role))
            .findFirst();
    return Fault.of(
        Fault.Kind.POWERED_DOWN,
        "The registers have the chip powered down. Set "
            + block
                .map(role -> start.describe(role, false))
                .orElseGet(() -> start.describe(Role.ENABLE, true))
            + ", and test again.");
  }

  private void measure() {
    // The colours in use come first, so that they get the full test.
    List<Colour> colours = new ArrayList<>();
    for (Colour colour :
        Stream.concat(start.colours().stream(), Stream.of(Colour.values())).distinct().toList()) {
      if (start.isPoweredDown(colour)
          || (start.isPixelByPixel() && !start.colours().contains(colour))) {
        findings.skip("The channel", "the registers have it off", colour);
      } else {
        colours.add(colour);
      }
    }
    if (start.isPixelByPixel()) {
      measure(neutral, colours);
      return;
    }
    Setup<C> setup = neutral;
    for (Colour colour : colours) {
      if (!findings.hasFault() && bus.faults().isEmpty()) {
        setup = measure(setup.with(setup.colourRole(), colour), List.of(colour));
      }
    }
  }

  /** Returns the set-up with a clamp level that suits these colours, and likely the next. */
  private Setup<C> measure(Setup<C> setup, List<Colour> colours) {
    boolean first = channels.isEmpty();
    boolean brief = !first && hasOneChannel(start) && channels.get(0).isInRange();
    Survey<C> survey =
        new Survey<>(
            bench,
            setup,
            colours.stream().map(colour -> new Channel(bench.laws, colour, brief)).toList());
    channels.addAll(survey.channels);
    boolean forTheBus = !bus.isSound() && !brief;
    if (!survey.sweepFinely(forTheBus)) {
      if (first) {
        Silence.explain(bench, survey).ifPresent(findings::add);
      }
      return setup;
    }
    if (colours.size() > 1) {
      ColourOrder.check(bench, survey).ifPresent(findings::add);
    }
    if (findings.hasFault()) {
      return setup;
    }
    // With a fixed reference the clamp tests each channel's gain, and otherwise only itself.
    if ((first || bench.laws.converter.offsetAfterGain()) && Clamps.obstacle(start).isEmpty()) {
      survey.sweepTheClamp();
    }
    survey.sweepWidely(forTheBus);
    if (forTheBus) {
      bus = BusCheck.of(bench.laws, bench.lines, channels);
      if (!bus.isSound()) {
        survey.sweepAgain();
        bus = BusCheck.of(bench.laws, bench.lines, channels);
      }
    }
    if (bus.faults().isEmpty()) {
      survey.sweepTheGains();
    }
    return survey.setup();
  }

  private void conclude() {
    bus.doubt()
        .ifPresentOrElse(
            doubt -> findings.skip(doubt.what(), doubt.why()),
            () ->
                findings.show(
                    "No line of "
                        + bench.lines.name(0)
                        + " to "
                        + bench.lines.name(bench.lines.count - 1)
                        + " is stuck, shorted or swapped."));
    if (new Analogue(bench.laws, findings, start).run(channels)) {
      findings.show("Writes arrive: the level follows the offset that is written.");
    }
    for (Channel channel : channels) {
      if (channel.brief && !findings.hasFault(channels.get(0).colour)) {
        findings.skip(
            "Each bit of the gain and offset",
            "the one amplifier and DAC were tested with " + Names.of(channels.get(0).colour),
            channel.colour);
      }
    }
    findings.skip(
        "The input pins, the sensor and the timing of the samples",
        "the test's signal starts inside the chip");
    findings.skip("The ADC's INL, DNL and missing codes", "they need a generator");
    findings.skip(
        "Inversion, the placing of zero, and other ranges, modes and clock rates",
        "the test does not try them");
  }
}
