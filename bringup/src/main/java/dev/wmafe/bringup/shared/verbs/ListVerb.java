package dev.wmafe.bringup.shared.verbs;

import dev.wmafe.AfeException;
import dev.wmafe.bringup.shared.command.Arguments;
import dev.wmafe.bringup.shared.command.Columns;
import dev.wmafe.bringup.shared.command.Json;
import dev.wmafe.bringup.shared.command.Report;
import dev.wmafe.bringup.shared.command.Step;
import dev.wmafe.bringup.shared.command.Syntax;
import dev.wmafe.bringup.shared.command.Verb;
import dev.wmafe.shared.plugins.Providers;
import dev.wmafe.transport.Bridge;
import dev.wmafe.transport.TransportProvider;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code afe list}. */
final class ListVerb implements Verb {
  private static final Logger LOG = LoggerFactory.getLogger(ListVerb.class);

  @Override
  public String name() {
    return "list";
  }

  @Override
  public Syntax syntax() {
    return Syntax.of("List the attached bridges, and the port that opens each.");
  }

  @Override
  public Step parse(Arguments arguments) {
    return context -> list();
  }

  private static Report list() {
    List<Bridge> bridges = new ArrayList<>();
    Providers providers = Providers.load();
    List<AfeException> broken = new ArrayList<>(providers.failures());
    for (TransportProvider provider : providers.working()) {
      try {
        bridges.addAll(
            Providers.bridgesOf(
                provider,
                e -> LOG.warn("Cannot list {}: ports. {}", provider.scheme(), e.getMessage())));
      } catch (AfeException e) {
        broken.add(e);
      }
    }
    broken.forEach(failure -> LOG.warn("The list is not whole. {}", failure.getMessage()));
    Report report = report(bridges);
    return broken.isEmpty() ? report : report.withStatus(Report.HARDWARE_FAILED);
  }

  private static Report report(List<Bridge> bridges) {
    Columns columns = new Columns();
    for (Bridge bridge : bridges) {
      columns.add(
          bridge.port(),
          bridge.description() + (bridge.problem().isPresent() ? " (cannot be opened)" : ""));
    }
    bridges.stream()
        .flatMap(bridge -> bridge.problem().stream())
        .distinct()
        .forEach(problem -> LOG.warn("{}", problem));
    List<String> lines =
        bridges.isEmpty()
            ? List.of("No bridge is attached. The port mock: needs none.")
            : columns.lines();
    return Report.of(
        lines,
        () ->
            new Json()
                .put(
                    "bridges",
                    Json.each(
                        bridges,
                        bridge ->
                            new Json()
                                .put("port", bridge.port())
                                .put("description", bridge.description())
                                .put("problem", bridge.problem().orElse(null)))));
  }
}
