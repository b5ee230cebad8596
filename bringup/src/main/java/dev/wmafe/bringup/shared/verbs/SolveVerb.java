package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.Colour;
import dev.wmafe.Coupling;
import dev.wmafe.Field;
import dev.wmafe.Snapshot;
import dev.wmafe.Voltage;
import dev.wmafe.bringup.Profile;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Destination;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Preflight;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Reports;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.command.Wording;
import dev.wmafe.imaging.Solution;
import dev.wmafe.imaging.Targets;
import dev.wmafe.imaging.shared.PinLevels;
import dev.wmafe.shared.roles.Role;
import dev.wmafe.shared.roles.Setup;
import dev.wmafe.shared.roles.Stage;
import dev.wmafe.shared.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe solve}. */
final class SolveVerb implements Verb {
  /** As a part of the swing. Only a coarse gain step misses by this much and still succeeds. */
  private static final double NOTABLE_MISS = 0.05;

  private static final Logger LOG = LoggerFactory.getLogger(SolveVerb.class);
  private static final double LARGEST_DARK_SIGNAL = 0.3;
  private static final Syntax.Option BLACK =
      new Syntax.Option(
          "--black", "VOLTS", "The video level with no light: one, or red,green,blue.");
  private static final Syntax.Option WHITE =
      new Syntax.Option(
          "--white", "VOLTS", "The video level at its brightest: one, or red,green,blue.");
  private static final Syntax.Option BLACK_CODE =
      new Syntax.Option("--black-code", "CODE", "Where black should land. Default: 2000 of 65535.");
  private static final Syntax.Option WHITE_CODE =
      new Syntax.Option(
          "--white-code", "CODE", "Where white should land. Default: 60000 of 65535.");

  @Override
  public String name() {
    return "solve";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of(
            "Work out gain, offset, polarity and clamp from a sensor's volts. Needs no port.",
            "The exit status is 1 if the targets are out of reach or the pin is outside its input"
                + " range, and 2 if it is past its absolute maximum.",
            "Example: afe solve --profile cis.toml --black 1.1V --white 2.1V --save solved.toml")
        .with(
            ImagingOptions.PROFILE,
            BLACK,
            WHITE,
            ImagingOptions.REFERENCE,
            ImagingOptions.COUPLING,
            BLACK_CODE,
            WHITE_CODE,
            ImagingOptions.SAVE);
  }

  @Override
  public Step parse(Arguments arguments) {
    ProfileOperand profile = ImagingOptions.profile(arguments);
    SensorInput given = SensorInput.of(arguments);
    List<Voltage> blacks = ImagingOptions.required(arguments, BLACK, SolveVerb::levels);
    List<Voltage> whites = ImagingOptions.required(arguments, WHITE, SolveVerb::levels);
    Map<Colour, Solution.Levels> sensor = new EnumMap<>(Colour.class);
    for (Colour colour : Colour.values()) {
      sensor.put(colour, new Solution.Levels(blacks.get(sensor.size()), whites.get(sensor.size())));
    }
    Optional<Integer> black = arguments.option(BLACK_CODE, ImagingOptions::count);
    Optional<Integer> white = arguments.option(WHITE_CODE, ImagingOptions::count);
    Optional<Destination> save = ImagingOptions.save(arguments);
    Function<Profile<?>, Targets> targets =
        start -> ImagingOptions.targets(start.chip(), black, white);
    Function<Profile<?>, Solution<?>> solver =
        start ->
            given.orAsIn(start).solve(start.state(), inUse(sensor, start), targets.apply(start));
    Consumer<Preflight> foresee =
        preflight -> {
          Optional<Profile<?>> solved =
              profile
                  .foresee(preflight)
                  .map(start -> solved(start, solver.apply(start), given.orAsIn(start)));
          save.flatMap(Destination::file)
              .ifPresent(file -> preflight.willSave(file, solved, false));
        };
    return Step.of(
        foresee,
        context -> {
          Profile<?> start = profile.get();
          SensorInput input = given.orAsIn(start);
          Report report =
              report(
                  start,
                  solver.apply(start),
                  input,
                  inUse(sensor, start),
                  targets.apply(start),
                  save);
          if (!report.passed()
              && input.reference().isEmpty()
              && (input.coupling() == Coupling.AC
                  || new Setup<>(start.state()).ownReference().isEmpty())
              && blacks.get(0).volts() > LARGEST_DARK_SIGNAL) {
            LOG.warn(
                "Levels count from the reset level or the external reference. If these are from"
                    + " ground, give --reference.");
          }
          return report;
        });
  }

