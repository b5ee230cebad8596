package dev.wmafe.compatibility.layers;

import dev.wmafe.compatibility.MavenModule;
import dev.wmafe.compatibility.PublicApi;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules of the project's shape. */
enum Rule {
  INTERNAL_IS_FOR_ITS_OWN_MODULE(uses(use -> use.crossesModules() && use.to().isUnder("internal"))),
  MODULES_FOLLOW_THE_ARROWS(Rule::againstTheArrows),
  /** Not even in its tests, or it would be no second opinion. */
  SIMULATOR_USES_NOTHING_OF_THE_DRIVER(
      uses(use -> use.crossesModules() && use.from().module().name().equals("simulator"))),
  BRINGUP_LAYERS_LOOK_ONLY_DOWN(uses(use -> BringupLayer.looksUp(use.from(), use.to()))),
  API_EXPOSES_NO_HIDDEN_TYPE(Rule::hiddenTypesInTheApi),
  EXAMPLES_USE_ONLY_THE_API(
      uses(
          use ->
              use.from().module().name().equals("examples")
                  && PublicApi.HIDDEN.matcher(use.to().type()).find())),
  LIBRARIES_NAME_NO_FLAG_OR_COMMAND(Rule::flagsInLibraries),
  ONLY_A_CHIPS_DESCRIPTION_NAMES_ITS_FIELDS(FieldNames::outsideTheChips);

  private static final Pattern FLAG_OR_COMMAND = Pattern.compile("(?<![\\w!-])--[a-z]|'afe[ ']");

  private final Function<Sources, List<String>> check;

  Rule(Function<Sources, List<String>> check) {
    this.check = check;
  }

  List<String> violations(Sources sources) {
    return check.apply(sources);
  }

  private static Function<Sources, List<String>> uses(Predicate<Sources.Use> forbidden) {
    return sources -> sources.uses().stream().filter(forbidden).map(Object::toString).toList();
  }

  private static List<String> againstTheArrows(Sources sources) {
    List<String> found = new ArrayList<>();
    for (MavenModule module : sources.checkout().modules()) {
      if (!Arrows.knows(module)) {
        found.add(module.name() + " has no place among the layers. Give it one in Arrows.");
      }
      Stream.of(
              module.uses().stream().filter(other -> !Arrows.allow(module, false, other)),
              module.testsUse().stream().filter(other -> !Arrows.allow(module, true, other)),
              module.libraries().stream().filter(other -> !Arrows.allowLibrary(module, other)))
          .flatMap(others -> others)
          .forEach(other -> found.add("the pom of " + module.name() + " depends on " + other));
    }
    found.addAll(
        uses(use ->
                !Arrows.allow(use.from().module(), use.from().isTest(), use.to().module().name()))
            .apply(sources));
    return found;
  }

  private static List<String> hiddenTypesInTheApi(Sources sources) {
    return sources.checkout().published().stream()
        .flatMap(module -> PublicApi.signatures(sources.checkout(), module).stream())
        .filter(signature -> PublicApi.HIDDEN.matcher(signature).find())
        .toList();
  }

  private static List<String> flagsInLibraries(Sources sources) {
    return sources.files().stream()
        .filter(Rule::isLibraryCode)
        .flatMap(
            file ->
                file.strings().stream()
                    .filter(Rule::namesAFlagOrCommand)
                    .filter(text -> !isCommentInAProfile(file, text))
                    .filter(text -> !isArgumentOfSigrok(file, text))
                    .map(text -> file + " says \"" + text + "\""))
        .toList();
  }

  /**
   * A quoted command of another program has that program's flags, which a Java programmer needs
   * too.
   */
  private static boolean namesAFlagOrCommand(String text) {
    return FLAG_OR_COMMAND
        .matcher(text.replaceAll("'(sudo (?!afe)|ftdi_eeprom |sigrok-cli )[^']*'", ""))
        .find();
  }

  private static boolean isArgumentOfSigrok(SourceFile file, String text) {
    return file.type().endsWith(".SigrokCli") && text.matches("--[a-z]+");
  }

  private static boolean isLibraryCode(SourceFile file) {
    String module = file.module().name();
    return !file.isTest()
        && file.module().isPublished()
        && !List.of("web", "cli").contains(module)
        && !(module.equals("bringup") && file.isUnder("shared"));
  }

  /** Whoever opens a profile is at the command line. */
  private static boolean isCommentInAProfile(SourceFile file, String text) {
    return file.type().endsWith(".ProfilePrinter") && text.strip().startsWith("#");
  }
}
