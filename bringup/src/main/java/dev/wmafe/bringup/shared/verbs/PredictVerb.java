package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.Clocks;
import dev.wmafe.Colour;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Prediction;
import dev.wmafe.imaging.TransferCurve;
import dev.wmafe.imaging.shared.PinLevels;
import dev.wmafe.shared.converter.Converter;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe predict}. */
final class PredictVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(PredictVerb.class);
  private static final Syntax.Option INPUT =
      new Syntax.Option("--input", "VOLTS", "The video level, such as -800mV or 1.9V.");

  @Override
  public String name() {
    return "predict";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Show the voltage after each stage, and the code, for an input level. Needs no port.",
            "The exit status is 1 if the pin is outside its input range, and 2 past its absolute"
                + " maximum.",
            "Example: afe predict --profile board.toml --input 1.2V --reference 2V")
        .with(ImagingOptions.PROFILE, INPUT, ImagingOptions.REFERENCE, ImagingOptions.COUPLING);
  }

  @Override
  public Step parse(Arguments arguments) {
    ProfileOperand profile = ImagingOptions.profile(arguments);
    Voltage input = ImagingOptions.required(arguments, INPUT, Voltage::parse);
    SensorInput given = SensorInput.of(arguments);
    return Step.of(
        preflight ->
            profile
                .foresee(preflight)
                .ifPresent(known -> given.orAsIn(known).curve(known.state(), Colour.RED).at(input)),
        context -> {
          Profile<?> known = profile.get();
          return predict(known.state(), input, given.orAsIn(known));
        });
  }

  /** Warns of whatever in a state may make its codes other than the equations give. */
  static void warnOfDoubts(Snapshot<?> state) {
    List<String> rules = List.of("powered-down", "disputed-code");
    state.findings(Clocks.UNKNOWN).stream()
        .filter(finding -> finding.isError() || rules.contains(finding.rule()))
        .forEach(finding -> LOG.warn("{}", finding.message()));
    new Setup<>(state).missingOutput().ifPresent(why -> LOG.warn("{}", why));
  }

  /** All three, since one channel can take each one's settings, unless blue is left out. */
  static List<Colour> coloursOf(Snapshot<?> state) {
    Setup<?> setup = new Setup<>(state);
    return setup.isPixelByPixel() ? setup.colours() : List.of(Colour.values());
  }

  private static Report predict(Snapshot<?> state, Voltage input, SensorInput sensor) {
    boolean gainFirst = Converter.of(state.chip()).offsetAfterGain();
    Columns columns =
        new Columns()
            .add(
                "",
                "Sampled",
                gainFirst ? "After gain" : "After offset",
                gainFirst ? "After offset" : "After gain",
                "Code",
                "Clips outside");
    Json colours = new Json();
    List<String> lines = new ArrayList<>();
    for (Colour colour : coloursOf(state)) {
      TransferCurve curve = sensor.curve(state, colour);
      Prediction at = curve.at(input);
      if (lines.isEmpty()) {
        lines.add(
            state.chip() + ", " + input + " against a reference of " + curve.reference() + ":");
      }
      columns.add(
          Names.of(colour),
          at.sampled().toString(),
          at.between().toString(),
          at.atTheAdc().toString(),
          at.code() + (at.clipped() ? " (clipped)" : ""),
          curve.lowestInput() + " to " + curve.highestInput());
      colours.put(
          Names.of(colour),
          new Json()
              .put("sampled", at.sampled().volts())
              .put("after_offset", (gainFirst ? at.atTheAdc() : at.between()).volts())
              .put("after_gain", (gainFirst ? at.between() : at.atTheAdc()).volts())
              .put("code", at.code())
              .put("clipped", at.clipped())
              .put("lowest_input", curve.lowestInput().volts())
              .put("highest_input", curve.highestInput().volts()));
    }
    warnOfDoubts(state);
    lines.addAll(columns.lines());
    Setup<?> setup = new Setup<>(state);
    List<Colour> used = setup.colours();
    if (used.size() == 1) {
      lines.add(
          "Only the "
              + Names.of(used.get(0))
              + " gain and offset are in use; "
              + setup.field(setup.colourRole())
              + " picks the others.");
    }
    PinLevels pins = sensor.pins(state, input.volts());
    lines.addAll(SensorInput.notes(pins));
    pins.problem().map(Wording::forCommands).ifPresent(lines::add);
    return Report.of(
            lines,
            () -> Json.about(state.chip()).put("colours", colours).put("pin", sensor.json(pins)))
        .passedIf(pins.isInRange());
  }
}