  private static Map<Colour, Solution.Levels> inUse(
      Map<Colour, Solution.Levels> sensor, Profile<?> start) {
    Map<Colour, Solution.Levels> used = new EnumMap<>(sensor);
    used.keySet().retainAll(PredictVerb.coloursOf(start.state()));
    return used;
  }

  private static Profile<?> solved(Profile<?> start, Solution<?> solution, SensorInput input) {
    Profile<?> solved =
        Profile.of(solution.state(), start.clocks()).withDescription(start.description());
    return input.stated().isPresent() ? solved.withCoupling(input.coupling()) : solved;
  }

  /** The file may be another profile than the one solved, so say what else it loses. */
  private static void saveOver(
      Destination file, Profile<?> solved, List<? extends Field<?, ?>> fields) {
    List<String> replaced = Overwrite.save(file, solved, fields);
    if (!replaced.isEmpty()) {
      LOG.warn(
          "{} had {}, which the solution has replaced. To solve for a profile's own settings, give"
              + " it as --profile too.",
          file,
          String.join(", ", replaced));
    }
  }

  private static List<Voltage> levels(String text) {
    List<Voltage> levels = Arrays.stream(text.split(",", -1)).map(Voltage::parse).toList();
    if (levels.size() != 1 && levels.size() != 3) {
      throw AfeException.invalid("Give one level, or three with commas between.");
    }
    return levels.size() == 3 ? levels : Collections.nCopies(3, levels.get(0));
  }

  private static Set<Field<?, ?>> solvedFor(Setup<?> setup) {
    Set<Field<?, ?>> fields = new HashSet<>(Set.of(setup.chip().clamp()));
    for (Colour colour : PredictVerb.coloursOf(setup.state())) {
      fields.add(setup.chip().gain(colour));
      fields.add(setup.chip().offset(colour));
      Stage.signOf(setup.chip().offset(colour)).ifPresent(fields::add);
    }
    Stream.concat(
            Stream.of(Role.ZERO_PLACEMENT, Role.INVERSION, Role.CLAMP_RANGE, Role.WIDE_OFFSETS),
            setup.isAcCoupled() ? setup.clampSwitches().stream() : Stream.empty())
        .filter(setup::has)
        .forEach(role -> fields.add(setup.field(role)));
    return fields;
  }

  private static <C> Report report(
      Profile<?> start,
      Solution<C> solution,
      SensorInput input,
      Map<Colour, Solution.Levels> sensor,
      Targets targets,
      Optional<Destination> save) {
    Snapshot<C> state = solution.state();
    Setup<C> setup = new Setup<>(state, input.coupling());
    PredictVerb.warnOfDoubts(state);
    Set<Field<?, ?>> solvedFor = solvedFor(setup);
    List<Field.Stored<? super C, ?>> fields =
        state.chip().storedFields().stream().filter(solvedFor::contains).toList();
    List<String> lines = new ArrayList<>(Reports.fields(state, fields));
    Columns columns =
        new Columns()
            .add("", "Black", "White")
            .add("target", "" + targets.black(), "" + targets.white());
    Json colours = new Json();
    Set<String> remarks = new LinkedHashSet<>();
    sensor.forEach(
        (colour, levels) -> {
          int black = input.curve(state, colour).at(levels.black()).code();
          int white = input.curve(state, colour).at(levels.white()).code();
          double swing = Math.abs(targets.white() - targets.black());
          if (Math.abs(white - targets.white()) > NOTABLE_MISS * swing) {
            remarks.add("White is well off its target, since the next gain would pass it or clip.");
          }
          columns.add(Names.of(colour), "" + black, "" + white);
          colours.put(Names.of(colour), new Json().put("black", black).put("white", white));
        });
    lines.addAll(columns.lines());
    PinLevels pins =
        input.pins(
            state,
            sensor.values().stream()
                .flatMapToDouble(
                    each -> DoubleStream.of(each.black().volts(), each.white().volts()))
                .toArray());
    lines.addAll(SensorInput.notes(pins));
    Optional<String> shortfall = solution.shortfall().map(Wording::forCommands);
    lines.addAll(shortfall.map(Set::of).orElse(remarks));
    if (save.isPresent() && solution.shortfall().isEmpty()) {
      saveOver(save.get(), solved(start, solution, input), fields);
      lines.add("Saved " + (save.get().file().isPresent() ? "" : "to ") + save.get() + ".");
    }
    return Report.of(
            lines,
            () ->
                Json.about(state.chip())
                    .put("fields", Reports.fieldsJson(state, fields))
                    .put("colours", colours)
                    .put("pin", input.json(pins))
                    .put("shortfall", shortfall.orElse(null)))
        .passedIf(solution.shortfall().isEmpty());
  }
}
