package dev.wmafe.web.internal.api;

import dev.wmafe.board.shared.ChangeWarnings;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.CommandContext;
import dev.wmafe.bringup.shared.command.CommandGroup;
import dev.wmafe.bringup.shared.command.CommonOptions;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Pipes;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.bringup.shared.verbs.Verbs;
import dev.wmafe.web.internal.Bench;
import dev.wmafe.web.internal.Problems;
import dev.wmafe.web.internal.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Answers with what a command would print, by running that command's own code. The endpoint picks
 * the command and its options: no request names either.
 */
final class Commands {
  private final Bench<?> bench;
  private final Map<String, Verb> verbs = new HashMap<>();

  Commands(Bench<?> bench) {
    this.bench = bench;
    CommandGroup.verbsOf(Verbs.shared()).forEach(verb -> verbs.put(verb.name(), verb));
  }

  /** Runs a command that leaves the registers alone. */
  Reply look(String command, List<String> operands, Map<String, String> options) {
    return reply(() -> run(command, arguments(operands, options)));
  }

  /** Runs a command as one step that the page can undo. */
  Reply change(ApiCall call, String command, List<String> operands, Map<String, String> options) {
    return change(call, Optional.empty(), operands, options, given -> run(command, given));
  }

  /** {@code description} takes the place of that of the last profile. */
  Reply change(
      ApiCall call,
      Optional<String> description,
      List<String> operands,
      Map<String, String> options,
      Function<Arguments, Report> work) {
    Map<String, String> all = new HashMap<>(options);
    if (call.flag(ApiCall.FORCE, false)) {
      all.put(CommonOptions.FORCE.name(), "");
    }
    if (!call.flag(ApiCall.VERIFY, true)) {
      all.put(Syntax.NO_VERIFY.name(), "");
    }
    Arguments arguments = arguments(operands, all);
    return reply(
        () -> bench.page().change(() -> work.apply(arguments), description, call.undoGroup()));
  }

  Report run(String command, Arguments arguments) {
    return Objects.requireNonNull(verbs.get(command))
        .parse(arguments)
        .runAlone(CommandContext.of(bench.board()));
  }

  private Arguments arguments(List<String> operands, Map<String, String> options) {
    return new Arguments(
        operands, options, Optional.of(bench.chip()), Path.of(""), Pipes.NONE, Set.of());
  }

  /** What the command would warn of on standard error goes into the answer. */
  private static Reply reply(Supplier<Report> work) {
    List<String> warnings = new ArrayList<>();
    Json json =
        ChangeWarnings.heardBy(warning -> warnings.add(Problems.wording(warning)), work)
            .json()
            .get();
    return Reply.json(warnings.isEmpty() ? json : json.put("warnings", warnings));
  }
}
